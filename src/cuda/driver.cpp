#include "cuda/driver.hpp"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>

#include <atomic>
#include <cstring>
#include <mutex>

namespace coscos::cuda {
namespace {

using GetContext = int (*)(void**);
constexpr int not_initialised = 3;  // CUDA_ERROR_NOT_INITIALIZED
constexpr int stub_library = 34;    // CUDA_ERROR_STUB_LIBRARY

constinit std::atomic<GetContext> get_context = nullptr;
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

}  // namespace

bool driver_is_initialised() {
  if (get_context == nullptr) {
    if (!driver_is_loaded()) return false;
    // Never closed, so that the function stays valid.
    void* driver = dlopen("libcuda.so.1", RTLD_LAZY | RTLD_NOLOAD);
    if (driver == nullptr) return false;
    get_context = reinterpret_cast<GetContext>(dlsym(driver, "cuCtxGetCurrent"));
    if (get_context == nullptr) return false;
  }
  void* context = nullptr;
  const int status = get_context.load()(&context);
  return status != not_initialised && status != stub_library;
}

}  // namespace coscos::cuda
