if(COSCOS_WITH_CUDA)
  # The benchmarks that `scripts/gpu --pack` ships. They need neither GSL nor SLEEF.
  add_library(coscos_gpu_rows OBJECT cpp/gpu.cpp cpp/gpu_peer.cu)
  coscos_set_flags(coscos_gpu_rows)
  target_compile_definitions(coscos_gpu_rows PRIVATE $<$<BOOL:${COSCOS_EVERY_FAMILY}>:COSCOS_WITH_FAMILIES>)
  target_link_libraries(coscos_gpu_rows PUBLIC coscos benchmark::benchmark CUDA::cudart_static)
  add_executable(gpu_bench cpp/gpu_main.cpp)
  coscos_set_flags(gpu_bench)
  target_link_libraries(gpu_bench PRIVATE coscos_gpu_rows)

  # The same program on the stand-in, for the rehearsal of that folder.
  if(TARGET coscos_on_stand_in)
    file(CONFIGURE OUTPUT gpu_peer.cpp CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/cpp/gpu_peer.cu\"\n")
    add_executable(gpu_bench_on_stand_in EXCLUDE_FROM_ALL cpp/gpu.cpp cpp/gpu_main.cpp
                   ${CMAKE_CURRENT_BINARY_DIR}/gpu_peer.cpp ../tests/cuda/stand_in/stand_in.cpp)
    coscos_set_flags(gpu_bench_on_stand_in)
    target_compile_definitions(gpu_bench_on_stand_in PRIVATE COSCOS_WITH_FAMILIES COSCOS_GPU_PAIRS=4096)
    target_link_libraries(gpu_bench_on_stand_in PRIVATE coscos_on_stand_in coscos_objects benchmark::benchmark GTest::gtest)
  endif()
endif()

find_package(GSL REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

add_executable(coscos_bench cpp/core.cpp cpp/large_batches.cpp cpp/main.cpp cpp/reference.cpp)
if(COSCOS_EVERY_FAMILY)
  target_sources(coscos_bench PRIVATE cpp/composite.cpp cpp/correlation.cpp cpp/depth.cpp cpp/expectation.cpp
                 cpp/periodic.cpp cpp/periodic_arrays.cpp)
  target_compile_definitions(coscos_bench PRIVATE COSCOS_WITH_FAMILIES)
endif()
coscos_set_flags(coscos_bench)
target_compile_definitions(coscos_bench
                           PRIVATE COSCOS_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
target_link_libraries(coscos_bench PRIVATE coscos benchmark::benchmark GSL::gsl OpenMP::OpenMP_CXX ${CMAKE_DL_LIBS})

if(COSCOS_WITH_CUDA)
  target_compile_definitions(coscos_bench PRIVATE COSCOS_WITH_CUDA)
  target_link_libraries(coscos_bench PRIVATE coscos_gpu_rows)
endif()

# A user's own loops get the flags that make them fastest on the processor that builds them.
add_library(coscos_by_hand OBJECT cpp/by_hand.cpp)
coscos_set_flags(coscos_by_hand)
target_compile_options(coscos_by_hand PRIVATE -march=native -ffp-contract=fast -fno-trapping-math)
if(COSCOS_PROCESSOR STREQUAL "x86_64")
  target_compile_options(coscos_by_hand PRIVATE -mprefer-vector-width=512)
endif()
target_link_libraries(coscos_bench PRIVATE coscos_by_hand)

function(coscos_peers name)
  add_library(coscos_peers_${name} OBJECT cpp/peers.cpp)
  coscos_set_flags(coscos_peers_${name})
  target_compile_options(coscos_peers_${name} PRIVATE -ffp-contract=fast ${ARGN})
  target_link_libraries(coscos_bench PRIVATE coscos_peers_${name})
endfunction()

if(COSCOS_PROCESSOR STREQUAL "x86_64")
  find_library(COSCOS_SLEEF sleef REQUIRED)
  target_link_libraries(coscos_bench PRIVATE ${COSCOS_SLEEF})
  coscos_peers(avx2 -mavx2 -mfma)
  coscos_peers(avx512 -mavx512f -mfma)
endif()
