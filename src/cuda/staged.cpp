// Batch calls on host arrays. The job is cut into chunks, which take turns on the slots of the
// workspace, so that transfers overlap with kernels.
//
// A slot holds the inputs of a chunk one after another, and then its results. An ordinary array
// passes through the slot's pinned buffer. An array that is already pinned is transferred directly.
// In both cases `out` is written in order, and only after the chunk's kernel has succeeded.
#include <algorithm>
#include <cstring>

#include "cpu/threads.hpp"
#include "cuda/device_copies.hpp"
#include "cuda/pointers.hpp"
#include "cuda/workspace.hpp"

namespace coscos::cuda {
namespace {

// Each array of a slot starts at a multiple of this many elements, which keeps accesses coalesced.
constexpr std::size_t alignment = 64;

// The threads of a copy take blocks of this many elements in turn.
constexpr std::size_t copy_block = 16384;

template <std::size_t Bytes>
void gather(const Operand& in, std::size_t first, std::size_t count, void* to) {
  const auto from = [&](std::size_t i) {
    return static_cast<const char*>(in.data) +
           static_cast<std::ptrdiff_t>((first + i) * Bytes) * in.stride;
  };
  char* packed = static_cast<char*>(to) + first * Bytes;
  if (in.stride == 1) return static_cast<void>(std::memcpy(packed, from(0), count * Bytes));
  for (std::size_t i = 0; i < count; ++i) std::memcpy(packed + i * Bytes, from(i), Bytes);
}

void transfer(void* to, const void* from, std::size_t bytes, cudaMemcpyKind kind,
              const Slot& slot) {
  check(cudaMemcpyAsync(to, from, bytes, kind, slot.stream.get()), "cudaMemcpyAsync");
}

class Pipeline {
 public:
  Pipeline(Launch launch, const Job& job, int threads)
      : launch_(launch),
        job_(job),
        threads_(threads),
        capacity_(Slot::bytes / ((input_arrays(job) + job.outputs) * job.number_size) / alignment *
                  alignment),
        out_is_pinned_(is_pinned(job.out, result_bytes(job))) {
    for (int k = 0; k < job.inputs; ++k) {
      const Operand& in = job.in[k];
      is_pinned_[k] = in.data != nullptr && in.stride == 1 &&
                      is_pinned(in.data, job.count * element_size(job, k));
      if (in.data == job.out) in_place_input_ = k;
    }
  }

  void run(const Workspace::Slots& slots, Progress& progress) const {
    const std::size_t chunks = (job_.count + capacity_ - 1) / capacity_;
    const std::size_t in_flight = has_managed_array() ? 1 : slots.size();
    std::size_t sent = 0;
    for (std::size_t next = 0; next < chunks; ++next) {
      for (; sent < std::min(chunks, next + in_flight); ++sent)
        send(chunk(sent), slots[sent % slots.size()]);
      receive(chunk(next), slots[next % slots.size()], progress);
    }
  }

 private:
  static std::size_t result_bytes(const Job& job) {
    return job.count * job.outputs * job.number_size;
  }

  [[nodiscard]] Job chunk(std::size_t i) const {
    return slice(job_, i * capacity_, std::min(capacity_, job_.count - i * capacity_));
  }

  // Returns the place of input k in one of a slot's buffers. The results come after the last input.
  [[nodiscard]] char* place(void* buffer, int k) const {
    const auto before =
        std::count_if(job_.in, job_.in + k, [](const Operand& in) { return in.data != nullptr; });
    return static_cast<char*>(buffer) + before * capacity_ * job_.number_size;
  }

  // On some systems the CPU may touch no managed memory while any kernel runs.
  [[nodiscard]] bool has_managed_array() const {
    if (!driver_is_active()) return false;
    const auto managed = [](const void* data) {
      return data != nullptr && locate(data).memory == Memory::managed;
    };
    return managed(job_.out) || std::any_of(job_.in, job_.in + job_.inputs,
                                            [&](const Operand& in) { return managed(in.data); });
  }

  void copy_on_cpu(const Operand& from, std::size_t count, std::size_t bytes_each, void* to) const {
    cpu::for_each_block(count, copy_block, threads_, [&](std::size_t first, std::size_t size) {
      bytes_each == 4 ? gather<4>(from, first, size, to) : gather<8>(from, first, size, to);
    });
  }

  void send(const Job& chunk, const Slot& slot) const {
    Job on_device = chunk;
    for (int k = 0; k < chunk.inputs; ++k) {
      if (chunk.in[k].data == nullptr) continue;
      const std::size_t bytes = chunk.count * element_size(chunk, k);
      char* const staged = place(slot.pinned.get(), k);
      char* const device = place(slot.device.get(), k);
      if (!is_pinned_[k]) copy_on_cpu(chunk.in[k], chunk.count, element_size(chunk, k), staged);
      transfer(device, is_pinned_[k] ? chunk.in[k].data : staged, bytes, cudaMemcpyHostToDevice,
               slot);
      // The GPU will write directly over this input, so it keeps a copy for the case that it fails.
      if (is_pinned_[k] && k == in_place_input_)
        transfer(staged, device, bytes, cudaMemcpyDeviceToHost, slot);
      on_device.in[k].data = device;
      on_device.in[k].stride = 1;
    }
    on_device.out = place(slot.device.get(), chunk.inputs);
    launch_in_parts(launch_, on_device, slot.stream.get());
    if (out_is_pinned_) return;
    transfer(place(slot.pinned.get(), chunk.inputs), on_device.out, result_bytes(chunk),
             cudaMemcpyDeviceToHost, slot);
  }

  void receive(const Job& chunk, const Slot& slot, Progress& progress) const {
    const auto copy_out = [&](int k) {
      copy_on_cpu({place(slot.pinned.get(), k), 1, 0, 0}, chunk.count * chunk.outputs,
                  chunk.number_size, chunk.out);
    };
    check(cudaStreamSynchronize(slot.stream.get()), "cudaStreamSynchronize");
    if (!out_is_pinned_) {
      copy_out(chunk.inputs);
      progress.done += chunk.count;
      return;
    }

    transfer(chunk.out, place(slot.device.get(), chunk.inputs), result_bytes(chunk),
             cudaMemcpyDeviceToHost, slot);
    const cudaError_t status = cudaStreamSynchronize(slot.stream.get());
    // After a failed wait, a second one shows whether the transfer itself has finished.
    if (status == cudaSuccess || cudaStreamSynchronize(slot.stream.get()) == cudaSuccess) {
      progress.done += chunk.count;
    } else if (in_place_input_ >= 0) {
      copy_out(in_place_input_);
    } else {
      progress.uncertain = chunk.count;
    }
    check(status, "cudaStreamSynchronize");
  }

  Launch launch_;
  const Job& job_;
  int threads_;
  std::size_t capacity_;  // the most elements in a chunk
  bool out_is_pinned_;
  bool is_pinned_[Job::max_inputs] = {};
  int in_place_input_ = -1;  // an input that is also `out`, if there is one
};

}  // namespace

void run_staged(Launch launch, const Job& job, int threads, Progress& progress) {
  const Job loaded = with_device_copy(job);
  with_workspace([&](Workspace& workspace) {
    Pipeline(launch, loaded, threads).run(workspace.slots, progress);
  });
}

}  // namespace coscos::cuda
