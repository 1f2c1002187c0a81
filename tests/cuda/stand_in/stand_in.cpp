#include "stand_in.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "cuda/driver.hpp"

struct CUstream_st {
  int context = 0;
};

struct CUgraph_st {
  std::vector<std::function<void()>> kernels;
};

namespace stand_in {
namespace {

struct Buffer {
  std::size_t bytes;
  cudaMemoryType type;
  int device;
  int context = 0;
  unsigned long long id = 0;
  bool forbidden_to_host = false;
  bool is_from_pool = false;
};

struct Work {
  cudaStream_t stream;
  int context;
  std::vector<const void*> touches;
  std::function<void()> run;

  [[nodiscard]] bool is_kernel() const { return touches.empty(); }
};

struct Capture {
  cudaStream_t stream;
  CUgraph_st graph = {};
  bool spoilt = false;
};

constexpr int device_count = 2;
std::mutex mutex;
std::map<char*, Buffer, std::less<>> buffers;
std::set<cudaStream_t> streams;
std::vector<Work> queue;
std::optional<Capture> capture;
int working_context = 0;  // that of the work which is running
unsigned long long allocations = 0;
// The device of each: the primary contexts, and a second one.
std::array<int, device_count + 1> context_handles{0, 1, 0};
std::set<std::pair<int, const void*>> loaded_kernels;  // by context
thread_local bool in_second_context = false;
thread_local cudaStreamCaptureMode capture_mode = cudaStreamCaptureModeGlobal;
thread_local int current_device = 0;
thread_local bool has_context = false;
thread_local cudaError_t last_error = cudaSuccess;

int context_number() { return in_second_context ? device_count : current_device; }

bool is_default(cudaStream_t stream) {
  return stream == nullptr || stream == cudaStreamLegacy || stream == cudaStreamPerThread;
}

bool is_alive(int context) {
  return context == device_count || machine().contexts.contains(context);
}

void end_context(int context) {
  std::erase_if(buffers, [&](const auto& entry) {
    return entry.second.context == context && munmap(entry.first, entry.second.bytes) == 0;
  });
  std::erase_if(streams, [&](cudaStream_t stream) {
    if (stream->context != context) return false;
    delete stream;
    return true;
  });
  std::erase_if(loaded_kernels, [&](const auto& entry) { return entry.first == context; });
}

bool spoils_capture(std::string_view name) {
  if (!capture) return false;
  const bool unsafe = name.starts_with("cudaMalloc") || name.starts_with("cudaFree") ||
                      name == "cudaStreamSynchronize" || name == "cudaMemcpy";
  const bool spoils = name == "cudaDeviceSynchronize" || name == "cuCtxSynchronize" ||
                      (unsafe && capture_mode != cudaStreamCaptureModeRelaxed);
  capture->spoilt = capture->spoilt || spoils;
  return spoils;
}

bool is_failing(const char* name) {
  EXPECT_FALSE(machine().is_in_host_callback) << name << " is called in a host callback";
  machine().calls.emplace_back(name);
  return machine().calls.size() == machine().failing_call;
}

// Counts a call of the runtime, then fails it or runs it: in a context on `device`, unless -1.
template <class Body>
cudaError_t call_on(int device, const char* name, Body body) {
  const std::lock_guard lock(mutex);
  Machine& m = machine();
  cudaError_t status = is_failing(name) ? cudaErrorUnknown : m.device_count_status;
  if (status == cudaSuccess && device >= 0) status = m.sticky_error;
  if (status == cudaSuccess && device >= 0 && !m.contexts.contains(device))
    status = m.context_status;
  if (status == cudaSuccess && spoils_capture(name)) status = cudaErrorStreamCaptureUnsupported;
  if (status != cudaSuccess) return last_error = status;
  m.initialised = true;
  if (device >= 0) {
    m.contexts.insert(current_device = device);
    has_context = true;
  }
  body();
  return device >= 0 && m.sticky_error != cudaSuccess ? last_error = m.sticky_error : status;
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
  if (spoils_capture(name)) return cudaErrorStreamCaptureUnsupported;
  return body();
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

bool is_reachable(const Buffer& buffer, int context) {
  if (buffer.type == cudaMemoryTypeUnregistered) return machine().pageable_memory_access;
  if (buffer.is_from_pool)
    return buffer.device == context_handles.at(context) || machine().pool_access;
  return buffer.type != cudaMemoryTypeDevice || buffer.context == context || machine().peer_access;
}

// Opens or closes the memory that only the work of that context may touch.
void protect(int context, int access) {
  for (const auto& [start, buffer] : buffers) {
    if (buffer.forbidden_to_host ||
        (buffer.type == cudaMemoryTypeDevice && is_reachable(buffer, context)))
      mprotect(start, buffer.bytes, access);
  }
}

void protect_managed(bool forbidden) {
  for (const auto& [start, buffer] : buffers) {
    if (buffer.type != cudaMemoryTypeManaged) continue;
    mprotect(start, buffer.bytes, forbidden ? PROT_NONE : PROT_READ | PROT_WRITE);
  }
}

template <class IsDue>
void drain_if(IsDue is_due) {
  protect_managed(false);
  for (const Work& work : queue) {
    if (!is_due(work)) continue;
    protect(work.context, PROT_READ | PROT_WRITE);
    working_context = work.context;
    work.run();
    protect(work.context, PROT_NONE);
  }
  std::erase_if(queue, is_due);
  protect_managed(std::ranges::any_of(queue, &Work::is_kernel));
}

void drain(cudaStream_t stream) {
  drain_if([&](const Work& work) {
    return work.stream == stream && (!is_default(stream) || work.context == context_number());
  });
}

void drain_device() {
  drain_if([](const Work& work) { return work.context == context_number(); });
}

void enqueue(cudaStream_t stream, std::vector<const void*> touches, std::function<void()> run) {
  ASSERT_TRUE(is_default(stream) ||
              (streams.contains(stream) && stream->context == context_number()));
  if (capture && capture->stream == stream) return capture->graph.kernels.push_back(std::move(run));
  queue.push_back({stream, context_number(), std::move(touches), std::move(run)});
  if (queue.back().is_kernel()) protect_managed(true);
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
  if (!upload) machine().bytes_to_host += bytes;
  if (machine().copies_take_no_time) return;
  enqueue(stream, {to, from}, [=] {
    std::memcpy(to, from, bytes);
    if (to == machine().dies_after_writing) machine().sticky_error = cudaErrorLaunchFailure;
  });
}

std::size_t device_bytes() {
  const std::lock_guard lock(mutex);
  std::size_t total = 0;
  for (const auto& [start, buffer] : buffers)
    total += buffer.type == cudaMemoryTypeDevice ? buffer.bytes : 0;
  return total;
}

cudaError_t allocate(const char* name, void** memory, std::size_t bytes, cudaMemoryType type) {
  const std::size_t held = device_bytes();
  if (type == cudaMemoryTypeDevice && held + bytes > machine().device_memory)
    return last_error = cudaErrorMemoryAllocation;
  return call(name, [&] {
    *memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    std::memset(*memory, 0x7f, bytes);
    buffers[static_cast<char*>(*memory)] = {bytes, type, current_device, context_number(),
                                            ++allocations};
    protect(context_number(), PROT_NONE);
    if (type == cudaMemoryTypeDevice)
      machine().peak_device_bytes = std::max(machine().peak_device_bytes, held + bytes);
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

void describe(const void* pointer, int attribute, void* value) {
  const Buffer buffer = find(pointer);
  using coscos::cuda::Driver;
  const bool known = buffer.type != cudaMemoryTypeUnregistered;
  if (attribute == Driver::context) {
    *static_cast<void**>(value) =
        known && !buffer.is_from_pool ? &context_handles.at(buffer.context) : nullptr;
  } else if (attribute == Driver::device_pointer) {
    const bool mapped = known && has_context && is_reachable(buffer, context_number());
    *static_cast<const void**>(value) = mapped ? pointer : nullptr;
  } else if (attribute == Driver::access_flags) {
    *static_cast<unsigned*>(value) = known && is_reachable(buffer, context_number()) ? 3 : 0;
  } else if (attribute == Driver::buffer_id) {
    *static_cast<unsigned long long*>(value) = buffer.id;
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
      *context = has_context ? &context_handles.at(context_number()) : nullptr;
      return 0;
    },
    [](void* context) {
      return call_driver("cuCtxSetCurrent", [&] {
        has_context = context != nullptr;
        in_second_context = context == &context_handles.back();
        current_device = has_context ? *static_cast<int*>(context) : 0;
        return 0;
      });
    },
    [] {
      EXPECT_TRUE(has_context);
      return call_driver("cuCtxSynchronize", []() -> int {
        if (!is_alive(context_number())) return cudaErrorContextIsDestroyed;
        drain_device();
        return machine().sticky_error;
      });
    },
    [](void* context, unsigned* /*version*/) -> int {
      const std::lock_guard lock(mutex);
      return is_alive(static_cast<int>(static_cast<int*>(context) - context_handles.data()))
                 ? 0
                 : cudaErrorContextIsDestroyed;
    },
    [](void* stream, void** context) {
      return call_driver("cuStreamGetCtx", [&]() -> int {
        const auto found = streams.find(static_cast<cudaStream_t>(stream));
        if (found == streams.end()) {
          ADD_FAILURE() << "asking about a destroyed stream is undefined behaviour";
          return cudaErrorInvalidResourceHandle;
        }
        *context = &context_handles.at((*found)->context);
        return 0;
      });
    },
    [](unsigned count, int* attributes, void** values, const void* pointer) {
      return call_driver("cuPointerGetAttributes", [&]() -> int {
        if (machine().sticky_error != cudaSuccess) return machine().sticky_error;
        if (find(pointer).type == cudaMemoryTypeUnregistered &&
            machine().unknown_pointer_status != 0) {
          return machine().unknown_pointer_status;
        }
        for (unsigned i = 0; i < count; ++i) {
          if (attributes[i] == coscos::cuda::Driver::access_flags) return cudaErrorInvalidValue;
          describe(pointer, attributes[i], values[i]);
        }
        return 0;
      });
    },
    [](void* value, int attribute, const void* pointer) {
      return call_driver("cuPointerGetAttribute", [&]() -> int {
        if (find(pointer).type == cudaMemoryTypeUnregistered) return cudaErrorInvalidValue;
        describe(pointer, attribute, value);
        return machine().sticky_error;
      });
    }};

}  // namespace

int current_context() { return has_context ? current_device : -1; }

void forget_current_context() {
  has_context = in_second_context = false;
  current_device = 0;
}

void enter_second_context() {
  has_context = in_second_context = machine().initialised = true;
  current_device = 0;
}

void destroy_second_context() {
  end_context(device_count);
  if (in_second_context) forget_current_context();
}

void forbid_host_access(void* pinned, bool forbidden) {
  Buffer& buffer = buffers.at(static_cast<char*>(pinned));
  buffer.forbidden_to_host = forbidden;
  mprotect(pinned, buffer.bytes, forbidden ? PROT_NONE : PROT_READ | PROT_WRITE);
}

Machine& machine() {
  static Machine instance;
  return instance;
}

void check_device_access(const void* address, std::size_t bytes) {
  if (!is_reachable(find(address, bytes), working_context))
    machine().sticky_error = cudaErrorIllegalAddress;
}

std::size_t kernels_loaded() { return loaded_kernels.size(); }
std::size_t live_resources() { return buffers.size() + streams.size(); }
std::size_t queued_work() { return queue.size(); }

cudaError_t load(const void* kernel) {
  const cudaError_t status =
      call("cudaFuncGetAttributes", [&] { loaded_kernels.emplace(context_number(), kernel); });
  return status != cudaSuccess ? status : machine().kernel_status;
}

cudaError_t launch(std::function<void()> thread, dim3 grid, dim3 block, cudaStream_t stream,
                   const void* kernel) {
  EXPECT_TRUE(grid.x > 0 && block.x > 0 && block.x <= 1024);
  if (machine().kernel_status != cudaSuccess) return machine().kernel_status;
  bool is_foreign = false;
  const cudaError_t status = call("cudaLaunchKernel", [&] {
    is_foreign =
        !is_default(stream) && (!streams.contains(stream) || stream->context != context_number());
    if (is_foreign) return;
    Machine& m = machine();
    if (kernel != nullptr && loaded_kernels.emplace(context_number(), kernel).second)
      ++m.lazy_loads;
    const std::size_t threads = std::size_t{grid.x} * block.x;
    m.threads_launched += threads;
    if (m.operations_per_thread * static_cast<double>(threads) > 2 * 1e11) {
      m.device_count_status = cudaErrorLaunchTimeout;
    }
    if (m.operations_per_thread > 0) return;
    enqueue(stream, {}, [=] {
      gridDim = grid;
      blockDim = block;
      for (blockIdx.x = 0; blockIdx.x < grid.x; ++blockIdx.x) {
        for (threadIdx.x = 0; threadIdx.x < block.x; ++threadIdx.x) thread();
      }
    });
  });
  return is_foreign ? cudaErrorInvalidResourceHandle : status;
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
cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr /*attribute*/, int /*device*/) {
  return call_on(-1, __func__, [&] { *value = machine().pageable_memory_access ? 1 : 0; });
}
cudaError_t cudaSetDevice(int device) {
  EXPECT_TRUE(device >= 0 && device < device_count);
  return call_on(device, __func__, [] { in_second_context = false; });
}
cudaError_t cudaPointerGetAttributes(cudaPointerAttributes* attributes, const void* pointer) {
  return call(__func__, [&] { *attributes = {find(pointer).type, find(pointer).device}; });
}

cudaError_t cudaMalloc(void** memory, std::size_t bytes) {
  return allocate(__func__, memory, bytes, cudaMemoryTypeDevice);
}
cudaError_t cudaMallocAsync(void** memory, std::size_t bytes, cudaStream_t /*stream*/) {
  const cudaError_t status = allocate(__func__, memory, bytes, cudaMemoryTypeDevice);
  if (status == cudaSuccess) buffers.at(static_cast<char*>(*memory)).is_from_pool = true;
  return status;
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
  return call(__func__, [&] { streams.insert(*stream = new CUstream_st{context_number()}); });
}
cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  return call(__func__, [&] {
    ASSERT_EQ(streams.erase(stream), 1U);
    EXPECT_EQ(stream->context, context_number());
    delete stream;
  });
}
cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return call(__func__, [&] { drain(stream); });
}
cudaError_t cudaDeviceSynchronize() { return call(__func__, drain_device); }

cudaError_t cudaDeviceReset() {
  return call_on(-1, __func__, [] {
    drain_if([](const Work& work) { return work.context == current_device; });
    end_context(current_device);
    machine().contexts.erase(current_device);
  });
}

cudaError_t cudaThreadExchangeStreamCaptureMode(cudaStreamCaptureMode* mode) {
  std::swap(*mode, capture_mode);
  return cudaSuccess;
}
cudaError_t cudaStreamBeginCapture(cudaStream_t stream, cudaStreamCaptureMode /*mode*/) {
  return call(__func__, [&] { capture = Capture{stream}; });
}
cudaError_t cudaStreamEndCapture(cudaStream_t /*stream*/, cudaGraph_t* graph) {
  const Capture ended = *std::exchange(capture, std::nullopt);
  *graph = ended.spoilt ? nullptr : new CUgraph_st(ended.graph);
  return ended.spoilt ? cudaErrorStreamCaptureInvalidated : cudaSuccess;
}
cudaError_t cudaGraphInstantiate(cudaGraphExec_t* runnable, cudaGraph_t graph,
                                 unsigned long long /*flags*/) {
  return call(__func__, [&] { *runnable = new CUgraph_st(*graph); });
}
cudaError_t cudaGraphLaunch(cudaGraphExec_t runnable, cudaStream_t stream) {
  return call(__func__, [&] {
    for (const auto& kernel : runnable->kernels) enqueue(stream, {}, kernel);
  });
}
cudaError_t cudaGraphDestroy(cudaGraph_t graph) {
  return call(__func__, [&] { delete graph; });
}
cudaError_t cudaGraphExecDestroy(cudaGraphExec_t runnable) { return cudaGraphDestroy(runnable); }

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
