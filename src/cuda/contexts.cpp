#include "cuda/contexts.hpp"

#include "cuda/backend.hpp"
#include "cuda/driver.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

// The driver numbers its errors as the runtime does.
void check_driver(int status, const char* call) { check(static_cast<cudaError_t>(status), call); }

void set_context(void* context) {
  check_driver(driver().cuCtxSetCurrent(context), "cuCtxSetCurrent");
}

// Not by cudaSetDevice, which would create a context where the caller had none.
void restoring_context(const std::function<void()>& use) {
  void* const callers = current_context();
  try {
    use();
    set_context(callers);
  } catch (...) {
    driver().cuCtxSetCurrent(callers);
    throw;
  }
}

}  // namespace

int current_device() {
  int device = 0;
  check(cudaGetDevice(&device), "cudaGetDevice");
  return device;
}

void* current_context() {
  void* context = nullptr;
  return driver_is_initialised() && driver().cuCtxGetCurrent(&context) == 0 ? context : nullptr;
}

unsigned long long allocation_id(const void* pointer) {
  unsigned long long id = 0;
  if (!driver_is_initialised()) return id;
  int attribute = Driver::buffer_id;
  void* value = &id;
  check_driver(driver().cuPointerGetAttributes(1, &attribute, &value, pointer),
               "cuPointerGetAttributes");
  return id;
}

BesideCaptures::BesideCaptures() {
  check(cudaThreadExchangeStreamCaptureMode(&mode_), "cudaThreadExchangeStreamCaptureMode");
}

BesideCaptures::~BesideCaptures() {
  if (cudaThreadExchangeStreamCaptureMode(&mode_) != cudaSuccess)
    static_cast<void>(cudaGetLastError());
}

void in_context(void* context, const std::function<void()>& use) {
  if (context == current_context()) return use();
  restoring_context([&] {
    set_context(context);
    use();
  });
}

void on_device(int device, const std::function<void()>& use) {
  if (device == current_device()) return use();
  if (!driver_is_initialised())
    throw BackendError("back end cuda failed: its driver has shut down");
  restoring_context([&] {
    check(cudaSetDevice(device), "cudaSetDevice");
    use();
  });
}

Location locate(const void* pointer) {
  Location found{Memory::host, 0, nullptr};
  unsigned type = 0;
  unsigned managed = 0;
  int attributes[] = {Driver::memory_type, Driver::is_managed, Driver::device_ordinal,
                      Driver::context};
  void* values[] = {&type, &managed, &found.device, &found.context};
  const int status = driver().cuPointerGetAttributes(4, attributes, values, pointer);
  if (status == Driver::not_initialised || status == Driver::shutting_down) return found;
  // Memory of an unknown kind is not safe for the CPU.
  check_driver(status, "cuPointerGetAttributes");
  if (type == Driver::device_memory) found.memory = Memory::device;
  if (managed != 0) found.memory = Memory::managed;
  return found;
}

void await_managed(const Location& array) {
  const auto synchronise = [] { check_driver(driver().cuCtxSynchronize(), "cuCtxSynchronize"); };
  void* const callers = current_context();
  if (callers != nullptr) synchronise();
  if (array.context != nullptr && array.context != callers) in_context(array.context, synchronise);
}

}  // namespace coscos::cuda
