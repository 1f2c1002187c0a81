// The buffers and streams of one context, which are kept from call to call.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>

#include "cuda/backend.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {

// Releases a resource and ignores any error. Such an error has no remedy, and must not hide an
// earlier failure that may have caused it.
template <auto Release>
struct Releaser {
  template <class Handle>
  void operator()(Handle handle) const {
    if (Release(handle) != cudaSuccess) static_cast<void>(cudaGetLastError());
  }
};

// The stream and the buffers that carry one chunk to the device and back.
struct Slot {
  static constexpr std::size_t bytes = std::size_t{4} << 20;

  Slot();
  ~Slot();
  Slot(const Slot&) = delete;
  Slot& operator=(const Slot&) = delete;

  std::unique_ptr<void, Releaser<cudaFreeHost>> pinned;
  std::unique_ptr<void, Releaser<cudaFree>> device;
  std::unique_ptr<CUstream_st, Releaser<cudaStreamDestroy>> stream;
};

class Workspace {
 public:
  // With three slots, one chunk can be filled while a second is transferred and a third is
  // computed.
  using Slots = std::array<Slot, 3>;

  Workspace();
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  // Returns false after the context has been reset or destroyed. Call abandon() then, which frees
  // nothing.
  [[nodiscard]] bool is_alive() const;
  void abandon();

  Slots slots;

 private:
  unsigned long long identity_;
};

// Calls `use` with the workspace of the current context. Callers take turns, which bounds the
// memory in use. If `use` throws, this waits for the work in flight, and frees the workspace.
void with_workspace(const std::function<void(Workspace&)>& use);

}  // namespace coscos::cuda
