// The memory of one or more periodic functions that share their knots. It holds, in this order:
//
//   the knots         where each piece starts, and then the end of the period
//   the guide         unless the knots are even; search.hpp describes the guides
//   the summaries     one for each function
//   the rows          for each function, one for each piece and one more for the total
//   the area guides   one for each function
//   the even grid     for most fits; grid.hpp describes it
#pragma once

#include <cstdint>

#include "coscos/kernel/common/lane.hpp"
#include "coscos/periodic_view.hpp"

namespace coscos::kernel::periodic {

// Steps and lines have degree 1, cubic tables have degree 3, and a fit has degree 7.
constexpr int line_terms = 2;
constexpr int cubic_terms = 4;
constexpr int fit_terms = 8;

// The places in a row. `before` is the integral from the origin to the start of the piece, as the
// sum of two numbers. With d = x - start, the integral from that start to x is
//
//     d (g[0] + g[1] d + ... + g[terms - 1] d^(terms - 1)).
struct Row {
  static constexpr int before = 0, before_low = 1, g = 2;
};

// The places in a summary. Every value of f is divided by `unit`, which is a power of four. It is 1
// unless f is extreme.
struct Summary {
  static constexpr int total = 0, total_low = 1;  // the integral over a period
  static constexpr int unit = 2;
  static constexpr int least = 3;  // It is 0 if f is nowhere negative, and otherwise -inf.
  static constexpr int at_zero = 4, at_zero_low = 5;  // the integral from the origin to x = 0
  static constexpr int inverse_total = 6;             // It is 0 if f has no inverse.
  static constexpr int largest = 7;                   // a rough size of |f|
  static constexpr int length = 8;
};

template <class V>
struct Two {
  V first, second;
};

// A result that is valid only in the lanes that are `solved`.
template <class V>
struct Attempt {
  V result;
  typename V::Mask solved;
};

// A vector in memory, whose lanes can also be read one by one.
template <class V>
class Lanes {
 public:
  COSCOS_INLINE void set(const V& all) { all.store(slots_); }
  [[nodiscard]] COSCOS_INLINE V get() const { return V::load(slots_); }
  COSCOS_INLINE double operator[](int lane) const { return slots_[lane]; }

 private:
  alignas(V) double slots_[V::size];
};

// Adding this to a number below 2^32 rounds it, and leaves the integer in the low bits.
constexpr double index_shift = 0x1.8p52;

// An index for each lane. They are kept in memory, from where the lanes load them one by one.
template <class V>
class Indices {
 public:
  COSCOS_INLINE std::size_t operator[](int lane) const {
    return static_cast<std::uint32_t>(One(slots_[lane]).bits());
  }
  // The index of each lane is in the low 32 bits of its number.
  COSCOS_INLINE void set(const V& shifted) { shifted.store(slots_); }
  COSCOS_INLINE void set(int lane, std::size_t index) {
    slots_[lane] = One::from_bits(index).value;
  }

 private:
  using One = Scalar<double, V>;
  alignas(V) double slots_[V::size];
};

// Returns its argument. The compiler would otherwise add up the parts of an address at each use.
template <class V, class T>
COSCOS_INLINE const T* computed(const T* address) {
#if !defined(__CUDACC__)
  if constexpr (V::size > 1) asm("" : "+r"(address));
#endif
  return address;
}

// An address for each lane, from which the lanes read neighbouring numbers.
template <class V>
struct Addresses {
  const double* lanes[V::size];

  [[nodiscard]] COSCOS_INLINE Two<V> two(int place) const {
    Two<V> both;
    V::load_two(lanes, place, both.first, both.second);
    return both;
  }

