add_library(coscos_objects OBJECT)

# Most of the time to compile a small file goes on the standard headers, so each group of files is
# compiled as one. A static link takes whole groups. They are therefore split so that a program
# gets only the families that it calls.
set_target_properties(coscos_objects PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
function(coscos_sources group)
  target_sources(coscos_objects PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()

coscos_sources(
  engine api/arguments.cpp api/c/boundary.cpp api/c/integrate.cpp api/cuda.cpp api/integrate.cpp
  api/names.cpp cpu/run.cpp cpu/threads.cpp dispatch/backends.cpp dispatch/dispatch.cpp
  dispatch/memory.cpp operations/job.cpp)
coscos_sources(inverse api/c/inverse.cpp api/inverse.cpp)
coscos_sources(reference api/reference.cpp api/verify.cpp reference/gauss.cpp reference/simpson.cpp)
coscos_set_flags(coscos_objects)
target_include_directories(coscos_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_compile_definitions(coscos_objects PRIVATE COSCOS_VERSION="${PROJECT_VERSION}")

# Each call of coscos_family names a header in operations/, and the operations in it.
coscos_family(core Integral<float> Integral<double> Antiderivative<float>
              Antiderivative<double> Derivative<float> Derivative<double> FastIntegral FastAntiderivative)
coscos_family(inverse UpperLimit<float> UpperLimit<double>)
if(periodic IN_LIST COSCOS_BUILT_FAMILIES)
  coscos_sources(
    periodic api/c/periodic.cpp api/c/periodic_array.cpp api/periodic.cpp api/periodic_array.cpp api/periodic_reference.cpp
    periodic/bisection.cpp periodic/domain.cpp periodic/fit.cpp periodic/pieces.cpp periodic/grid.cpp
    periodic/cubics.cpp periodic/guesses.cpp periodic/guides.cpp
    periodic/join.cpp periodic/piece.cpp periodic/points.cpp periodic/storage.cpp periodic/writer.cpp
    reference/callable.cpp)
  coscos_family(periodic PeriodicIntegral<false> PeriodicIntegral<true> PeriodicAtPoint<false>
                PeriodicAtPoint<true> PeriodicUpperLimit)
endif()
if(composite IN_LIST COSCOS_BUILT_FAMILIES)
  coscos_sources(composite api/c/composite.cpp api/composite.cpp api/composite_arguments.cpp)
  coscos_family(composite CompositeIntegral<1> CompositeIntegral<2> ScaledIntegral FastScaledIntegral)
elseif(expectation IN_LIST COSCOS_BUILT_FAMILIES)
  coscos_sources(composite api/composite_arguments.cpp)
endif()
if(expectation IN_LIST COSCOS_BUILT_FAMILIES)
  coscos_sources(composite api/c/expectation.cpp api/expectation.cpp)
  coscos_family(expectation Expectation<1> Expectation<2>)
endif()
if(correlation IN_LIST COSCOS_BUILT_FAMILIES)
  coscos_sources(correlation api/c/correlation.cpp api/correlation.cpp correlation/plan.cpp
                 correlation/run.cpp)
endif()
if(vonmises IN_LIST COSCOS_BUILT_FAMILIES)
  coscos_sources(vonmises api/c/vonmises.cpp api/vonmises.cpp)
  coscos_family(vonmises VonMisesPdf VonMisesCdf VonMisesPpf VonMisesProbability VonMisesGradient
                VonMisesMoment)
endif()

# Each instruction set is a header in cpu/, compiled with these flags.
coscos_instruction_set(scalar)
if(COSCOS_PROCESSOR STREQUAL "x86_64")
  coscos_instruction_set(avx2 -mavx2 -mfma)
  coscos_instruction_set(avx512 -mavx512f -mavx512dq -mavx512cd -mfma)
elseif(COSCOS_PROCESSOR STREQUAL "arm64")
  coscos_instruction_set(neon)
endif()

# What the objects need at link time, as plain names that a C or Fortran project can use too.
set(runtime ${CMAKE_THREAD_LIBS_INIT} ${CMAKE_DL_LIBS})
if(COSCOS_OPENMP AND OpenMP_CXX_FOUND)
  target_link_libraries(coscos_objects PRIVATE OpenMP::OpenMP_CXX)
  coscos_sources(engine cpu/leader.cpp platform/processors.cpp)
  target_sources(coscos_objects PRIVATE platform/process.cpp)
  set_source_files_properties(platform/process.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  if(COSCOS_OPENMP_RUNTIME)
    list(APPEND runtime ${COSCOS_OPENMP_RUNTIME})
  elseif("gomp" IN_LIST OpenMP_CXX_LIB_NAMES)
    list(APPEND runtime gomp)
  else()
    list(APPEND runtime ${OpenMP_CXX_LIBRARIES})
  endif()
endif()

# The tests build these again, against runtimes of their own.
set(cuda_host cuda/contexts.cpp cuda/discovery.cpp cuda/pointers.cpp cuda/queue.cpp cuda/resident.cpp
              cuda/staged.cpp cuda/device_copies.cpp cuda/workspace.cpp)
list(TRANSFORM cuda_host PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set(COSCOS_CUDA_HOST_SOURCES ${cuda_host} PARENT_SCOPE)

if(COSCOS_WITH_CUDA)
  coscos_cuda_sources(kernels cuda/launch.cuh cu)
  add_library(coscos_cuda_objects OBJECT ${kernels} ${cuda_host} cuda/driver.cpp cuda/probe.cu cuda/range_check.cu)
  target_include_directories(coscos_cuda_objects SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
  # The static runtime, and never libcuda, so that the library loads where there is no driver.
  list(APPEND runtime CUDA::cudart_static)
else()
  coscos_cuda_sources(kernels cuda/absent.hpp cpp)
  add_library(coscos_cuda_objects OBJECT ${kernels} cuda/absent.cpp)
endif()
coscos_set_flags(coscos_cuda_objects)
target_include_directories(coscos_cuda_objects PRIVATE ${PROJECT_SOURCE_DIR}/include .)

if(NOT COSCOS_WITH_CUDA)
  set_target_properties(coscos_cuda_objects PROPERTIES UNITY_BUILD ON)
endif()

# Made of objects, so that its users see a plain C++ library and need not enable CUDA.
get_target_property(instruction_sets coscos_objects INTERFACE_SOURCES)
add_library(coscos $<TARGET_OBJECTS:coscos_objects> ${instruction_sets} $<TARGET_OBJECTS:coscos_cuda_objects>)
add_library(coscos::coscos ALIAS coscos)
coscos_set_flags(coscos)
target_compile_features(coscos INTERFACE cxx_std_20)
target_include_directories(coscos PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# The C++ compiler adds its own libraries; a C or Fortran compiler must be told.
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|m)$")
list(REMOVE_DUPLICATES cxx_runtime)
set(COSCOS_RUNTIME ${runtime} ${cxx_runtime} PARENT_SCOPE)
list(TRANSFORM cxx_runtime REPLACE ".+" "$<$<NOT:$<LINK_LANGUAGE:CXX>>:\\0>")
target_link_libraries(coscos PRIVATE ${runtime} ${cxx_runtime})
if(NOT BUILD_SHARED_LIBS)
  # CMake exports the private libraries as $<LINK_ONLY:...>, which Meson drops. These carry no
  # compiler flags, so they can be public.
  list(FILTER runtime EXCLUDE REGEX ::)
  list(TRANSFORM runtime PREPEND -l REGEX "^[a-z]+$")
  target_link_libraries(coscos INTERFACE ${runtime})
endif()
set_target_properties(coscos PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# coscos::c links the same library, but does not ask for C++20.
add_library(coscos_c INTERFACE)
add_library(coscos::c ALIAS coscos_c)
set_target_properties(coscos_c PROPERTIES EXPORT_NAME c)
target_link_libraries(coscos_c INTERFACE $<LINK_ONLY:coscos::coscos>)
target_include_directories(coscos_c INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

if(BUILD_SHARED_LIBS)
  target_compile_definitions(coscos_objects PRIVATE COSCOS_BUILDING_DLL)
  target_compile_definitions(coscos_cuda_objects PRIVATE COSCOS_BUILDING_DLL)
endif()
if(BUILD_SHARED_LIBS AND COSCOS_ELF)
  # Hidden visibility alone still exports instantiations from namespace std.
  target_link_options(coscos PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
endif()
