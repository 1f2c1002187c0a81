#include "platform/process.hpp"

#include <exception>
#include <thread>

#if defined(_WIN32)
#include <process.h>
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#include <pthread.h>
#include <unistd.h>

#include <csignal>
#endif

namespace coscos::platform {
namespace {

const char in_this_library = 0;

#if defined(_WIN32)
void stay_loaded() {
  HMODULE module = nullptr;
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     &in_this_library, &module);
}

struct SignalsBlocked {};
#else
void stay_loaded() {
  Dl_info library{};
  if (dladdr(&in_this_library, &library) == 0) return;
  // This fails for the main program, which cannot be unloaded anyway. dlerror() clears the error,
  // so that the host does not find it.
  if (dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE) == nullptr) dlerror();
}

// Blocks signals while a thread is created, since a new thread inherits the mask. Faults stay
// unblocked, so that the host's crash handler still runs.
class SignalsBlocked {
 public:
  SignalsBlocked() {
    sigset_t all;
    sigfillset(&all);
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGPROF}) sigdelset(&all, fault);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  ~SignalsBlocked() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }
  SignalsBlocked(const SignalsBlocked&) = delete;
  SignalsBlocked& operator=(const SignalsBlocked&) = delete;

 private:
  sigset_t before_{};
};
#endif

}  // namespace

long process_id() noexcept { return getpid(); }

bool start_thread(void (*run)(void*), void* argument) noexcept {
  stay_loaded();
  [[maybe_unused]] const SignalsBlocked blocked;
  try {
    std::thread(run, argument).detach();
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace coscos::platform
