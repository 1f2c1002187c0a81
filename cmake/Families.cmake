# Compiles each family of operations apart, for each instruction set and for CUDA. The sources are
# written here: each holds two includes and a line for each operation.

# coscos_family(NAME OPERATION...), before any instruction set.
function(coscos_family family)
  set_property(GLOBAL APPEND PROPERTY COSCOS_FAMILY_NAMES ${family})
  set_property(GLOBAL PROPERTY COSCOS_OPERATIONS_${family} ${ARGN})
endfunction()

# Sets `result` to a file for each family, which instantiates `pattern` with each operation for Op.
function(coscos_instantiate result suffix headers pattern)
  get_property(families GLOBAL PROPERTY COSCOS_FAMILY_NAMES)
  foreach(family IN LISTS families)
    set(text "// Written by cmake/Families.cmake.\n")
    foreach(header IN LISTS headers ITEMS operations/${family}.hpp)
      string(APPEND text "#include \"${header}\"\n")
    endforeach()
    get_property(operations GLOBAL PROPERTY COSCOS_OPERATIONS_${family})
    foreach(operation IN LISTS operations)
      string(REPLACE Op "coscos::operations::${operation}" instance "${pattern}")
      string(APPEND text "template struct coscos::${instance};\n")
    endforeach()
    set(file ${CMAKE_CURRENT_BINARY_DIR}/kernels/${family}_${suffix})
    file(CONFIGURE OUTPUT ${file} CONTENT "${text}" @ONLY)
    list(APPEND files ${file})
  endforeach()
  set(${result} ${files} PARENT_SCOPE)
endfunction()

# coscos_instruction_set(NAME FLAG...). Only these files get -m flags. Renaming xsimd's namespace
# keeps its inline functions apart from those of the other instruction sets, and from any xsimd in
# the program that links us.
function(coscos_instruction_set name)
  set(flags ${ARGN})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC would put each chain of FMAs in one piece, undoing their interleaving.
    list(APPEND flags -fno-tree-ter)
  endif()
  coscos_instantiate(files ${name}.cpp "cpu/${name}.hpp;cpu/entries.hpp"
                     "cpu::Compiled<Op, coscos::Backend::${name}>")
  # The compiler would pack the lanes' indices into vectors, only to take them apart again.
  set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/kernels/periodic_${name}.cpp
                              PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)
  # These two folders have loops that are not elementwise, and so are not operations.
  set(folders correlation periodic)
  set(namespaces matrices periodic)
  foreach(folder namespace IN ZIP_LISTS folders namespaces)
    if(folder IN_LIST COSCOS_BUILT_FAMILIES)
      set(file ${CMAKE_CURRENT_BINARY_DIR}/kernels/${folder}_entries_${name}.cpp)
      file(CONFIGURE OUTPUT ${file} @ONLY CONTENT [[
// Written by cmake/Families.cmake.
#include "cpu/@name@.hpp"
#include "@folder@/entries.hpp"
template struct coscos::@namespace@::Compiled<coscos::Backend::@name@>;
]])
      list(APPEND files ${file})
    endif()
  endforeach()
  # Each instruction set is a target of its own, because Meson merges the flags of a target's files.
  add_library(coscos_${name} OBJECT ${files})
  coscos_set_flags(coscos_${name})
  set_target_properties(coscos_${name} PROPERTIES UNITY_BUILD OFF)
  target_compile_options(coscos_${name} PRIVATE ${flags})
  target_compile_definitions(coscos_${name} PRIVATE xsimd=coscos_xsimd_${name})
  target_include_directories(coscos_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include .)
  target_link_libraries(coscos_${name} PRIVATE coscos_xsimd)
  target_sources(coscos_objects INTERFACE $<TARGET_OBJECTS:coscos_${name}>)
  if(name STREQUAL "scalar")
    target_compile_definitions(
      coscos_objects
      PUBLIC "COSCOS_INSTRUCTION_SETS=$<JOIN:$<TARGET_PROPERTY:coscos_objects,SETS>,$<COMMA>>")
  endif()
  set_property(TARGET coscos_objects APPEND PROPERTY SETS Backend::${name})
endfunction()

# `header` is cuda/launch.cuh, or cuda/absent.hpp.
function(coscos_cuda_sources result header extension)
  coscos_instantiate(files cuda.${extension} ${header} "cuda::Compiled<Op>")
  set(${result} ${files} PARENT_SCOPE)
endfunction()
