// Finds the devices, and the reason if CUDA cannot be used.
#include <pthread.h>

#include <atomic>
#include <string>

#include "cuda/backend.hpp"
#include "cuda/contexts.hpp"
#include "cuda/driver.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {
namespace {

enum class State { untouched, started, lost_in_fork };
constinit std::atomic<State> state = State::untouched;

[[gnu::constructor]] void watch_for_fork() {
  pthread_atfork(nullptr, nullptr, [] {
    if (state == State::started) state = State::lost_in_fork;
  });
}

// Returns a message that names a remedy, or null if we know none for this status.
const char* explain(cudaError_t status) {
  constexpr const char* no_driver = "no driver; install NVIDIA's driver";
  constexpr const char* old_driver = "driver too old for this build's CUDA toolkit; update it";
  switch (status) {
    case cudaErrorInsufficientDriver: {
      int version = 0;
      return cudaDriverGetVersion(&version) == cudaSuccess && version > 0 ? old_driver : no_driver;
    }
    case cudaErrorStubLibrary: return no_driver;
    case cudaErrorUnsupportedPtxVersion: return old_driver;
    case cudaErrorContextIsDestroyed:
      return "the current context has been destroyed; make a live one current";
    case cudaErrorNoDevice: return "no device; the driver sees no GPU";
    case cudaErrorNoKernelImageForDevice:
    case cudaErrorInvalidDeviceFunction:
      return "unsupported architecture; add this GPU's to CMAKE_CUDA_ARCHITECTURES";
    case cudaErrorStreamCaptureUnsupported:
      return "a graph is being captured; a call on device or managed arrays then needs "
             "Options::stream";
    default: return nullptr;
  }
}

// Clears our error from the thread's last error, where the caller's next check would find it.
const char* consume(cudaError_t status) {
  const char* reason = explain(status);
  static_cast<void>(cudaGetLastError());
  return reason != nullptr ? reason : cudaGetErrorString(status);
}

// Sets `count`. If there is no device, it returns the reason.
std::string_view count_devices(int& count) {
  count = 0;
  if (state == State::lost_in_fork) {
    return "CUDA was initialised before this process was forked; start a new process instead";
  }
  cudaError_t status = cudaGetDeviceCount(&count);
  if (status == cudaSuccess && count == 0) status = cudaErrorNoDevice;
  if (status != cudaSuccess) return consume(status);
  state = State::started;
  return {};
}

// Probing the kernels would create a context. So this only detects a GPU that is too old, and the
// first launch reports any other mismatch.
cudaError_t probe_architecture() {
  int device = 0;
  cudaDeviceProp about{};
  cudaError_t status = cudaGetDevice(&device);
  if (status == cudaSuccess) status = cudaGetDeviceProperties(&about, device);
  const bool too_old =
      status == cudaSuccess && 100 * about.major + 10 * about.minor < oldest_architecture();
  return too_old ? cudaErrorNoKernelImageForDevice : status;
}

}  // namespace

void check(cudaError_t status, const char* call) {
  if (status == cudaSuccess) return;
  throw BackendError(std::string("back end cuda failed in ") + call + ": " + consume(status));
}

bool compiled() noexcept { return true; }

bool is_lost_in_fork() { return state == State::lost_in_fork; }

void require_device() {
  int count = 0;
  const std::string_view reason = state == State::started ? "" : count_devices(count);
  if (!reason.empty()) throw BackendError("back end cuda is unavailable: " + std::string(reason));
}

bool driver_is_active() { return state != State::lost_in_fork && driver_is_initialised(); }

std::string_view unavailable_reason() {
  int count = 0;
  if (const std::string_view reason = count_devices(count); !reason.empty()) return reason;
  const cudaError_t status = current_context() != nullptr ? probe_kernels() : probe_architecture();
  return status == cudaSuccess ? std::string_view{} : consume(status);
}

std::vector<Device> devices() {
  int count = 0;
  std::vector<Device> found;
  if (!count_devices(count).empty()) return found;
  for (int index = 0; index < count; ++index) {
    cudaDeviceProp about{};
    check(cudaGetDeviceProperties(&about, index), "cudaGetDeviceProperties");
    found.push_back({index, about.name, about.major, about.minor, about.totalGlobalMem});
  }
  return found;
}

}  // namespace coscos::cuda
