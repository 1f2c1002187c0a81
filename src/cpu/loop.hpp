// One thread's loop over a job, for any operation and lane type.
//
// Compiled once per instruction set, so like the kernels it calls nothing inline from std.
#pragma once

#include <cstddef>
#include <cstdint>

#include "cpu/kernels.hpp"
#include "operations.hpp"

namespace coscos::cpu {

template <class Isa, class Op, class T>
class Loop {
 public:
  explicit Loop(const Job<T>& job) : job_(job), evaluate_{job} {
    for (int k = 0; k < Op::inputs; ++k) {
      if (job.in[k].data == nullptr) V(job.in[k].value).store(padded_[k]);
    }
  }

  void run(Stores stores) {
    const auto misalignment = reinterpret_cast<std::uintptr_t>(job_.out) % cache_line;
    const bool streaming = stores == Stores::streaming && Op::outputs == 1 &&
                           misalignment % sizeof(T) == 0 && job_.count >= cache_line;
    const std::size_t head = streaming ? (cache_line - misalignment) % cache_line / sizeof(T) : 0;
    const std::size_t body = (job_.count - head) / lanes * lanes;

    through_padding(0, head);
    Cursor cursor;
    for (int k = 0; k < Op::inputs; ++k) {
      const T* data = job_.in[k].data;
      cursor.in[k] = data != nullptr ? data + head : padded_[k];
      cursor.step[k] = data != nullptr ? lanes : 0;
    }
    whole_vectors(cursor, job_.out + head * Op::outputs, body, streaming);
    through_padding(head + body, job_.count);
  }

 private:
  using V = typename Isa::template Lanes<T, Op::light>;
  static constexpr std::size_t lanes = V::size;
  static constexpr std::size_t cache_line = 64;
  static constexpr std::size_t prefetch_distance = 2048;

  struct Cursor {
    const T* in[Op::inputs];
    std::size_t step[Op::inputs];
  };

  // The only copy of the kernel, which the ends of a batch go through too.
  COSCOS_OUT_OF_LINE void whole_vectors(Cursor cursor, T* out, std::size_t count, bool streaming) {
    for (; count > 0; count -= lanes, out += lanes * Op::outputs) {
      V in[Op::inputs];
      COSCOS_UNROLL
      for (int k = 0; k < Op::inputs; ++k) {
        if constexpr (Op::light && lanes > 1) prefetch_beyond(cursor.in[k]);
        in[k] = V::load(cursor.in[k]);
        cursor.in[k] += cursor.step[k];
      }
      V result[Op::outputs];
      evaluate_(in, result);
      store(result, out, streaming);
    }
    if (streaming) Isa::finish_streaming();
  }

  // The arithmetic fills the out-of-order window, so loads do not run ahead on their own.
  COSCOS_INLINE static void prefetch_beyond(const T* at) {
    const auto address = reinterpret_cast<std::uintptr_t>(at) + prefetch_distance;
    COSCOS_UNROLL
    for (std::size_t byte = 0; byte < sizeof(V); byte += cache_line) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the end of the array
      __builtin_prefetch(reinterpret_cast<const void*>(address + byte));
    }
  }

  COSCOS_INLINE static void store(const V* result, T* out, bool streaming) {
    if constexpr (Op::outputs > 1) {
      T planes[Op::outputs][lanes];
      for (int k = 0; k < Op::outputs; ++k) result[k].store(planes[k]);
      for (std::size_t i = 0; i < lanes; ++i) {
        for (int k = 0; k < Op::outputs; ++k) out[i * Op::outputs + k] = planes[k][i];
      }
    } else if constexpr (lanes > 1) {
      streaming ? result->stream(out) : result->store(out);
    } else {
      result->store(out);
    }
  }

  // Spare lanes repeat a real element, so they take no slower path than it does.
  void through_padding(std::size_t begin, std::size_t end) {
    for (; begin < end; begin += lanes) {
      const std::size_t count = end - begin < lanes ? end - begin : lanes;
      Cursor cursor{};
      for (int k = 0; k < Op::inputs; ++k) {
        cursor.in[k] = padded_[k];
        if (const T* data = job_.in[k].data) {
          V(data[begin]).store(padded_[k]);
          memcpy(padded_[k], data + begin, count * sizeof(T));
        }
      }
      T results[lanes * Op::outputs];
      whole_vectors(cursor, results, lanes, false);
      memcpy(job_.out + begin * Op::outputs, results, count * Op::outputs * sizeof(T));
    }
  }

  alignas(cache_line) T padded_[Op::inputs][lanes];
  const Job<T>& job_;
  typename Op::template Evaluator<V> evaluate_;
};

}  // namespace coscos::cpu
