// One thread's loop over a job, for any operation and instruction set.
//
// This file is compiled once for each instruction set. So, like the kernels, it calls no inline
// function from std; lane.hpp gives the reason.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "cpu/compiled.hpp"
#include "cpu/strides.hpp"

namespace coscos::cpu {

template <class Isa, class Op>
class Loop {
 public:
  explicit Loop(const Job& job)
      : job_(job),
        constants_(*static_cast<const typename Op::Constants*>(job.constants)),
        out_(static_cast<T*>(job.out)) {}

  COSCOS_OUT_OF_LINE void run(Stores stores) {
    if (job_.count < lanes) return ragged(0, job_.count);
    const auto misalignment = reinterpret_cast<std::uintptr_t>(out_) % cache_line;
    const bool streaming = stores == Stores::streaming && Op::outputs == 1 &&
                           misalignment % sizeof(T) == 0 && job_.count >= cache_line;
    const std::size_t head = streaming ? (cache_line - misalignment) % cache_line / sizeof(T) : 0;
    const std::size_t body = (job_.count - head) / lanes * lanes;
    ragged(0, head);
    wide_vectors(head, body, streaming);
    if (streaming) Isa::finish_streaming();
    ragged(head + body, job_.count);
  }

 private:
  using T = typename Op::Real;
  using One = kernel::Scalar<T, Isa>;
  static constexpr bool works_in_blocks = requires { &Op::template evaluate_block<One>; };
  // More vectors per step hide more latency, until their values no longer fit in the registers.
  static constexpr int vectors_per_step() {
    if constexpr (works_in_blocks) return 1;  // Its passes hide the latency instead.
    if constexpr (requires { Isa::vectors_per_step; }) return Isa::vectors_per_step;
    if constexpr (requires { Op::chains; }) return Isa::registers < 32 ? 4 / Op::chains : 4;
    return Op::light ? 4 : 2;
  }
  using Wide = typename Isa::template Lanes<T, vectors_per_step()>;
  // The lane type for the ends of a batch. For a heavy kernel, a third lane type would take too
  // long to compile.
  using Narrow = typename Isa::template Lanes<T, works_in_blocks ? vectors_per_step()
                                                 : Op::light     ? 1
                                                                 : 2>;
  static constexpr int inputs = input_count<Op>;
  static constexpr std::size_t lanes = Wide::size;
  static constexpr std::size_t block = Packer<Isa, T>::block;
  static_assert(block % lanes == 0);
  static constexpr std::size_t cache_line = 64;
  static constexpr std::size_t prefetch_distance = 4096;

  struct Cursor {
    const T* in[inputs];
    std::size_t step[inputs];
  };

  [[nodiscard]] const T* array(int k) const { return static_cast<const T*>(job_.in[k].data); }

  [[nodiscard]] bool holds_indices(int k) const {
    return takes_indices<Op> && k == 0 && job_.index_size != 0;
  }

  [[nodiscard]] bool is_strided(int k) const {
    return array(k) != nullptr && job_.in[k].stride != 1;
  }

  [[nodiscard]] bool all_strides_are(std::ptrdiff_t stride) const {
    bool all = !holds_indices(0);
    for (int k = 0; k < inputs; ++k)
      all = all && (array(k) == nullptr || job_.in[k].stride == stride);
    return all;
  }

  [[nodiscard]] const T* address(int k, std::size_t i) const {
    return array(k) + static_cast<std::ptrdiff_t>(i) * job_.in[k].stride;
  }

  // An input that is given once is read from the same buffer in every step.
  template <class V, int Stride = 1>
  COSCOS_INLINE Cursor cursor_at(std::size_t begin) {
    Cursor cursor;
    for (int k = 0; k < inputs; ++k) {
      for (int i = 0; i < Stride && array(k) == nullptr; ++i) {
        V(value_at<One>(job_.in[k], 0).value).store(buffers_[k] + i * V::size);
      }
      cursor.in[k] = array(k) != nullptr && !holds_indices(k) ? address(k, begin) : buffers_[k];
      cursor.step[k] = array(k) != nullptr ? Stride * V::size : 0;
    }
    return cursor;
  }

