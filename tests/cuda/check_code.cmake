# Checks the code that nvcc generates from SOURCE, which needs no GPU:
#   - nothing in the PTX leaves the assembler free to fuse, and --fmad changes nothing;
#   - no kernel spills registers, on the oldest architecture or the newest.
cmake_minimum_required(VERSION 3.22)

function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output ERROR_VARIABLE output RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "${ARGN}\n${output}")
  endif()
  set(output "${output}" PARENT_SCOPE)
endfunction()

run(${NVCC} --list-gpu-code)
string(REGEX MATCHALL "sm_[0-9]+" architectures "${output}")
list(SORT architectures COMPARE NATURAL)
list(GET architectures -1 newest)

get_filename_component(name ${SOURCE} NAME_WE)
foreach(fmad true false)
  run(${NVCC} -std=c++17 -arch=sm_75 -ptx --fmad=${fmad} -I${ROOT}/include -I${ROOT}/src ${SOURCE}
      -o ${name}.ptx)
  file(READ ${name}.ptx ptx)
  # Only an operation with a rounding mode, such as add.rn.f64, is safe from fusion.
  string(REGEX MATCHALL "[ \t](add|sub|mul|mad)(\\.ftz)?(\\.sat)?\\.f(32|64)" fusable "${ptx}")
  if(fusable)
    message(FATAL_ERROR "the assembler may fuse:${fusable}")
  endif()
  string(REGEX MATCHALL "[a-z]+\\.rn\\.f(32|64)" arithmetic_${fmad} "${ptx}")
endforeach()
if(NOT "fma.rn.f64" IN_LIST arithmetic_true OR NOT arithmetic_true STREQUAL arithmetic_false)
  message(FATAL_ERROR "the arithmetic is missing, or depends on --fmad")
endif()

foreach(architecture sm_75 ${newest})
  run(${NVCC} -arch=${architecture} -cubin -Xptxas=-v ${name}.ptx -o ${name}.cubin)
  if(NOT output MATCHES " 0 bytes spill" OR output MATCHES "[1-9][0-9]* bytes spill")
    message(FATAL_ERROR "registers spill on ${architecture}:\n${output}")
  endif()
endforeach()
