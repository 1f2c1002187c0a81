# The programs from which draw_figures.py takes its measurements.
foreach(program path_map times_by_width)
  add_executable(${program} ${program}.cpp)
  coscos_set_flags(${program})
  target_link_libraries(${program} PRIVATE coscos coscos_test_support)
endforeach()
