# The flags of our own targets. All are private: none reaches a program that links the library.
function(coscos_set_flags target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  # These come after the caller's own flags. Accuracy and equal bits both depend on them.
  set(flags -fno-fast-math -ffp-contract=off -fno-math-errno ${COSCOS_PLATFORM_FLAGS})
  # The library throws, whatever the parent project has turned off for its own code.
  list(APPEND flags -fexceptions -frtti)
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:-Xcompiler=-fexceptions;-Xcompiler=-frtti>")
  if(COSCOS_OPTIMIZE)
    # The kernels are layers of small inline functions, which run 150 times slower at -O0.
    list(APPEND flags -O3)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
      list(APPEND flags -finline) # Some Debug builds pass -fno-inline.
    endif()
    target_compile_definitions(${target} PRIVATE NDEBUG) # This turns off xsimd's assertions.
    target_compile_options(${target} PRIVATE $<$<COMPILE_LANGUAGE:CUDA>:-O3>)
  endif()
  if(PROJECT_IS_TOP_LEVEL)
    list(APPEND flags -Wall -Wextra -Wpedantic -Wshadow)
  endif()
  if(COSCOS_WERROR)
    list(APPEND flags -Werror)
  endif()
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${flags}>")
  if(COSCOS_WERROR)
    target_compile_options(
      ${target} PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:-Werror=all-warnings;-Xptxas=--warn-on-spills>")
  endif()
  # The kernels are C++17, since CMake before 3.25.2 cannot ask nvcc for C++20.
  set_target_properties(
    ${target}
    PROPERTIES CXX_EXTENSIONS OFF
               CUDA_STANDARD 17
               CUDA_VISIBILITY_PRESET hidden
               CXX_VISIBILITY_PRESET hidden
               VISIBILITY_INLINES_HIDDEN ON
               POSITION_INDEPENDENT_CODE ON)
endfunction()
