cmake_minimum_required(VERSION 3.22)
project(coscos_from_c LANGUAGES C)

find_package(coscos REQUIRED)
add_executable(bessel bessel.c)
target_link_libraries(bessel PRIVATE coscos::c)
