#include "cuda/driver.hpp"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>

#include <atomic>
#include <cstring>
#include <mutex>

namespace coscos::cuda {
namespace {

// Written under the lock, before `found` is set.
constinit Driver functions{};
constinit std::atomic<bool> found = false;
constinit std::mutex scanning;
constinit unsigned long long libraries_scanned = 0;

// A child forked during another thread's scan would inherit the loader's lock, held for ever.
[[gnu::constructor]] void keep_scans_out_of_fork() {
  pthread_atfork([] { scanning.lock(); }, [] { scanning.unlock(); }, [] { scanning.unlock(); });
}

// Every batch call comes here, so look no further than the loader's count unless that has grown.
bool driver_is_loaded() {
  struct Scan {
    unsigned long long libraries = 0;
    bool found = false;
  } scan;
  const std::lock_guard lock(scanning);
  dl_iterate_phdr(
      [](dl_phdr_info* library, std::size_t /*size*/, void* data) {
        auto& seen = *static_cast<Scan*>(data);
        seen.libraries = library->dlpi_adds;
        if (seen.libraries == libraries_scanned) return 1;
        seen.found = std::strstr(library->dlpi_name, "libcuda.so") != nullptr;
        return seen.found ? 1 : 0;
      },
      &scan);
  if (!scan.found) libraries_scanned = scan.libraries;
  return scan.found;
}

template <class Function>
bool look_up(void* library, const char* name, Function& function) {
  return (function = reinterpret_cast<Function>(dlsym(library, name))) != nullptr;
}

bool find_functions() {
  // Never closed, so that the functions stay valid.
  void* library = dlopen("libcuda.so.1", RTLD_LAZY | RTLD_NOLOAD);
  Driver all{};
  if (library == nullptr || !look_up(library, "cuCtxGetCurrent", all.cuCtxGetCurrent) ||
      !look_up(library, "cuCtxSetCurrent", all.cuCtxSetCurrent) ||
      !look_up(library, "cuCtxSynchronize", all.cuCtxSynchronize) ||
      !look_up(library, "cuPointerGetAttributes", all.cuPointerGetAttributes)) {
    return false;
  }
  const std::lock_guard lock(scanning);
  if (!found) functions = all;
  return found = true;
}

}  // namespace

bool driver_is_initialised() {
  if (!found && !(driver_is_loaded() && find_functions())) return false;
  void* context = nullptr;
  const int status = functions.cuCtxGetCurrent(&context);
  return status != Driver::not_initialised && status != Driver::shutting_down &&
         status != Driver::stub_library;
}

const Driver& driver() { return functions; }

}  // namespace coscos::cuda
