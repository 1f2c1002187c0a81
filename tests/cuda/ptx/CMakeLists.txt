# The library's kernels, and a user's, as nvcc emits them: translated to C++ and run on the CPU.
find_package(Python3 REQUIRED COMPONENTS Interpreter)
coscos_cuda_sources(kernels cuda/launch.cuh cu)

add_library(ptx_host OBJECT emitted_test.cpp runtime.cpp ${COSCOS_CUDA_HOST_SOURCES} ${source}/cuda/driver.cpp)
coscos_set_flags(ptx_host)
target_compile_options(ptx_host PRIVATE -O0)
target_link_libraries(ptx_host PUBLIC coscos_objects coscos_test_support GTest::gtest)
target_include_directories(ptx_host SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})

# The oldest architecture that every toolkit has, and the newest major one, whose PTX we ship.
execute_process(COMMAND ${CMAKE_CUDA_COMPILER} --list-gpu-arch OUTPUT_VARIABLE listed)
string(REGEX MATCHALL "[0-9]+0\n" majors "${listed}\n")
list(TRANSFORM majors STRIP)
list(SORT majors COMPARE NATURAL)
list(GET majors -1 newest)

set(COSCOS_TESTED_PTX 75 ${newest} CACHE STRING "The architectures whose PTX the tests run on the CPU")

foreach(architecture IN LISTS COSCOS_TESTED_PTX)
  set(library coscos_as_ptx_${architecture})
  add_library(${library} STATIC ${kernels} ${small_kernels} users_kernel.cu)
  coscos_set_flags(${library})
  target_include_directories(${library} PRIVATE ${PROJECT_SOURCE_DIR}/include ${source})
  target_compile_options(${library} PRIVATE --no-compress)
  set_target_properties(${library} PROPERTIES CUDA_ARCHITECTURES ${architecture}-virtual
                                              CUDA_RUNTIME_LIBRARY None)

  set(translated translated_${architecture}.cpp)
  add_custom_command(
    OUTPUT ${translated}
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/translate.py $<TARGET_FILE:${library}> ${translated}
    DEPENDS ${library} translate.py)
  set_source_files_properties(${translated} PROPERTIES COMPILE_OPTIONS -w)

  set(tests ptx_tests_${architecture})
  coscos_test(${tests} PREFIX AsEmittedFor${architecture}. SOURCES ${translated}
              LINK ptx_host coscos_objects ${library} ${CMAKE_DL_LIBS})
  target_include_directories(${tests} PRIVATE .)
  set_target_properties(${tests} PROPERTIES CUDA_RUNTIME_LIBRARY None LINKER_LANGUAGE CXX)
endforeach()
