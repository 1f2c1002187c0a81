#include "stand_in.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <mutex>
#include <set>
#include <utility>

#include "cuda/driver.hpp"

struct CUstream_st {
  int device = 0;
};

namespace stand_in {
namespace {

struct Buffer {
  std::size_t bytes;
  cudaMemoryType type;
  int device;
};

struct Work {
  cudaStream_t stream;
  int device;
  std::vector<const void*> touches;
  std::function<void()> run;
};

constexpr int device_count = 2;
std::mutex mutex;
std::map<char*, Buffer, std::less<>> buffers;
std::set<cudaStream_t> streams;
std::vector<Work> queue;
std::array<int, device_count> context_handles{0, 1};
thread_local int current_device = 0;
thread_local bool has_context = false;
thread_local cudaError_t last_error = cudaSuccess;

bool is_failing(const char* name) {
  machine().calls.emplace_back(name);
  return machine().calls.size() == machine().failing_call;
}

// Counts a call of the runtime, then fails it or runs it: in a context on `device`, unless -1.
template <class Body>
cudaError_t call_on(int device, const char* name, Body body) {
  const std::lock_guard lock(mutex);
  Machine& m = machine();
  cudaError_t status = is_failing(name) ? cudaErrorUnknown : m.device_count_status;
  if (status == cudaSuccess && device >= 0 && !m.contexts.contains(device))
    status = m.context_status;
  if (status != cudaSuccess) return last_error = status;
  m.initialised = true;
  if (device >= 0) {
    m.contexts.insert(current_device = device);
    has_context = true;
  }
  body();
  return status;
}

template <class Body>
cudaError_t call(const char* name, Body body) {
  return call_on(current_device, name, body);
}

// The driver works even where it is too old for the runtime, and creates nothing.
template <class Body>
int call_driver(const char* name, Body body) {
  const std::lock_guard lock(mutex);
  if (is_failing(name)) return cudaErrorUnknown;
  body();
  return 0;
}

// The buffer that holds [pointer, pointer + bytes), or ordinary host memory.
Buffer find(const void* pointer, std::size_t bytes = 1) {
  const auto* at = static_cast<const char*>(pointer);
  auto after = buffers.upper_bound(at);
  if (after != buffers.begin()) {
    const auto& [start, buffer] = *--after;
    if (at < start + buffer.bytes) {
      EXPECT_LE(at + bytes, start + buffer.bytes) << "past the end of a buffer";
      return buffer;
    }
  }
  return {0, cudaMemoryTypeUnregistered, -1};
}

void protect(int device, int access) {
  for (const auto& [start, buffer] : buffers) {
    if (buffer.type == cudaMemoryTypeDevice && buffer.device == device)
      mprotect(start, buffer.bytes, access);
  }
}

template <class IsDue>
void drain_if(IsDue is_due) {
  for (const Work& work : queue) {
    if (!is_due(work)) continue;
    protect(work.device, PROT_READ | PROT_WRITE);
    work.run();
    protect(work.device, PROT_NONE);
  }
  std::erase_if(queue, is_due);
}

void drain(cudaStream_t stream) {
  drain_if([&](const Work& work) {
    return work.stream == stream && (stream != nullptr || work.device == current_device);
  });
}

void drain_device() {
  drain_if([](const Work& work) { return work.device == current_device; });
}

void enqueue(cudaStream_t stream, std::vector<const void*> touches, std::function<void()> run) {
  ASSERT_TRUE(stream == nullptr || (streams.contains(stream) && stream->device == current_device));
  queue.push_back({stream, current_device, std::move(touches), std::move(run)});
  std::set<cudaStream_t> busy;
  for (const Work& work : queue) busy.insert(work.stream);
  machine().peak_busy_streams = std::max(machine().peak_busy_streams, busy.size());
}

void enqueue_copy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind,
                  cudaStream_t stream) {
  const bool upload = kind == cudaMemcpyHostToDevice;
  EXPECT_EQ(find(upload ? to : from, bytes).type, cudaMemoryTypeDevice);
  // Only pinned memory lets a copy overlap work.
  EXPECT_TRUE(stream == nullptr || find(upload ? from : to, bytes).type == cudaMemoryTypeHost);
  enqueue(stream, {to, from}, [=] { std::memcpy(to, from, bytes); });
}

cudaError_t allocate(const char* name, void** memory, std::size_t bytes, cudaMemoryType type) {
  return call(name, [&] {
    *memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    std::memset(*memory, 0x7f, bytes);
    buffers[static_cast<char*>(*memory)] = {bytes, type, current_device};
    protect(current_device, PROT_NONE);
    std::size_t total = 0;
    for (const auto& [start, buffer] : buffers)
      total += buffer.type == cudaMemoryTypeDevice ? buffer.bytes : 0;
    machine().peak_device_bytes = std::max(machine().peak_device_bytes, total);
  });
}

cudaError_t release(const char* name, void* memory, bool pinned) {
  return call(name, [&] {
    auto* start = static_cast<char*>(memory);
    const Buffer buffer = buffers.at(start);
    EXPECT_EQ(buffer.type == cudaMemoryTypeHost, pinned);
    for (const Work& work : queue) {
      for (const void* at : work.touches) {
        ASSERT_FALSE(at >= start && at < start + buffer.bytes) << "freed while in use";
      }
    }
    munmap(start, buffer.bytes);
    buffers.erase(start);
  });
}

void describe(const Buffer& buffer, int attribute, void* value) {
  using coscos::cuda::Driver;
  const bool known = buffer.type != cudaMemoryTypeUnregistered;
  if (attribute == Driver::context) {
    *static_cast<void**>(value) = known ? &context_handles.at(buffer.device) : nullptr;
  } else if (attribute == Driver::memory_type) {
    *static_cast<unsigned*>(value) = std::min<unsigned>(buffer.type, Driver::device_memory);
  } else if (attribute == Driver::is_managed) {
    *static_cast<unsigned*>(value) = buffer.type == cudaMemoryTypeManaged ? 1 : 0;
  } else {
    EXPECT_EQ(attribute, Driver::device_ordinal);
    *static_cast<int*>(value) = known ? buffer.device : -2;
  }
}

constexpr coscos::cuda::Driver driver{
    [](void** context) {
      *context = has_context ? &context_handles.at(current_device) : nullptr;
      return 0;
    },
    [](void* context) {
      return call_driver("cuCtxSetCurrent", [&] {
        has_context = context != nullptr;
        current_device = has_context ? *static_cast<int*>(context) : 0;
      });
    },
    [] {
      EXPECT_TRUE(has_context);
      return call_driver("cuCtxSynchronize", drain_device);
    },
    [](unsigned count, int* attributes, void** values, const void* pointer) {
      return call_driver("cuPointerGetAttributes", [&] {
        for (unsigned i = 0; i < count; ++i) describe(find(pointer), attributes[i], values[i]);
      });
    }};

}  // namespace

