#include "stand_in.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>

#include <algorithm>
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
thread_local int current_device = 0;
thread_local cudaError_t last_error = cudaSuccess;

// Counts a call, then fails it or runs it.
template <class Body>
cudaError_t call(const char* name, Body body) {
  const std::lock_guard lock(mutex);
  Machine& m = machine();
  m.calls.emplace_back(name);
  cudaError_t status = m.calls.size() == m.failing_call ? cudaErrorUnknown : m.device_count_status;
  if (status == cudaSuccess) {
    m.initialised = true;
    body();
  } else {
    last_error = status;
  }
  return status;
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

void drain(cudaStream_t stream) {
  const auto is_due = [&](const Work& work) {
    return work.stream == stream && (stream != nullptr || work.device == current_device);
  };
  for (const Work& work : queue) {
    if (!is_due(work)) continue;
    protect(work.device, PROT_READ | PROT_WRITE);
    work.run();
    protect(work.device, PROT_NONE);
  }
  std::erase_if(queue, is_due);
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

}  // namespace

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

using namespace stand_in;

const char* cudaGetErrorString(cudaError_t /*error*/) { return "injected failure"; }
cudaError_t cudaGetLastError() { return std::exchange(last_error, cudaSuccess); }

cudaError_t cudaDriverGetVersion(int* version) {
  *version = machine().driver_version;
  return cudaSuccess;
}
cudaError_t cudaGetDeviceCount(int* count) {
  return call(__func__, [&] { *count = device_count; });
}
cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*device*/) {
  return call(__func__, [&] { *properties = {"stand-in", 8, 6, 1 << 30}; });
}
cudaError_t cudaGetDevice(int* device) {
  return call(__func__, [&] { *device = current_device; });
}
cudaError_t cudaSetDevice(int device) {
  EXPECT_TRUE(device >= 0 && device < device_count);
  return call(__func__, [&] { current_device = device; });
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
