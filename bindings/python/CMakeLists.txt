# The extension uses Python's stable ABI, so that one wheel serves every version. That ABI does not cover
# a free-threaded Python, which gets an extension for its own version. Only Windows links to Python.
find_package(Python REQUIRED COMPONENTS Interpreter)
execute_process(
  COMMAND ${Python_EXECUTABLE} -c
          "from sysconfig import get_config_var as v; v('Py_GIL_DISABLED') and print(v('EXT_SUFFIX'))"
  OUTPUT_VARIABLE suffix OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(module Module)
set(abi Py_LIMITED_API=0x030A0000)
if(suffix)
  set(abi Py_GIL_DISABLED=1) # Python's headers do not define it on Windows.
elseif(WIN32)
  set(module SABIModule)
  set(suffix .pyd)
else()
  set(suffix .abi3.so)
endif()
find_package(Python REQUIRED COMPONENTS Interpreter Development.${module} NumPy)

add_library(_native MODULE correlation.cpp describe.cpp loops.cpp module.cpp periodic.cpp scalars.cpp ufuncs.cpp)
coscos_set_flags(_native)
set_target_properties(_native PROPERTIES PREFIX "" SUFFIX ${suffix} UNITY_BUILD ON)
set_source_files_properties(module.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(_native PRIVATE ${abi})
target_include_directories(_native SYSTEM PRIVATE ${Python_NumPy_INCLUDE_DIRS})
target_link_libraries(_native PRIVATE coscos_bindings Python::${module})
if(COSCOS_ELF)
  # Hiding our symbols keeps them apart from any other copy of the library in the same process.
  target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
endif()
install(TARGETS _native DESTINATION coscos)
