include(CMakePackageConfigHelpers)
set(package_directory ${CMAKE_INSTALL_LIBDIR}/cmake/coscos)

install(TARGETS coscos coscos_c EXPORT coscos-targets)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/coscos TYPE INCLUDE)
install(EXPORT coscos-targets NAMESPACE coscos:: DESTINATION ${package_directory})

configure_file(cmake/coscos-config.cmake.in coscos-config.cmake @ONLY)
# Every release keeps the interface of those before it.
write_basic_package_version_file(coscos-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/coscos-config.cmake
              ${PROJECT_BINARY_DIR}/coscos-config-version.cmake DESTINATION ${package_directory})

# pkg-config. The paths are relative, so that the prefix may be chosen at install time.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(NOT BUILD_SHARED_LIBS)
  set(pc_runtime ${COSCOS_RUNTIME})
  list(TRANSFORM pc_runtime REPLACE "^CUDA::.*" "-L${CUDAToolkit_LIBRARY_DIR} -lcudart_static -lrt")
  list(TRANSFORM pc_runtime PREPEND -l REGEX "^[a-z]")
  list(JOIN pc_runtime " " pc_runtime)
endif()
configure_file(cmake/coscos.pc.in coscos.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/coscos.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(COSCOS_BUILD_CLI)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET coscos_command APPEND
                 PROPERTY INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_library})
  endif()
  install(TARGETS coscos_command)
endif()
