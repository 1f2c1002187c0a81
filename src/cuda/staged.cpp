// Batch calls on host arrays: chunks take turns on the slots, so that copies overlap work.
//
// A slot holds a chunk's input arrays one after another, and then its results. The device never
// touches the caller's arrays: results are copied out in order, once their stream has succeeded.
#include <algorithm>

#include "cuda/workspace.hpp"

namespace coscos::cuda {
namespace {

// Arrays start at multiples of this, to keep accesses coalesced.
constexpr std::size_t alignment = 64;

std::size_t padded(std::size_t count) { return (count + alignment - 1) / alignment * alignment; }

template <class T>
std::size_t results_offset(const Job<T>& chunk) {
  return input_arrays(chunk) * padded(chunk.count);
}

template <class T>
void send(Job<T> chunk, const Slot& slot) {
  T* const pinned = static_cast<T*>(slot.pinned.get());
  T* const device = static_cast<T*>(slot.device.get());
  std::size_t offset = 0;
  for (Operand<T>& operand : chunk.in) {
    if (operand.data == nullptr) continue;
    std::copy_n(operand.data, chunk.count, pinned + offset);
    operand.data = device + offset;
    offset += padded(chunk.count);
  }
  chunk.out = device + offset;

  if (offset > 0) {
    check(cudaMemcpyAsync(device, pinned, offset * sizeof(T), cudaMemcpyHostToDevice,
                          slot.stream.get()),
          "cudaMemcpyAsync");
  }
  launch(chunk, slot.stream.get());
  check(cudaMemcpyAsync(pinned + offset, chunk.out, chunk.count * chunk.outputs * sizeof(T),
                        cudaMemcpyDeviceToHost, slot.stream.get()),
        "cudaMemcpyAsync");
}

template <class T>
void receive(const Job<T>& chunk, const Slot& slot) {
  check(cudaStreamSynchronize(slot.stream.get()), "cudaStreamSynchronize");
  const T* results = static_cast<const T*>(slot.pinned.get()) + results_offset(chunk);
  std::copy_n(results, chunk.count * chunk.outputs, chunk.out);
}

}  // namespace

template <class T>
void run_staged(Job<T> job, std::size_t& done) {
  const std::size_t element_bytes = (input_arrays(job) + job.outputs) * sizeof(T);
  const std::size_t size = Slot::bytes / element_bytes / alignment * alignment;
  const std::size_t chunks = (job.count + size - 1) / size;
  const auto chunk = [&](std::size_t i) {
    return slice(job, i * size, std::min(size, job.count - i * size));
  };

  with_workspace([&](Workspace& workspace) {
    const Workspace::Slots& slots = workspace.slots();
    workspace.upload(job.bessel);
    std::size_t sent = 0;
    for (std::size_t next = 0; next < chunks; ++next) {
      for (; sent < std::min(chunks, next + slots.size()); ++sent) {
        send(chunk(sent), slots[sent % slots.size()]);
      }
      receive(chunk(next), slots[next % slots.size()]);
      done += chunk(next).count;
    }
  });
}

template void run_staged(Job<float>, std::size_t&);
template void run_staged(Job<double>, std::size_t&);

}  // namespace coscos::cuda
