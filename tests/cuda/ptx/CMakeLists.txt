# The library's kernels, and a user's, as nvcc emits them: translated to C++ and run on the CPU.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

coscos_cuda_sources(kernels cuda/launch.cuh cu)
add_library(coscos_as_ptx STATIC ${kernels} ${source}/cuda/probe.cu users_kernel.cu)
coscos_set_flags(coscos_as_ptx)
target_include_directories(coscos_as_ptx PRIVATE ${PROJECT_SOURCE_DIR}/include ${source})
target_compile_options(coscos_as_ptx PRIVATE --no-compress)
set_target_properties(coscos_as_ptx PROPERTIES CUDA_ARCHITECTURES 75-virtual CUDA_RUNTIME_LIBRARY None)

add_custom_command(
  OUTPUT translated.cpp
  COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/translate.py $<TARGET_FILE:coscos_as_ptx>
          translated.cpp
  DEPENDS coscos_as_ptx translate.py)
set_source_files_properties(translated.cpp PROPERTIES COMPILE_OPTIONS -w)

coscos_test(ptx_tests PREFIX AsEmitted. SOURCES emitted_test.cpp runtime.cpp translated.cpp
            ${COSCOS_CUDA_HOST_SOURCES} ${source}/cuda/driver.cpp
            LINK coscos_objects coscos_as_ptx ${CMAKE_DL_LIBS})
target_include_directories(ptx_tests PRIVATE .)
target_include_directories(ptx_tests SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
set_target_properties(ptx_tests PROPERTIES CUDA_RUNTIME_LIBRARY None LINKER_LANGUAGE CXX)
