// The buffers and streams of one context, kept from call to call.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <memory>

#include "cuda/backend.hpp"
#include "cuda/runtime.hpp"

namespace coscos::cuda {

// A failure to release has no remedy, and must not hide the failure that may have led to it.
template <auto Release>
struct Releaser {
  template <class Handle>
  void operator()(Handle handle) const {
    if (Release(handle) != cudaSuccess) static_cast<void>(cudaGetLastError());
  }
};

// One chunk's way to the device and back.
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
  // One chunk can be filled, one in transit and one computed.
  using Slots = std::array<Slot, 3>;

  Workspace();
  ~Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  // False once its context has been reset or destroyed. Then abandon() it, which frees nothing.
  [[nodiscard]] bool is_alive() const;
  void abandon();

  Slots slots;

 private:
  unsigned long long identity_;
};

// Calls `use` with the workspace of the current context. Callers take turns, which bounds the
// memory in use. If `use` throws, work in flight is awaited and the workspace freed.
void with_workspace(const std::function<void(Workspace&)>& use);

}  // namespace coscos::cuda
