#include "cuda/workspace.hpp"

#include <map>
#include <mutex>

#include "cuda/contexts.hpp"

namespace coscos::cuda {
namespace {

struct Guarded {
  std::mutex mutex;
  std::unique_ptr<Workspace> workspace;
};

struct Registry {
  std::mutex mutex;
  std::map<int, Guarded> by_device;
};

// Never destroyed: at exit the runtime may have gone first.
Registry& registry() {
  static auto* const instance = new Registry;
  return *instance;
}

void* allocate_on_device(std::size_t bytes) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, bytes), "cudaMalloc");
  return memory;
}

}  // namespace

Slot::Slot() : device(allocate_on_device(bytes)) {
  void* memory = nullptr;
  check(cudaMallocHost(&memory, bytes), "cudaMallocHost");
  pinned.reset(memory);
  cudaStream_t handle = nullptr;
  check(cudaStreamCreateWithFlags(&handle, cudaStreamNonBlocking), "cudaStreamCreateWithFlags");
  stream.reset(handle);
}

// Destroying a stream does not wait for its transfers, which use the buffers.
Slot::~Slot() { Releaser<cudaStreamSynchronize>{}(stream.get()); }

Workspace::Slots& Workspace::slots() {
  if (!slots_) slots_ = std::make_unique<Slots>();
  return *slots_;
}

void with_workspace(const std::function<void(Workspace&)>& use) {
  const int device = current_device();
  std::unique_lock finding(registry().mutex);
  Guarded& guarded = registry().by_device[device];
  finding.unlock();

  const std::lock_guard turn(guarded.mutex);
  if (!guarded.workspace) guarded.workspace = std::make_unique<Workspace>();
  try {
    use(*guarded.workspace);
  } catch (...) {
    guarded.workspace.reset();
    throw;
  }
}

void release_buffers() {
  if (!started() && !driver_is_active()) return;
  const std::lock_guard finding(registry().mutex);
  for (auto& entry : registry().by_device) {
    Guarded& guarded = entry.second;
    const std::lock_guard turn(guarded.mutex);
    if (guarded.workspace) on_device(entry.first, [&] { guarded.workspace.reset(); });
  }
}

}  // namespace coscos::cuda