int current_context() { return has_context ? current_device : -1; }

void forget_current_context() {
  has_context = false;
  current_device = 0;
}

Machine& machine() {
  static Machine instance;
  return instance;
}

std::size_t live_resources() { return buffers.size() + streams.size(); }
std::size_t queued_work() { return queue.size(); }

cudaError_t probe() {
  const cudaError_t status = call("cudaFuncGetAttributes", [] {});
  return status != cudaSuccess ? status : machine().kernel_status;
}

cudaError_t launch(std::function<void()> thread, dim3 grid, dim3 block, cudaStream_t stream) {
  EXPECT_TRUE(grid.x > 0 && block.x > 0 && block.x <= 1024);
  if (machine().kernel_status != cudaSuccess) return machine().kernel_status;
  return call("cudaLaunchKernel", [&] {
    enqueue(stream, {}, [=] {
      gridDim = grid;
      blockDim = block;
      for (blockIdx.x = 0; blockIdx.x < grid.x; ++blockIdx.x) {
        for (threadIdx.x = 0; threadIdx.x < block.x; ++threadIdx.x) thread();
      }
    });
  });
}

}  // namespace stand_in

bool coscos::cuda::driver_is_initialised() {
  const std::lock_guard lock(stand_in::mutex);
  return stand_in::machine().initialised;
}

const coscos::cuda::Driver& coscos::cuda::driver() { return stand_in::driver; }

using namespace stand_in;

const char* cudaGetErrorString(cudaError_t /*error*/) { return "injected failure"; }
cudaError_t cudaGetLastError() { return std::exchange(last_error, cudaSuccess); }

cudaError_t cudaDriverGetVersion(int* version) {
  *version = machine().driver_version;
  return cudaSuccess;
}
cudaError_t cudaGetDeviceCount(int* count) {
  return call_on(-1, __func__, [&] { *count = device_count; });
}
cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*device*/) {
  return call_on(-1, __func__, [&] {
    *properties = {"stand-in", machine().compute_capability, 6, 1 << 30};
  });
}
cudaError_t cudaGetDevice(int* device) {
  return call_on(-1, __func__, [&] { *device = current_device; });
}
cudaError_t cudaSetDevice(int device) {
  EXPECT_TRUE(device >= 0 && device < device_count);
  return call_on(device, __func__, [] {});
}
cudaError_t cudaPointerGetAttributes(cudaPointerAttributes* attributes, const void* pointer) {
  return call(__func__, [&] { *attributes = {find(pointer).type, find(pointer).device}; });
}

cudaError_t cudaMalloc(void** memory, std::size_t bytes) {
  return allocate(__func__, memory, bytes, cudaMemoryTypeDevice);
}
cudaError_t cudaMallocManaged(void** memory, std::size_t bytes) {
  return allocate(__func__, memory, bytes, cudaMemoryTypeManaged);
}
cudaError_t cudaMallocHost(void** memory, std::size_t bytes) {
  return allocate(__func__, memory, bytes, cudaMemoryTypeHost);
}
cudaError_t cudaFree(void* memory) { return release(__func__, memory, false); }
cudaError_t cudaFreeHost(void* memory) { return release(__func__, memory, true); }

cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  return call(__func__, [&] { streams.insert(*stream = new CUstream_st{current_device}); });
}
cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  return call(__func__, [&] {
    ASSERT_EQ(streams.erase(stream), 1U);
    delete stream;
  });
}
cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return call(__func__, [&] { drain(stream); });
}
cudaError_t cudaDeviceSynchronize() { return call(__func__, drain_device); }

cudaError_t cudaMemcpy(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind) {
  return call(__func__, [&] {
    enqueue_copy(to, from, bytes, kind, nullptr);
    drain(nullptr);
  });
}
cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind,
                            cudaStream_t stream) {
  return call(__func__, [&] { enqueue_copy(to, from, bytes, kind, stream); });
}
