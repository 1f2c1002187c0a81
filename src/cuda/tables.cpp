#include "cuda/tables.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <map>
#include <mutex>
#include <stdexcept>
#include <vector>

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

struct Copies {
  std::mutex mutex;
  std::multimap<const void*, DeviceCopy> by_table;
  std::vector<DeviceCopy> orphans;
};

// It is never destroyed, because a static Periodic may outlive it.
Copies& copies() {
  static auto* const instance = new Copies;
  return *instance;
}

constinit std::atomic<bool> has_ever_copied = false;

// Returns the live copy in the current context, or null. The caller holds the lock.
DeviceCopy* find_copy(const SharedTable& table) {
  void* const context = current_context();
  auto [entry, end] = copies().by_table.equal_range(table.data);
  while (entry != end && entry->second.context != context) ++entry;
  if (entry == end) return nullptr;
  if (entry->second.is_alive()) return &entry->second;
  copies().by_table.erase(entry);
  return nullptr;
}

void upload(const SharedTable& table, void* to, const Slot& slot) {
  for (std::size_t done = 0; done < table.bytes; done += Slot::bytes) {
    const std::size_t bytes = std::min(Slot::bytes, table.bytes - done);
    std::memcpy(slot.pinned.get(), static_cast<const char*>(table.data) + done, bytes);
    check(cudaMemcpyAsync(static_cast<char*>(to) + done, slot.pinned.get(), bytes,
                          cudaMemcpyHostToDevice, slot.stream.get()),
          "cudaMemcpyAsync");
    check(cudaStreamSynchronize(slot.stream.get()), "cudaStreamSynchronize");
  }
}

const void* load_table(const SharedTable& table, bool lends) {
  const auto known = [&]() -> const void* {
    const std::lock_guard lock(copies().mutex);
    DeviceCopy* copy = find_copy(table);
    if (copy != nullptr && lends) copy->is_lent = true;
    return copy != nullptr ? copy->address : nullptr;
  };
  const void* address = known();
  if (address != nullptr) return address;

  // Callers take turns with the workspace, so only one of them copies. The lock above stays free
  // for the calls on streams. If the copy fails, the workspace has waited for it before this is
  // freed.
  const RelaxedCaptureMode relaxed;
  std::unique_ptr<void, Releaser<cudaFree>> memory;
  with_workspace([&](Workspace& workspace) {
    if ((address = known()) != nullptr) return;
    void* allocated = nullptr;
    check(cudaMalloc(&allocated, table.bytes), "cudaMalloc");
    memory.reset(allocated);
    upload(table, allocated, workspace.slots[0]);
    const DeviceCopy copy{current_context(), allocated, allocation_id(allocated), lends};
    const std::lock_guard lock(copies().mutex);
    copies().by_table.emplace(table.data, copy);
    has_ever_copied = true;
    address = memory.release();
  });
  return address;
}

void free_copy(const DeviceCopy& copy) {
  if (!driver_is_active() || !copy.is_alive()) return;
  in_context(copy.context, [&] {
    const RelaxedCaptureMode relaxed;
    if (copy.is_lent) check(cudaDeviceSynchronize(), "cudaDeviceSynchronize");
    Releaser<cudaFree>{}(copy.address);
  });
}

}  // namespace

Job with_loaded_table(Job job) {
  if (job.table.data != nullptr) job.table.data = load_table(job.table, false);
  return job;
}

Job with_lent_table(Job job) {
  if (job.table.data == nullptr) return job;
  const std::lock_guard lock(copies().mutex);
  const DeviceCopy* copy = find_copy(job.table);
  if (copy == nullptr || !copy->is_lent) {
    throw std::invalid_argument(
        "a call on a stream cannot copy f to the GPU; call cuda::load(f) first, in the stream's "
        "context");
  }
  job.table.data = copy->address;
  return job;
}

const void* lend_table(const SharedTable& table) {
  require_device();
  const void* address = load_table(table, true);
  free_orphaned_tables();
  return address;
}

// Waiting here could spoil a capture, or deadlock in a callback. So a lent copy becomes an orphan.
void forget_table(const SharedTable& table) noexcept {
  if (!has_ever_copied || is_lost_in_fork()) return;
  for (;;) {
    std::unique_lock lock(copies().mutex);
    const auto entry = copies().by_table.extract(table.data);
    if (entry.empty()) return;
    try {
      if (entry.mapped().is_lent) {
        copies().orphans.push_back(entry.mapped());
      } else {
        lock.unlock();
        free_copy(entry.mapped());
      }
    } catch (const std::exception&) {  // The copy then stays until its context ends.
    }
  }
}

void free_orphaned_tables() {
  if (!has_ever_copied || is_lost_in_fork()) return;
  std::unique_lock lock(copies().mutex);
  const std::vector<DeviceCopy> orphans = std::move(copies().orphans);
  copies().orphans.clear();
  lock.unlock();
  for (const DeviceCopy& copy : orphans) free_copy(copy);
}

}  // namespace coscos::cuda
