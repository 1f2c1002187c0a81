// Batch calls on host arrays: chunks take turns on the slots, so that copies overlap work.
//
// A slot holds a chunk's input arrays one after another, and then its results. The device never
// touches the caller's arrays: results are copied out in order, once their stream has succeeded.
#include <algorithm>
#include <cstring>

#include "cuda/workspace.hpp"

namespace coscos::cuda {
namespace {

// Arrays start at multiples of this, to keep accesses coalesced.
constexpr std::size_t alignment = 64;

std::size_t padded_bytes(const Job& chunk) {
  return (chunk.count + alignment - 1) / alignment * alignment * chunk.number_size;
}

std::size_t result_bytes(const Job& chunk) {
  return chunk.count * chunk.outputs * chunk.number_size;
}

// Some systems let the CPU touch no managed memory while any kernel runs.
bool has_managed_array(const Job& job) {
  if (!driver_is_active()) return false;
  const auto managed = [](const void* data) {
    return data != nullptr && locate(data).memory == Memory::managed;
  };
  return managed(job.out) || std::any_of(job.in, job.in + job.inputs,
                                         [&](const Operand& in) { return managed(in.data); });
}

// Copies the elements of a strided array to contiguous memory.
void pack(const Operand& in, std::size_t count, std::size_t number_size, char* to) {
  if (in.stride == 1) return static_cast<void>(std::memcpy(to, in.data, count * number_size));
  const auto pack_as = [&]<class T>(T* packed) {
    const T* from = static_cast<const T*>(in.data);
    for (std::size_t i = 0; i < count; ++i)
      packed[i] = from[static_cast<std::ptrdiff_t>(i) * in.stride];
  };
  number_size == sizeof(float) ? pack_as(reinterpret_cast<float*>(to))
                               : pack_as(reinterpret_cast<double*>(to));
}

void send(Launch launch, Job chunk, const Slot& slot) {
  char* const pinned = static_cast<char*>(slot.pinned.get());
  char* const device = static_cast<char*>(slot.device.get());
  std::size_t offset = 0;
  for (int k = 0; k < chunk.inputs; ++k) {
    const void*& data = chunk.in[k].data;
    if (data == nullptr) continue;
    pack(chunk.in[k], chunk.count, chunk.number_size, pinned + offset);
    data = device + offset;
    chunk.in[k].stride = 1;
    offset += padded_bytes(chunk);
  }
  chunk.out = device + offset;

  if (offset > 0) {
    check(cudaMemcpyAsync(device, pinned, offset, cudaMemcpyHostToDevice, slot.stream.get()),
          "cudaMemcpyAsync");
  }
  launch_in_parts(launch, chunk, slot.stream.get());
  check(cudaMemcpyAsync(pinned + offset, chunk.out, result_bytes(chunk), cudaMemcpyDeviceToHost,
                        slot.stream.get()),
        "cudaMemcpyAsync");
}

void receive(const Job& chunk, const Slot& slot) {
  check(cudaStreamSynchronize(slot.stream.get()), "cudaStreamSynchronize");
  const char* pinned = static_cast<const char*>(slot.pinned.get());
  std::memcpy(chunk.out, pinned + input_arrays(chunk) * padded_bytes(chunk), result_bytes(chunk));
}

}  // namespace

void run_staged(Launch launch, const Job& job, std::size_t& done) {
  const std::size_t element_bytes = (input_arrays(job) + job.outputs) * job.number_size;
  const std::size_t size = Slot::bytes / element_bytes / alignment * alignment;
  const std::size_t chunks = (job.count + size - 1) / size;
  const auto chunk = [&](std::size_t i) {
    return slice(job, i * size, std::min(size, job.count - i * size));
  };

  with_workspace([&](Workspace& workspace) {
    const Workspace::Slots& slots = workspace.slots;
    const std::size_t in_flight = has_managed_array(job) ? 1 : slots.size();
    std::size_t sent = 0;
    for (std::size_t next = 0; next < chunks; ++next) {
      for (; sent < std::min(chunks, next + in_flight); ++sent) {
        send(launch, chunk(sent), slots[sent % slots.size()]);
      }
      receive(chunk(next), slots[next % slots.size()]);
      done += chunk(next).count;
    }
  });
}

}  // namespace coscos::cuda