  void wide_vectors(std::size_t begin, std::size_t count, bool streaming) {
    T* out = out_ + begin * Op::outputs;
    if (all_strides_are(1))
      return whole_vectors<Wide>(cursor_at<Wide>(begin), out, count, streaming);
    // A light kernel is so fast that a copy would show. An array of pairs therefore gets a loop of
    // its own, in which the loads overlap with the arithmetic.
    if constexpr (Op::light && lanes > 1) {
      if (all_strides_are(2))
        return whole_vectors<Wide, 2>(cursor_at<Wide, 2>(begin), out, count, streaming);
    }
    through_buffers(begin, begin + count, streaming);
  }

  // Evaluates whole vectors of a job with strided inputs, one block at a time.
  void through_buffers(std::size_t begin, std::size_t end, bool streaming) {
    Cursor cursor = cursor_at<Wide>(begin);
    for (; begin < end; begin += block) {
      const std::size_t count = end - begin < block ? end - begin : block;
      for (int k = 0; k < inputs; ++k) {
        if (array(k) == nullptr) continue;
        if (holds_indices(k)) {
          convert_indices(begin, count);
          continue;
        }
        cursor.in[k] = is_strided(k) ? buffers_[k] : address(k, begin);
        if (is_strided(k))
          Packer<Isa, T>::pack(address(k, begin), job_.in[k].stride, count, buffers_[k]);
      }
      whole_vectors<Wide>(cursor, out_ + begin * Op::outputs, count, streaming);
    }
  }

  // The indices have been checked, so 32 bits hold them. Those convert a whole vector at a time.
  void convert_indices(std::size_t begin, std::size_t count) {
    const auto convert = [&](auto index, std::ptrdiff_t stride) __attribute__((always_inline)) {
      const auto* from = static_cast<const char*>(job_.in[0].data);
      for (std::size_t i = 0; i < count; ++i) {
        const auto offset = static_cast<std::ptrdiff_t>((begin + i) * sizeof index) * stride;
        __builtin_memcpy(&index, from + offset, sizeof index);
        buffers_[0][i] = static_cast<T>(static_cast<std::int32_t>(index));
      }
    };
    const std::ptrdiff_t stride = job_.in[0].stride;
    if (job_.index_size == sizeof(std::int32_t)) {
      stride == 1 ? convert(std::int32_t{}, 1) : convert(std::int32_t{}, stride);
    } else {
      stride == 1 ? convert(std::int64_t{}, 1) : convert(std::int64_t{}, stride);
    }
  }

  // Every loop of a job ends here, so that each lane type inlines the kernel once for each stride.
  template <class V, int Stride = 1>
  COSCOS_OUT_OF_LINE void whole_vectors(const Cursor& start, T* out, std::size_t count,
                                        bool streaming) {
    const T* in[inputs];
    std::size_t step[inputs];
    COSCOS_UNROLL
    for (int k = 0; k < inputs; ++k) in[k] = start.in[k], step[k] = start.step[k];
    const auto& constants = constants_;
    const auto next = [&](std::size_t k) __attribute__((always_inline)) {
      if constexpr (Op::light && sizeof(V) >= cache_line && std::is_same_v<V, Wide>)
        prefetch_beyond<V, Stride>(in[k]);
      const T* from = in[k];
      in[k] += step[k];
      if constexpr (Stride == 2) {
        return V::load_every_other(from);
      } else {
        return V::load(from);
      }
    };
    if constexpr (works_in_blocks) {
      Block<V> work{{}, out, 0, streaming};
      for (int k = 0; k < inputs; ++k) work.in[k] = {in[k], step[k]};
      for (count /= V::size; count > 0; count -= work.count) {
        work.count = count < work.capacity ? static_cast<int>(count) : work.capacity;
        Op::evaluate_block(work, constants);
        for (int k = 0; k < inputs; ++k) work.in[k].first += work.count * step[k];
        work.out += work.count * V::size;
      }
    } else {
      for (; count > 0; count -= V::size, out += V::size * Op::outputs) {
        store<V>(Op::evaluate(gather<Op, V>(next, EachInput<Op>{}), constants), out, streaming);
      }
    }
  }

