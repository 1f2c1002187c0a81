find_package(Python REQUIRED COMPONENTS Interpreter Development.Module NumPy)

python_add_library(_native MODULE WITH_SOABI loops.cpp module.cpp ufuncs.cpp)
coscos_set_flags(_native)
target_link_libraries(_native PRIVATE coscos Python::NumPy)
if(NOT APPLE)
  # So that another copy of the library in the same process is not mixed with ours.
  target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
endif()
install(TARGETS _native DESTINATION coscos)
