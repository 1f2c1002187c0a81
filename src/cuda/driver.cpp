#include "cuda/driver.hpp"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>

#include <atomic>
#include <chrono>
#include <cstring>
#include <mutex>

namespace coscos::cuda {
namespace {

// This is written under the lock, before `found` is set.
constinit Driver functions{};
constinit std::atomic<bool> found = false;
constinit std::mutex scanning;
constinit unsigned long long libraries_scanned = 0;

// A child that was forked during another thread's scan would inherit the loader's lock, and nobody
// would ever release it.
[[gnu::constructor]] void keep_scans_out_of_fork() {
  pthread_atfork([] { scanning.lock(); }, [] { scanning.unlock(); }, [] { scanning.unlock(); });
}

// Walks the list of loaded libraries, unless the loader's count shows that none has been added.
bool scan_libraries() {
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

// Every batch call comes here, and a scan takes two locks that all threads share. So the answer
// "no" is reused for a few microseconds. It cannot be out of date in a way that matters: loading
// the driver, initialising it and allocating from it take thousands of times as long.
bool driver_is_loaded() {
  using Clock = std::chrono::steady_clock;
  static constinit std::atomic<Clock::time_point> absent_until{};
  const Clock::time_point now = Clock::now();
  if (now < absent_until.load(std::memory_order_relaxed)) return false;
  if (scan_libraries()) return true;
  absent_until.store(now + std::chrono::microseconds(10), std::memory_order_relaxed);
  return false;
}

template <class Function>
bool look_up(void* library, const char* name, Function& function) {
  return (function = reinterpret_cast<Function>(dlsym(library, name))) != nullptr;
}

bool find_functions() {
  // The handle is never closed, so that the functions stay valid.
  void* library = dlopen("libcuda.so.1", RTLD_LAZY | RTLD_NOLOAD);
  Driver all{};
  if (library == nullptr || !look_up(library, "cuCtxGetCurrent", all.cuCtxGetCurrent) ||
      !look_up(library, "cuCtxSetCurrent", all.cuCtxSetCurrent) ||
      !look_up(library, "cuCtxSynchronize", all.cuCtxSynchronize) ||
      !look_up(library, "cuCtxGetApiVersion", all.cuCtxGetApiVersion) ||
      !look_up(library, "cuStreamGetCtx", all.cuStreamGetCtx) ||
      !look_up(library, "cuPointerGetAttributes", all.cuPointerGetAttributes) ||
      !look_up(library, "cuPointerGetAttribute", all.cuPointerGetAttribute)) {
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
