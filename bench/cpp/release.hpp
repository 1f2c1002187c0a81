// An earlier release of coscos as a peer. scripts/bench --release builds its shared library and
// names it in COSCOS_BENCH_RELEASE. We call it through the C interface, which every release keeps.
#pragma once

#include <dlfcn.h>

#include <complex>
#include <stdexcept>
#include <vector>

#include "coscos/coscos.h"
#include "workload.hpp"

namespace bench {

// The two functions of one library, and the options for one thread.
struct Library {
  decltype(&coscos_composite_integrate_c128) integrate;
  decltype(&coscos_expectation_c128) expectation;
  coscos_options options{0, 0, 1, 0, {}};
};

inline const Library* earlier_release() {
  const char* path = std::getenv("COSCOS_BENCH_RELEASE");
  if (path == nullptr) return nullptr;
  static const Library release = [&] {
    void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) throw std::runtime_error(dlerror());
    const auto find = [&](const char* name) {
      if (void* function = dlsym(library, name)) return function;
      throw std::runtime_error(std::string("that release has no ") + name);
    };
    return Library{
        reinterpret_cast<decltype(Library::integrate)>(find("coscos_composite_integrate_c128")),
        reinterpret_cast<decltype(Library::expectation)>(find("coscos_expectation_c128"))};
  }();
  return &release;
}

}  // namespace bench
