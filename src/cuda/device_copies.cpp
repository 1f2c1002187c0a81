#include "cuda/device_copies.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <map>
#include <mutex>
#include <stdexcept>
#include <string>

#include "cuda/contexts.hpp"
#include "cuda/pointers.hpp"
#include "cuda/workspace.hpp"

namespace coscos::cuda {
namespace {

struct DeviceCopy {
  void* context;
  void* address;
  unsigned long long identity;
  bool is_lent = false;  // If it is, work that we do not wait for may read it.

  // A reset frees the copy, and CUDA may then reuse both its address and the handle of its context.
  [[nodiscard]] bool is_alive() const { return allocation_id(address) == identity; }
};

// The key is the address of the original. A node moves between two such maps without allocating.
using CopyMap = std::multimap<const void*, DeviceCopy>;

// An orphan is a copy whose original no longer exists. No holder of the lock waits for the device,
// because a destructor in a host callback may need the lock.
struct Copies {
  std::mutex mutex;
  CopyMap by_owner, idle_orphans, lent_orphans;
};

// It is never destroyed, because a static Periodic may outlive it.
Copies& copies() {
  static auto* const instance = new Copies;
  return *instance;
}

constinit std::atomic<bool> has_ever_copied = false;

// Returns the live copy in the current context, or null. The caller holds the lock.
DeviceCopy* find_copy(const SharedData& shared) {
  void* const context = current_context();
  auto [entry, end] = copies().by_owner.equal_range(shared.data);
  while (entry != end && entry->second.context != context) ++entry;
  if (entry == end) return nullptr;
  if (entry->second.is_alive()) return &entry->second;
  copies().by_owner.erase(entry);
  return nullptr;
}

void free_copy(const DeviceCopy& copy) {
  if (!driver_is_active() || !copy.is_alive()) return;
  in_context(copy.context, [&] {
    const RelaxedCaptureMode relaxed;
    if (copy.is_lent) check(cudaDeviceSynchronize(), "cudaDeviceSynchronize");
    Releaser<cudaFree>{}(copy.address);
  });
}

// After a failure, the orphans that are not yet freed stay in the map.
void free_all(CopyMap& orphans) {
  std::unique_lock lock(copies().mutex);
  while (!orphans.empty()) {
    auto orphan = orphans.extract(orphans.begin());
    lock.unlock();
    try {
      free_copy(orphan.mapped());
    } catch (...) {
      lock.lock();
      orphans.insert(std::move(orphan));
      throw;
    }
    lock.lock();
  }
}

// Freeing the orphans waits for the device, so it is the last resort before we report a full one.
void* allocate(std::size_t bytes) {
  void* memory = nullptr;
  cudaError_t status = cudaMalloc(&memory, bytes);
  if (status == cudaErrorMemoryAllocation) {
    static_cast<void>(cudaGetLastError());
    free_all(copies().idle_orphans);
    free_all(copies().lent_orphans);
    status = cudaMalloc(&memory, bytes);
  }
  check(status, "cudaMalloc");
  return memory;
}

void upload(const SharedData& shared, void* to, const Slot& slot) {
  for (std::size_t done = 0; done < shared.bytes; done += Slot::bytes) {
    const std::size_t bytes = std::min(Slot::bytes, shared.bytes - done);
    std::memcpy(slot.pinned.get(), static_cast<const char*>(shared.data) + done, bytes);
    check(cudaMemcpyAsync(static_cast<char*>(to) + done, slot.pinned.get(), bytes,
                          cudaMemcpyHostToDevice, slot.stream.get()),
          "cudaMemcpyAsync");
    check(cudaStreamSynchronize(slot.stream.get()), "cudaStreamSynchronize");
  }
}

const void* load_copy(const SharedData& shared, bool lends) {
  const auto known = [&]() -> const void* {
    const std::lock_guard lock(copies().mutex);
    DeviceCopy* copy = find_copy(shared);
    if (copy != nullptr && lends) copy->is_lent = true;
    return copy != nullptr ? copy->address : nullptr;
  };
  const void* address = known();
  if (address != nullptr) return address;
  // An ordinary call waits for the device anyway. cuda::load must not, and cudaFree may.
  if (!lends) free_all(copies().idle_orphans);

  // Callers take turns with the workspace, so only one of them copies. The lock above stays free
  // for the calls on streams. If the copy fails, the workspace has waited for it before this is
  // freed.
  const RelaxedCaptureMode relaxed;
  std::unique_ptr<void, Releaser<cudaFree>> memory;
  with_workspace([&](Workspace& workspace) {
    if ((address = known()) != nullptr) return;
    void* const allocated = allocate(shared.bytes);
    memory.reset(allocated);
    upload(shared, allocated, workspace.slots[0]);
    const DeviceCopy copy{current_context(), allocated, allocation_id(allocated), lends};
    const std::lock_guard lock(copies().mutex);
    copies().by_owner.emplace(shared.data, copy);
    has_ever_copied = true;
    address = memory.release();
  });
  return address;
}

}  // namespace

SharedData device_copy_of(const SharedData& shared) {
  return {shared.data != nullptr ? load_copy(shared, false) : nullptr, shared.bytes};
}

Job with_device_copy(Job job) {
  job.shared = device_copy_of(job.shared);
  return job;
}

Job with_lent_copy(Job job) {
  if (job.shared.data == nullptr) return job;
  const std::lock_guard lock(copies().mutex);
  const DeviceCopy* copy = find_copy(job.shared);
  if (copy == nullptr || !copy->is_lent) {
    throw std::invalid_argument(
        "a call on a stream cannot copy f to the GPU; call cuda::load(f) first, in the stream's "
        "context");
  }
  job.shared.data = copy->address;
  return job;
}

const void* lend_copy(const SharedData& shared) {
  require_device();
  return load_copy(shared, true);
}

// Any call of CUDA here could wait, spoil a capture, or be illegal in a host callback.
void forget_copies(const SharedData& shared) noexcept {
  if (!has_ever_copied || is_lost_in_fork()) return;
  const std::lock_guard lock(copies().mutex);
  while (auto copy = copies().by_owner.extract(shared.data)) {
    CopyMap& orphans = copy.mapped().is_lent ? copies().lent_orphans : copies().idle_orphans;
    orphans.insert(std::move(copy));
  }
}

void free_orphaned_copies() {
  if (!has_ever_copied || is_lost_in_fork()) return;
  free_all(copies().idle_orphans);
  try {
    free_all(copies().lent_orphans);
  } catch (const BackendError& error) {
    throw BackendError(std::string(error.what()) +
                       "; cuda::release_buffers() must wait for the device, so call it again when "
                       "no thread is capturing a graph");
  }
}

}  // namespace coscos::cuda
