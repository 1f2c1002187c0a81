cmake_minimum_required(VERSION 3.22)
project(coscos_from_fortran LANGUAGES Fortran)

find_package(coscos REQUIRED)
add_executable(integrals integrals.f90)
target_link_libraries(integrals PRIVATE coscos::c)
