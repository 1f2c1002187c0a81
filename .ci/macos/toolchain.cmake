# Apple silicon, by Zig's compiler. .ci/run writes these commands into build/zig.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(zig ${CMAKE_CURRENT_LIST_DIR}/../../build/zig)
set(CMAKE_CXX_COMPILER ${zig}/c++)
set(CMAKE_AR ${zig}/ar CACHE FILEPATH "")
set(CMAKE_RANLIB ${zig}/ranlib CACHE FILEPATH "")
set(CMAKE_INSTALL_NAME_TOOL false CACHE FILEPATH "Not needed, since nothing is installed")
set(CMAKE_CXX_FLAGS_INIT "-target aarch64-macos.14.0")
set(CMAKE_FIND_ROOT_PATH ${zig})
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

# Zig has Apple's header for iconv, but no description of the library.
set(Iconv_IS_BUILT_IN OFF)
set(Iconv_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR} CACHE PATH "")
set(Iconv_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/libiconv.tbd CACHE FILEPATH "")
