#include "cuda/workspace.hpp"

#include <atomic>
#include <map>
#include <mutex>

#include "cuda/contexts.hpp"
#include "cuda/device_copies.hpp"
#include "cuda/pointers.hpp"

namespace coscos::cuda {
namespace {

struct Guarded {
  std::mutex mutex;
  std::unique_ptr<Workspace> workspace;
};

struct Registry {
  std::mutex mutex;
  std::map<void*, Guarded> by_context;
};

// The registry is never destroyed, because at exit the CUDA runtime may already have shut down.
Registry& registry() {
  static auto* const instance = new Registry;
  return *instance;
}

constinit std::atomic<int> workspaces = 0;

void* allocate_on_device(std::size_t bytes) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, bytes), "cudaMalloc");
  return memory;
}

// Resetting a device, or destroying a context, frees everything in it. CUDA may since have reused
// the addresses and handles, so we must not free them again.
void forget_if_dead(std::unique_ptr<Workspace>& workspace) {
  if (!workspace || workspace->is_alive()) return;
  workspace->abandon();
  workspace.reset();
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
Slot::~Slot() {
  if (stream) Releaser<cudaStreamSynchronize>{}(stream.get());
}

Workspace::Workspace() : identity_(allocation_id(slots[0].device.get())) { ++workspaces; }
Workspace::~Workspace() { --workspaces; }

bool Workspace::is_alive() const { return allocation_id(slots[0].device.get()) == identity_; }

void Workspace::abandon() {
  for (Slot& slot : slots) {
    static_cast<void>(slot.pinned.release());
    static_cast<void>(slot.device.release());
    static_cast<void>(slot.stream.release());
  }
}

void with_workspace(const std::function<void(Workspace&)>& use) {
  const RelaxedCaptureMode relaxed;
  check(probe_kernels(), "cudaFuncGetAttributes");  // It also gives this thread a context.
  std::unique_lock finding(registry().mutex);
  Guarded& guarded = registry().by_context[current_context()];
  finding.unlock();

  const std::lock_guard turn(guarded.mutex);
  forget_if_dead(guarded.workspace);
  if (!guarded.workspace) guarded.workspace = std::make_unique<Workspace>();
  try {
    use(*guarded.workspace);
  } catch (...) {
    guarded.workspace.reset();
    throw;
  }
}

void release_buffers() {
  free_orphaned_copies();
  if (workspaces == 0 || is_lost_in_fork()) return;
  const std::lock_guard finding(registry().mutex);
  for (auto& entry : registry().by_context) {
    Guarded& guarded = entry.second;
    const std::lock_guard turn(guarded.mutex);
    forget_if_dead(guarded.workspace);
    if (guarded.workspace) in_context(entry.first, [&] { guarded.workspace.reset(); });
  }
}

}  // namespace coscos::cuda
