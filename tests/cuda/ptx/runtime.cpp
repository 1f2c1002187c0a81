// Just enough of cudart for nvcc's own host stubs to launch translated PTX: one device, whose
// streams finish at once, and which reaches only what CUDA has allocated.
#include <cuda_runtime_api.h>

#include <cstdlib>
#include <cstring>
#include <utility>

#include "ptx.hpp"

using namespace ptx;

static std::map<const void*, std::string>& names() {
  static std::map<const void*, std::string> all;
  return all;
}

static std::map<uint64_t, uint64_t> allocations;  // the start of each, by its end
static cudaError_t launch_status = cudaSuccess;
extern "C" char __executable_start[],
    _end[];  // The linker defines these. A module's tables lie between.

uint64_t ptx::checked(uint64_t address, bool is_global) {
  const auto at = [](const void* pointer) { return reinterpret_cast<uint64_t>(pointer); };
  const auto allocation = allocations.upper_bound(address);
  constexpr uint64_t stack_bytes = 1 << 20;
  const bool on_stack = address - at(__builtin_frame_address(0)) < stack_bytes;
  const bool reachable = (allocation != allocations.end() && allocation->second <= address) ||
                         (at(__executable_start) <= address && address < at(_end)) ||
                         (on_stack && !is_global);
  if (!reachable) launch_status = cudaErrorIllegalAddress;
  return address;
}

extern "C" {
void** __cudaRegisterFatBinary(void* binary) { return static_cast<void**>(binary); }
void __cudaRegisterFatBinaryEnd(void**) {}
void __cudaUnregisterFatBinary(void**) {}
void __cudaRegisterVar(...) {}
void __cudaRegisterFunction(void**, const char* stub, char*, const char* name, ...) {
  names()[stub] = name;
}
void __cudaGetKernel() { std::abort(); }  // these three serve only <<<>>>
void __cudaLaunchKernel() { std::abort(); }
void __cudaPopCallConfiguration() { std::abort(); }

cudaError_t cudaLaunchKernel(const void* stub, dim3 grid, dim3 block, void** arguments, size_t,
                             cudaStream_t) {
  Kernel& kernel = *Kernel::by_name().at(names().at(stub));
  ++kernel.launches;
  r_nctaid_x = grid.x;
  r_ntid_x = block.x;
  for (r_ctaid_x = 0; r_ctaid_x < grid.x; ++r_ctaid_x)
    for (r_tid_x = 0; r_tid_x < block.x; ++r_tid_x) kernel.thread(arguments);
  return std::exchange(launch_status, cudaSuccess);
}

cudaError_t cudaGetDeviceCount(int* count) { return *count = 1, cudaSuccess; }
cudaError_t cudaGetDevice(int* device) { return *device = 0, cudaSuccess; }
cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr, int) {
  return *value = 0, cudaSuccess;
}
cudaError_t cudaDriverGetVersion(int* version) { return *version = CUDART_VERSION, cudaSuccess; }
cudaError_t cudaGetDeviceProperties(cudaDeviceProp* about, int) {
  *about = {};
  about->major = 99;
  return cudaSuccess;
}
cudaError_t cudaMalloc(void** memory, size_t bytes) {
  *memory = std::malloc(bytes);
  const auto start = reinterpret_cast<uint64_t>(*memory);
  allocations[start + bytes] = start;
  return cudaSuccess;
}
cudaError_t cudaMallocHost(void** memory, size_t bytes) { return cudaMalloc(memory, bytes); }
cudaError_t cudaFree(void* memory) {
  allocations.erase(allocations.upper_bound(reinterpret_cast<uint64_t>(memory)));
  return std::free(memory), cudaSuccess;
}
cudaError_t cudaFreeHost(void* memory) { return cudaFree(memory); }
cudaError_t cudaMemcpy(void* to, const void* from, size_t bytes, cudaMemcpyKind) {
  return std::memcpy(to, from, bytes), cudaSuccess;
}
cudaError_t cudaMemcpyAsync(void* to, const void* from, size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t) {
  return cudaMemcpy(to, from, bytes, kind);
}
cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned) {
  return *stream = cudaStreamPerThread, cudaSuccess;
}
cudaError_t cudaStreamDestroy(cudaStream_t) { return cudaSuccess; }
cudaError_t cudaStreamSynchronize(cudaStream_t) { return cudaSuccess; }
cudaError_t cudaDeviceSynchronize() { return cudaSuccess; }
cudaError_t cudaThreadExchangeStreamCaptureMode(cudaStreamCaptureMode*) { return cudaSuccess; }
cudaError_t cudaSetDevice(int) { return cudaSuccess; }
cudaError_t cudaFuncGetAttributes(cudaFuncAttributes*, const void*) { return cudaSuccess; }
cudaError_t cudaGetLastError() { return cudaSuccess; }
const char* cudaGetErrorString(cudaError_t) { return "no error"; }
}
