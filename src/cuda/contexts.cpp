#include "cuda/contexts.hpp"

#include "cuda/driver.hpp"

namespace coscos::cuda {
namespace {

void* context_even_if_dead() {
  void* context = nullptr;
  return driver_is_initialised() && driver().cuCtxGetCurrent(&context) == 0 ? context : nullptr;
}

void set_context(void* context) {
  check_driver(driver().cuCtxSetCurrent(context), "cuCtxSetCurrent");
}

// cudaSetDevice cannot restore the caller's state, because it creates a context where there was
// none.
void restoring_context(const std::function<void()>& use) {
  void* const callers = context_even_if_dead();
  try {
    use();
    set_context(callers);
  } catch (...) {
    driver().cuCtxSetCurrent(callers);
    throw;
  }
}

}  // namespace

void* current_context() {
  void* const context = context_even_if_dead();
  unsigned version = 0;
  return context != nullptr && driver().cuCtxGetApiVersion(context, &version) == 0 ? context
                                                                                   : nullptr;
}

bool context_exists() { return driver_is_active() && current_context() != nullptr; }

void* context_of(Stream stream) {
  if (stream == nullptr || stream == cudaStreamLegacy || stream == cudaStreamPerThread)
    return nullptr;
  void* context = nullptr;
  const int status = driver().cuStreamGetCtx(stream, &context);
  // After an error the launch stays in the current context, and reports a mismatch itself.
  return status == 0 ? context : nullptr;
}

RelaxedCaptureMode::RelaxedCaptureMode() {
  check(cudaThreadExchangeStreamCaptureMode(&mode_), "cudaThreadExchangeStreamCaptureMode");
}

RelaxedCaptureMode::~RelaxedCaptureMode() {
  if (cudaThreadExchangeStreamCaptureMode(&mode_) != cudaSuccess)
    static_cast<void>(cudaGetLastError());
}

void in_context(void* context, const std::function<void()>& use) {
  if (context == context_even_if_dead()) return use();
  restoring_context([&] {
    set_context(context);
    use();
  });
}

void in_context_of(const Location& memory, const std::function<void()>& use) {
  if (memory.context != nullptr) return in_context(memory.context, use);
  int device = 0;
  check(cudaGetDevice(&device), "cudaGetDevice");
  if (memory.device == device) return use();
  if (!driver_is_initialised())
    throw BackendError("back end cuda failed: its driver has shut down");
  restoring_context([&] {
    check(cudaSetDevice(memory.device), "cudaSetDevice");
    use();
  });
}

}  // namespace coscos::cuda
