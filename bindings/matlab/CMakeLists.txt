# One gateway, for either host. Each build leaves a folder that goes on the host's path as it is.
set(sources arguments.cpp correlation.cpp elementwise.cpp gateway.cpp memory.cpp numbers.cpp results.cpp settings.cpp)

function(coscos_finish_gateway target folder)
  coscos_set_flags(${target})
  target_link_libraries(${target} coscos_bindings) # with no keyword, as FindMatlab links
  set(folder ${PROJECT_BINARY_DIR}/${folder})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME coscos_mex PREFIX "" UNITY_BUILD ON
                                             LIBRARY_OUTPUT_DIRECTORY $<1:${folder}>)
  add_custom_target(${target}_package ALL
                    ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/+coscos ${folder}/+coscos)
  add_dependencies(${target} ${target}_package)
endfunction()

if(BUILD_SHARED_LIBS)
  message(FATAL_ERROR "The MEX file holds the whole library; set BUILD_SHARED_LIBS=OFF")
endif()

if(COSCOS_BUILD_OCTAVE)
  # FindMatlab does not know Octave. Its interleaved interface allocates half of a complex array in
  # version 7, so this build takes separate real and imaginary parts.
  find_program(COSCOS_MKOCTFILE mkoctfile REQUIRED)
  foreach(variable BINDIR OCTINCLUDEDIR OCTLIBDIR OCT_LINK_DEPS)
    execute_process(COMMAND ${COSCOS_MKOCTFILE} -p ${variable} OUTPUT_VARIABLE ${variable}
                    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
  add_library(coscos_octave MODULE ${sources})
  coscos_finish_gateway(coscos_octave octave)
  set_target_properties(coscos_octave PROPERTIES SUFFIX .mex)
  target_compile_definitions(coscos_octave PRIVATE COSCOS_FOR_OCTAVE)
  target_include_directories(coscos_octave SYSTEM PRIVATE ${OCTINCLUDEDIR})

  # From version 10, `mkoctfile --mex` adds a generated source that holds the version of liboctmex.
  file(GLOB libraries ${OCTLIBDIR}/liboctmex.so.* ${OCTLIBDIR}/liboctmex.*.dylib ${BINDIR}/liboctmex-*.dll)
  if("${libraries}" MATCHES "liboctmex(\\.so\\.|\\.|-)([0-9]+)")
    target_compile_definitions(coscos_octave PRIVATE COSCOS_OCTAVE_MEX_SOVERSION=${CMAKE_MATCH_2})
  endif()

  if(COSCOS_ELF)
    target_link_options(coscos_octave PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  elseif(APPLE)
    target_link_options(coscos_octave PRIVATE LINKER:-undefined,dynamic_lookup)
  else()
    separate_arguments(OCT_LINK_DEPS)
    target_link_libraries(coscos_octave -L${OCTLIBDIR} ${OCT_LINK_DEPS})
  endif()
endif()

if(COSCOS_BUILD_MATLAB)
  matlab_add_mex(NAME coscos_matlab MODULE SRC ${sources} R2018a)
  coscos_finish_gateway(coscos_matlab matlab)
  # MATLAB loads a C++ runtime of its own, which may be older than we need. But the unwinder in libgcc
  # must stay shared: with a copy of our own, an exception that MATLAB raises aborts the process.
  if(COSCOS_ELF)
    target_link_options(coscos_matlab PRIVATE -static-libstdc++ LINKER:--exclude-libs,ALL)
  elseif(MINGW)
    target_link_options(coscos_matlab PRIVATE -static)
  endif()
endif()
