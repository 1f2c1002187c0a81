// Sorts a batch by path. A SIMD vector takes as long as its slowest lane, and it runs every path
// that any of its lanes needs. So we sort each block of a job by the operation's group(), evaluate
// it in that order, and scatter the results back. All buffers have a fixed size.
//
// Like loop.hpp, this file calls no inline function from std.
#pragma once

#include <cstddef>
#include <cstdint>

#include "cpu/loop.hpp"

namespace coscos::cpu {

template <class Op, class Isa>
concept HasGroups = requires(typename Op::template Inputs<kernel::Scalar<double, Isa>> inputs,
                             typename Op::Constants constants) {
  Op::group(inputs, constants);
};

template <class Isa, class Op>
class Groups {
 public:
  static bool pay_for(const Job& job) {
    constexpr std::size_t lanes = Isa::template Lanes<double, 2>::size;
    if (lanes == 1 || job.count <= 2 * lanes) return false;
    const auto once = [&](std::size_t k) {
      return job.in[k].data == nullptr ? job.in[k].value : kernel::Limits<double>::nan;
    };
    const auto known = gather<Op, kernel::Scalar<double, Isa>>(once, EachInput<Op>{});
    if constexpr (requires { Op::is_one_group(known); }) return !Op::is_one_group(known);
    return true;
  }

  explicit Groups(const Job& job) : job_(job) {}

  void run() {
    for (std::size_t begin = 0; begin < job_.count; begin += block) {
      const Job part = slice(job_, begin, at_most(block, job_.count - begin));
      if (!sort(part)) {
        Loop<Isa, Op>(part).run(Stores::cached);
        continue;
      }
      for (std::size_t first = 0; first < part.count; first += chunk) {
        run_gathered(part, order_ + first, at_most(chunk, part.count - first));
      }
    }
  }

 private:
  static constexpr std::size_t block = 2048;
  static constexpr std::size_t chunk = 128;
  static constexpr int groups = 256;
  static constexpr std::size_t ways = 4;

  struct GroupOf : Op {
    static constexpr int outputs = 1;
    template <class Inputs>
    COSCOS_INLINE static auto evaluate(const Inputs& inputs,
                                       const typename Op::Constants& constants) {
      return Op::group(inputs, constants);
    }
  };

  static std::size_t at_most(std::size_t a, std::size_t b) { return a < b ? a : b; }

  // A load may have to wait until the addresses of all earlier stores are known, and here those
  // addresses come from loads. So we do the loads for several elements before their stores.
  template <class Read, class Write>
  COSCOS_INLINE static void read_then_write(std::size_t count, const Read& read,
                                            const Write& write) {
    std::size_t first = 0;
    for (; first + ways <= count; first += ways) {
      decltype(read(0, 0)) values[ways];
      COSCOS_UNROLL
      for (std::size_t way = 0; way < ways; ++way) values[way] = read(first, way);
      COSCOS_UNROLL
      for (std::size_t way = 0; way < ways; ++way) write(first + way, values[way]);
    }
    for (std::size_t way = 0; first + way < count; ++way) write(first + way, read(first, way));
  }

  // Fills order_ by a counting sort. It returns false instead if the block is nearly sorted
  // already.
  bool sort(const Job& part) {
    std::uint8_t group[block];
    for (std::size_t first = 0; first < part.count; first += chunk) {
      Job piece = slice(part, first, at_most(chunk, part.count - first));
      piece.out = results_;
      Loop<Isa, GroupOf>(piece).run(Stores::cached);
      for (std::size_t i = 0; i < piece.count; ++i) {
        group[first + i] = static_cast<std::uint8_t>(static_cast<int>(results_[i]));
      }
    }
    unsigned changes = 0;
    for (std::size_t i = 1; i < part.count; ++i) changes += group[i] != group[i - 1] ? 1 : 0;
    if (changes <= part.count / 128) return false;

    std::uint8_t last = 0;
    for (std::size_t i = 0; i < part.count; ++i) last = group[i] > last ? group[i] : last;
    // There are `ways` sets of counters, which consecutive elements use in turn. Their increments
    // then do not wait for each other.
    unsigned next[groups * ways];
    for (std::size_t k = 0; k < (last + 1U) * ways; ++k) next[k] = 0;
    struct Ticket {
      unsigned* counter;
      unsigned number;
    };
    const auto ticket = [&](std::size_t first, std::size_t way) {
      unsigned* counter = &next[group[first + way] * ways + way];
      return Ticket{counter, *counter};
    };
    read_then_write(part.count, ticket, [](std::size_t, Ticket t) { *t.counter = t.number + 1; });
    for (unsigned k = 0, start = 0; k < (last + 1U) * ways; ++k) {
      const unsigned size = next[k];
      next[k] = start;
      start += size;
    }
    read_then_write(part.count, ticket, [&](std::size_t i, Ticket t) {
      *t.counter = t.number + 1;
      order_[t.number] = static_cast<std::uint16_t>(i);
    });
    return true;
  }

  // `out` may be an input, but no element is written before it has been read.
  void run_gathered(const Job& part, const std::uint16_t* order, std::size_t count) {
    Job gathered = part;
    gathered.count = count;
    gathered.out = results_;
    for (int k = 0; k < input_count<Op>; ++k) {
      const auto* array = static_cast<const double*>(part.in[k].data);
      if (array == nullptr) continue;
      const std::ptrdiff_t stride = part.in[k].stride;
      for (std::size_t i = 0; i < count; ++i) inputs_[k][i] = array[order[i] * stride];
      gathered.in[k].data = inputs_[k];
      gathered.in[k].stride = 1;
    }
    Loop<Isa, Op>(gathered).run(Stores::cached);
    struct Result {
      double parts[Op::outputs];
      std::size_t place;
    };
    auto* out = static_cast<double*>(part.out);
    const auto result = [&](std::size_t first, std::size_t way) {
      Result r{{}, order[first + way]};
      __builtin_memcpy(r.parts, results_ + (first + way) * Op::outputs, sizeof r.parts);
      return r;
    };
    read_then_write(count, result, [&](std::size_t, const Result& r) {
      __builtin_memcpy(out + r.place * Op::outputs, r.parts, sizeof r.parts);
    });
  }

  alignas(64) double inputs_[input_count<Op>][chunk];
  alignas(64) double results_[chunk * Op::outputs];
  std::uint16_t order_[block];
  const Job& job_;
};

}  // namespace coscos::cpu
