// The functions of kernel/periodic/periodic.hpp for a block of vectors on a CPU.
//
// One element is a long chain of dependent loads, and a processor can overlap only a few of those.
// So each step of the kernel is a short loop of its own over the block.
#pragma once

#include "coscos/kernel/periodic/periodic.hpp"
#include "operations/job.hpp"

namespace coscos::operations::periodic_blocks {

using namespace kernel::periodic;

// The places of the inputs in a block. The last is an upper limit or an area.
constexpr int which = 0, first = 1, second = 2;

// The rows of a large table are rarely in the cache, so an early step asks for them.
template <class V>
COSCOS_INLINE bool is_large(const PeriodicView& f) {
  constexpr std::size_t cached_rows = 8192;
  return std::size_t{f.functions} * f.pieces > cached_rows;
}

template <class V>
COSCOS_INLINE void prefetch(const PeriodicView& f, const Functions<V>& functions,
                            const Indices<V>& piece, int place) {
  for (int i = 0; i < V::size; ++i) {
    const double* row = functions.row(f, i, piece[i]) + place;
    __builtin_prefetch(row);
    __builtin_prefetch(row + f.terms + 1);
    __builtin_prefetch(f.functions > 1 ? functions.summary_of(f, i)
                                       : Functions<V>::knots(f) + piece[i]);
  }
}

template <class V>
COSCOS_INLINE bool has_input_below(const Block<V>& block, int input, double size) {
  for (int k = 0; k < block.count; ++k) {
    if (any(abs(block.input(input, k)) < V(size))) return true;
  }
  return false;
}

// Whether the first input of any element is near enough to 0 for the even grid.
template <class V>
COSCOS_INLINE bool reaches_grid(const PeriodicView& f, const Block<V>& block) {
  return has_input_below(block, first, f.grid.near_limit);
}

// Stores vector k of the block. If a lane is not solved, `other` first runs on that vector alone.
template <class V, class... Arguments>
COSCOS_INLINE void put(const Block<V>& block, int k, const Attempt<V>& attempt,
                       void (*other)(const PeriodicView&, const Block<V>&, Arguments...),
                       const PeriodicView& f, Arguments... arguments) {
  if (!COSCOS_RARELY(!all(attempt.solved))) return block.put(k, attempt.result);
  double quick[V::size], solved[V::size], slow[V::size];
  attempt.result.store(quick);
  select(attempt.solved, V(1), V(0)).store(solved);
  other(f, block.only(k, slow), arguments...);
  block.put(k, select(V::load(solved) == V(1), V::load(quick), V::load(slow)));
}

template <int Terms, class V>
COSCOS_OUT_OF_LINE void measure_all(const PeriodicView& __restrict f, const Block<V> block,
                                    const Interval<V>* found, bool wants_mean) {
  for (int k = 0; k < block.count; ++k)
    block.put(
        k, measure<Terms>(f, found[k], block.input(first, k), block.input(second, k), wants_mean));
}

template <class V>
COSCOS_OUT_OF_LINE void integrals_by_pieces(const PeriodicView& __restrict f,
                                            const Block<V>& __restrict block, bool wants_mean) {
  Interval<V> found[Block<V>::capacity];
  for (int k = 0; k < block.count; ++k)
    reduce(f, block.input(which, k), block.input(first, k), block.input(second, k), found[k]);
  for (int k = 0; k < block.count; ++k) locate(f, found[k]);
  for (int k = 0; k < block.count && is_large<V>(f); ++k) {
    prefetch(f, found[k].functions, found[k].first, Row::g);
    prefetch(f, found[k].functions, found[k].last, 0);
  }
  if (f.terms == line_terms) return measure_all<line_terms>(f, block, found, wants_mean);
  if (f.terms == cubic_terms) return measure_all<cubic_terms>(f, block, found, wants_mean);
  measure_all<fit_terms>(f, block, found, wants_mean);
}

template <bool WantsMean, class V>
COSCOS_OUT_OF_LINE void integrals(const PeriodicView& __restrict f,
                                  const Block<V>& __restrict block) {
  if (!f.has_grid || !reaches_grid(f, block)) return integrals_by_pieces(f, block, WantsMean);
  GridInterval<V> found[Block<V>::capacity];
  for (int k = 0; k < block.count; ++k)
    locate(f, block.input(first, k), block.input(second, k), found[k]);
  for (int k = 0; k < block.count; ++k) {
    put(block, k,
        integral_on_grid(f, found[k], block.input(first, k), block.input(second, k), WantsMean),
        integrals_by_pieces<V>, f, WantsMean);
  }
}

template <class V>
COSCOS_OUT_OF_LINE void locate_all(const PeriodicView& __restrict f,
                                   const Block<V>& __restrict block, int count, Point<V>* found,
                                   bool takes_huge) {
  for (int k = 0; k < count; ++k)
    reduce(f, block.input(which, k), block.input(first, k), found[k], takes_huge);
  for (int k = 0; k < count; ++k) locate(f, found[k]);
  for (int k = 0; k < count && is_large<V>(f); ++k)
    prefetch(f, found[k].functions, found[k].piece, 0);
}

template <class V>
COSCOS_OUT_OF_LINE void integrals_from_zero(const PeriodicView& f, const Block<V>& points) {
  const double zeros[V::size] = {};
  Block<V> block = points;
  block.in[second] = points.in[first];
  block.in[first] = {zeros, 0};
  integrals_by_pieces(f, block, false);
}

template <bool Integrates, class V>
COSCOS_OUT_OF_LINE void points_by_pieces(const PeriodicView& __restrict f,
                                         const Block<V>& __restrict block) {
  Point<V> found[Block<V>::capacity];
  locate_all(f, block, block.count, found, !Integrates);
  for (int k = 0; k < block.count; ++k) {
    if constexpr (Integrates) {
      put(block, k, antiderivative_at(f, found[k], block.input(first, k)), integrals_from_zero<V>,
          f);
    } else {
      block.put(k, value_at(f, found[k], block.input(first, k)));
    }
  }
}

// The antiderivatives, or the values.
template <bool Integrates, class V>
COSCOS_OUT_OF_LINE void points(const PeriodicView& __restrict f, const Block<V>& __restrict block) {
  if (!f.has_grid || !reaches_grid(f, block)) return points_by_pieces<Integrates>(f, block);
  GridPoint<V> found[Block<V>::capacity];
  for (int k = 0; k < block.count; ++k)
    found[k].locate(f, block.input(first, k), block.input(first, k));
  for (int k = 0; k < block.count; ++k) {
    const V x = block.input(first, k);
    put(block, k,
        Integrates ? antiderivative_on_grid(f, found[k], x) : value_on_grid(f, found[k], x),
        points_by_pieces<Integrates, V>, f);
  }
}

// Sampling starts from one `lower`, and then one departure serves the whole block. This returns
// the step from one vector's departure to the next.
template <class V>
COSCOS_INLINE int departure_step(const Block<V>& block) {
  return block.in[which].step == 0 && block.in[first].step == 0 ? 0 : 1;
}

template <int Terms, class V>
COSCOS_OUT_OF_LINE void upper_limits_of(const PeriodicView& __restrict f, const Block<V> block) {
  constexpr int capacity = Block<V>::capacity;
  const int step = departure_step(block);
  const int departures = step == 0 ? 1 : block.count;
  Point<V> at[capacity];
  locate_all(f, block, departures, at, false);

  Departure<V> from[capacity];
  for (int k = 0; k < departures; ++k) depart<Terms>(f, at[k], block.input(first, k), from[k]);

  // `rest` lists the vectors that have a lane which does not end within its first step.
  const bool has_steps = Terms == line_terms && f.has_steps;
  Attempt<V> within[capacity];
  Arrival<V> to[capacity];
  int rest[capacity];
  int count = 0;
  for (int k = 0; k < block.count; ++k) {
    const V lower = block.input(first, k);
    const V area = block.input(second, k);
    if (has_steps) within[k] = from[k * step].step.reach(lower, area);
    if (has_steps && all(within[k].solved)) {
      block.put(k, within[k].result);
    } else {
      find_key(f, from[k * step], lower, area, to[count]);
      rest[count++] = k;
    }
  }

  for (int i = 0; i < count; ++i) choose_piece<Terms>(f, from[rest[i] * step], to[i]);
  for (int i = 0; i < count; ++i)
    aim<Terms>(f, from[rest[i] * step], block.input(first, rest[i]), to[i]);
  if constexpr (Terms != line_terms) {
    for (int i = 0; i < count; ++i) refine<Terms>(f, from[rest[i] * step], to[i]);
  }
  for (int i = 0; i < count; ++i) {
    const int k = rest[i];
    Attempt<V> found = arrive<Terms>(f, from[k * step], to[i], block.input(first, k));
    if (has_steps)
      found = {select(within[k].solved, within[k].result, found.result),
               within[k].solved | found.solved};
    if (COSCOS_RARELY(!all(found.solved)))
      found.result = finish_carefully(f, block.input(which, k), block.input(first, k),
                                      block.input(second, k), found);
    block.put(k, found.result);
  }
}

template <class V>
void upper_limits_by_pieces(const PeriodicView& f, const Block<V>& block) {
  if (f.terms == line_terms) return upper_limits_of<line_terms>(f, block);
  if (f.terms == cubic_terms) return upper_limits_of<cubic_terms>(f, block);
  upper_limits_of<fit_terms>(f, block);
}

template <class V>
COSCOS_OUT_OF_LINE void upper_limits(const PeriodicView& __restrict f,
                                     const Block<V>& __restrict block) {
  // An area that is larger than this leads beyond the grid.
  const double most = 2 * f.grid.near_limit * f.grid.per_width * f.grid.area;
  if (!f.has_guesses || !reaches_grid(f, block) || !has_input_below(block, second, most))
    return upper_limits_by_pieces(f, block);
  const int step = departure_step(block);
  const int departures = step == 0 ? 1 : block.count;
  GridStart<V> from[Block<V>::capacity];
  GridGuess<V> guess[Block<V>::capacity];
  for (int k = 0; k < departures; ++k)
    from[k].point.locate(f, block.input(first, k), block.input(first, k));
  for (int k = 0; k < departures; ++k) from[k].total = from[k].point.running_total(f);
  for (int k = 0; k < block.count; ++k)
    find_part(f, from[k * step], block.input(second, k), guess[k]);
  for (int k = 0; k < block.count; ++k)
    find_cell(f, from[k * step], block.input(first, k), guess[k]);
  Miss<V> miss[Block<V>::capacity];
  for (int k = 0; k < block.count; ++k)
    miss[k] = miss_at(f, from[k * step], guess[k].point, block.input(second, k));
  for (int k = 0; k < block.count; ++k) {
    put(block, k,
        upper_limit_on_grid(f, from[k * step], guess[k], miss[k], block.input(first, k),
                            block.input(second, k)),
        upper_limits_by_pieces<V>, f);
  }
}

}  // namespace coscos::operations::periodic_blocks