  // Reads an even number of numbers.
  template <int Count>
  COSCOS_INLINE void read(int place, V (&to)[Count]) const {
    COSCOS_UNROLL
    for (int k = 0; k + 4 <= Count; k += 4) V::load_four(lanes, place + k, to + k);
    if constexpr (Count % 4 != 0)
      V::load_two(lanes, place + Count - 2, to[Count - 2], to[Count - 1]);
  }
};

// The function of each lane, and the way to its numbers.
template <class V>
class Functions {
 public:
  // `which` must be the index of a function of f. It is ignored if f has only one.
  COSCOS_INLINE void choose(const PeriodicView& f, const V& which) {
    which_.set((f.functions == 1 ? V(0) : which) + V(index_shift));
  }

  COSCOS_INLINE static const double* knots(const PeriodicView& f) { return at<double>(f, 0); }
  COSCOS_INLINE static const std::uint32_t* guide(const PeriodicView& f) {
    return at<std::uint32_t>(f, (f.pieces + std::size_t{1}) * sizeof(double));
  }

  // Returns the start and the end of each lane's piece.
  COSCOS_INLINE static Two<V> ends(const PeriodicView& f, const Indices<V>& piece) {
    Addresses<V> found;
    COSCOS_UNROLL
    for (int i = 0; i < V::size; ++i) found.lanes[i] = knots(f) + piece[i];
    return found.two(0);
  }

  [[nodiscard]] COSCOS_INLINE const double* summary_of(const PeriodicView& f, int lane) const {
    return at<double>(f, f.summaries) + which_[lane] * Summary::length;
  }

  // Returns the numbers at `place` and after it.
  [[nodiscard]] COSCOS_INLINE Two<V> summary(const PeriodicView& f, int place) const {
    const double* first = at<double>(f, f.summaries);
    if (!COSCOS_RARELY(f.functions > 1)) return {V(first[place]), V(first[place + 1])};
    Addresses<V> found;
    COSCOS_UNROLL
    for (int i = 0; i < V::size; ++i) found.lanes[i] = summary_of(f, i);
    return found.two(place);
  }

  template <int Terms>
  [[nodiscard]] COSCOS_INLINE Addresses<V> rows(const PeriodicView& f,
                                                const Indices<V>& piece) const {
    constexpr std::size_t length = Row::g + Terms;
    Addresses<V> found;
    COSCOS_UNROLL
    for (int i = 0; i < V::size; ++i) found.lanes[i] = at<double>(f, f.rows) + piece[i] * length;
    if constexpr (Terms != fit_terms) {  // A fit is always alone.
      if (COSCOS_RARELY(f.functions > 1)) {
        COSCOS_UNROLL
        for (int i = 0; i < V::size; ++i)
          found.lanes[i] += which_[i] * ((f.pieces + std::size_t{1}) * length);
      }
    }
    return found;
  }

  [[nodiscard]] COSCOS_INLINE const double* row(const PeriodicView& f, int lane,
                                                std::size_t piece) const {
    return at<double>(f, f.rows) +
           (which_[lane] * (f.pieces + std::size_t{1}) + piece) * (Row::g + f.terms);
  }
  [[nodiscard]] COSCOS_INLINE const std::uint32_t* area_guide(const PeriodicView& f,
                                                              int lane) const {
    return at<std::uint32_t>(f, f.area_guides) + which_[lane] * (f.area_cells + 2);
  }

 private:
  template <class T>
  COSCOS_INLINE static const T* at(const PeriodicView& f, std::size_t offset) {
    return computed<V>(reinterpret_cast<const T*>(static_cast<const char*>(f.memory) + offset));
  }

  Indices<V> which_;
};

// A call on a GPU cannot refuse an index. This replaces one that is out of range by 0, and makes
// that lane's argument NaN.
template <class V>
COSCOS_INLINE void admit(const PeriodicView& f, V& which, V& argument) {
  const auto exists = (V(-1) < which) & (which < V(static_cast<double>(f.functions)));
  which = select(exists, which, V(0));
  argument = select(exists, argument, V(Limits<double>::nan));
}

}  // namespace coscos::kernel::periodic
