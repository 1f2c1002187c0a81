set(source ${PROJECT_SOURCE_DIR}/src)

# The real back end, compiled as C++ against the stand-in. It needs no toolkit.
coscos_cuda_sources(kernels cuda/launch.cuh cpp)
set(small_kernels ${source}/cuda/probe.cu ${source}/cuda/range_check.cu)
add_library(coscos_on_stand_in OBJECT ${kernels} ${small_kernels} ${COSCOS_CUDA_HOST_SOURCES})
set_source_files_properties(${small_kernels} PROPERTIES LANGUAGE CXX)
coscos_set_flags(coscos_on_stand_in)
target_include_directories(coscos_on_stand_in PUBLIC stand_in)
target_link_libraries(coscos_on_stand_in PUBLIC coscos_objects)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND COSCOS_ELF AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  set(watching -O1 -fsanitize=kernel-address --param=asan-instrumentation-with-call-threshold=0
               --param=asan-stack=0 --param=asan-globals=0)
  set_source_files_properties(${kernels} ${small_kernels} PROPERTIES COMPILE_OPTIONS "${watching}")
  set_source_files_properties(stand_in/watch.cpp PROPERTIES COMPILE_DEFINITIONS COSCOS_WATCHES_KERNELS)
endif()
target_sources(coscos_on_stand_in PRIVATE stand_in/watch.cpp)
coscos_test(stand_in_tests PREFIX OnHost. SOURCES behaviour_test.cpp choice_test.cpp contexts_test.cpp guest_test.cpp
            results_test.cpp stream_test.cpp device_copies_test.cpp
            stand_in/stand_in.cpp LINK coscos_on_stand_in coscos_objects)
set_target_properties(coscos_on_stand_in stand_in_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)

add_executable(staging_bench EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/bench/cpp/staging.cpp stand_in/stand_in.cpp)
coscos_set_flags(staging_bench)
target_link_libraries(staging_bench PRIVATE coscos_on_stand_in coscos_objects coscos_test_support GTest::gtest)

coscos_test(availability_tests SOURCES availability_test.cpp LINK coscos)
target_compile_definitions(availability_tests
                           PRIVATE COSCOS_WITH_CUDA=$<IF:$<BOOL:${COSCOS_WITH_CUDA}>,true,false>)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_library(mock_driver SHARED stand_in/mock_driver.cpp)
  set_target_properties(mock_driver PROPERTIES OUTPUT_NAME cuda SOVERSION 1
                                               LIBRARY_OUTPUT_DIRECTORY mock)
  coscos_test(driver_tests SOURCES driver_test.cpp ${source}/cuda/driver.cpp LINK ${CMAKE_DL_LIBS})
  target_include_directories(driver_tests PRIVATE ${source})
  target_compile_definitions(driver_tests PRIVATE COSCOS_MOCK_DRIVER="$<TARGET_FILE:mock_driver>")
  add_dependencies(driver_tests mock_driver)
endif()

if(COSCOS_WITH_CUDA)
  coscos_test(gpu_tests PREFIX OnGpu. SOURCES results_test.cpp stream_test.cpp device_header_test.cu
              LINK coscos CUDA::cudart_static)
  target_include_directories(gpu_tests PRIVATE ${source})

  add_subdirectory(ptx)

  function(check_code name file)
    add_test(NAME GeneratedCode.${name}
             COMMAND ${CMAKE_COMMAND} -DNVCC=${CMAKE_CUDA_COMPILER} -DROOT=${PROJECT_SOURCE_DIR}
                     -DSOURCE=${file} -P ${CMAKE_CURRENT_SOURCE_DIR}/check_code.cmake)
  endfunction()
  coscos_cuda_sources(kernels cuda/launch.cuh cu)
  foreach(file IN LISTS kernels)
    get_filename_component(family ${file} NAME_WE)
    check_code(${family} ${file})
  endforeach()
  check_code(DeviceHeader ${PROJECT_SOURCE_DIR}/examples/own_kernel.cu)
  check_code(CheckCanFail ${CMAKE_CURRENT_SOURCE_DIR}/fusable.cu)
  set_tests_properties(GeneratedCode.CheckCanFail PROPERTIES PASS_REGULAR_EXPRESSION "may fuse")
endif()