  // The arithmetic fills the processor's out-of-order window, so it cannot start later loads early.
  // We prefetch them instead.
  template <class V, int Stride>
  COSCOS_INLINE static void prefetch_beyond(const T* at) {
    const auto address = reinterpret_cast<std::uintptr_t>(at) + Stride * prefetch_distance;
    COSCOS_UNROLL
    for (std::size_t byte = 0; byte < Stride * sizeof(V); byte += cache_line) {
      // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the end of the array
      __builtin_prefetch(reinterpret_cast<const void*>(address + byte));
    }
  }

  template <class V, class Result>
  COSCOS_INLINE static void store(const Result& result, T* out, bool streaming) {
    if constexpr (V::size == 1) {
      store_element<Op>(result, out);
    } else if constexpr (Op::outputs == 1) {
      streaming ? result.stream(out) : result.store(out);
    } else {
      T re[V::size];
      T im[V::size];
      result.re.store(re);
      result.im.store(im);
      for (int i = 0; i < V::size; ++i) out[2 * i] = re[i], out[2 * i + 1] = im[i];
    }
  }

  // Evaluates fewer elements than fill a wide vector. These are the ends of a batch, or the whole
  // of a small one.
  COSCOS_OUT_OF_LINE void ragged(std::size_t begin, std::size_t end) {
    const std::size_t whole = (end - begin) / Narrow::size * Narrow::size;
    if (whole > 0 && !all_strides_are(1)) {
      for (std::size_t i = 0; i < whole; i += Narrow::size)
        through_padding(begin + i, Narrow::size);
    } else if (whole > 0) {
      whole_vectors<Narrow>(cursor_at<Narrow>(begin), out_ + begin * Op::outputs, whole, false);
    }
    begin += whole;
    if (end - begin == 1) {
      last_one(begin);
    } else if (begin < end) {
      through_padding(begin, end - begin);
    }
  }

  void last_one(std::size_t i) {
    if constexpr (works_in_blocks) {
      // The scalar call has this kernel already, and a second copy would take long to compile.
      out_[i] = [&]<std::size_t... K>(std::index_sequence<K...>) {
        return Compiled<Op, Isa::backend>::one(constants_, input_at<Op, One>(job_, K, i).value...);
      }
      (EachInput<Op>{});
    } else {
      whole_vectors<One>(cursor_at<One>(i), out_ + i * Op::outputs, 1, false);
    }
  }

  // The spare lanes repeat a real element, so that they cannot take a slower path.
  void through_padding(std::size_t begin, std::size_t count) {
    Cursor cursor = cursor_at<Narrow>(begin);
    for (int k = 0; k < inputs; ++k) {
      if (array(k) == nullptr) continue;
      for (std::size_t i = 0; i < Narrow::size; ++i)
        buffers_[k][i] = input_at<Op, One>(job_, k, begin + (i < count ? i : 0)).value;
      cursor.in[k] = buffers_[k];
    }
    T results[Narrow::size * Op::outputs];
    whole_vectors<Narrow>(cursor, results, Narrow::size, false);
    __builtin_memcpy(out_ + begin * Op::outputs, results, count * Op::outputs * sizeof(T));
  }

  alignas(cache_line) T buffers_[inputs][2 * lanes > block ? 2 * lanes : block];
  const Job& job_;
  const typename Op::Constants& constants_;
  T* out_;
};

}  // namespace coscos::cpu
