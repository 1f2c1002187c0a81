# A project that builds coscos as a part of itself:
#   cmake -S examples/embedded -B build/embedded
#   cmake --build build/embedded --parallel
#   ctest --test-dir build/embedded --verbose
cmake_minimum_required(VERSION 3.22)
project(embedded_example LANGUAGES CXX)

set(COSCOS_FAMILIES OFF CACHE STRING "This program needs only cos(cos x), which builds faster alone")
set(COSCOS_CUDA OFF CACHE STRING "Build for the CPU only")

# In your own project, give GIT_REPOSITORY and GIT_TAG in place of SOURCE_DIR.
include(FetchContent)
FetchContent_Declare(coscos SOURCE_DIR ${CMAKE_CURRENT_SOURCE_DIR}/../..)
FetchContent_MakeAvailable(coscos)

add_executable(pairs pairs.cpp)
target_link_libraries(pairs PRIVATE coscos::coscos)

enable_testing()
add_test(NAME Example.pairs COMMAND pairs)
