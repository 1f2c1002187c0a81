# A Meson project. It builds subprojects/coscos if that exists, and otherwise finds coscos installed.
project('consumer', 'cpp', default_options: ['cpp_std=c++20'])

if import('fs').exists('subprojects/coscos')
  cmake = import('cmake')
  options = cmake.subproject_options()
  options.add_cmake_defines({'COSCOS_CUDA': false, 'COSCOS_FAMILIES': false})
  coscos = cmake.subproject('coscos', options: options).dependency('coscos')
else
  coscos = dependency('coscos', method: 'cmake', modules: ['coscos::coscos'])
endif

executable('pairs', 'pairs.cpp', dependencies: coscos)
