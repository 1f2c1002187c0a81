// A checked call of correlation(), as every instruction set takes it. Plain data.
#pragma once

#include <cstddef>

#include "coscos/method.hpp"
#include "coscos/options.hpp"
#include "cpu/compiled.hpp"

namespace coscos::matrices {

// A multiple of every vector's size.
constexpr std::size_t widest = 16;

// The columns, or the rows.
struct Side {
  std::size_t antennas;
  std::size_t distances;  // that differ in size: only one if the spacing is 0
  double step;            // the size of the spacing, in radians
  bool reversed;          // the spacing is negative
};

struct Plan {
  Side columns, rows;
  Density density;
  Operand azimuth, azimuth_deviation, elevation, elevation_deviation, power;
  std::size_t clusters, matrices;
  // Whether any cluster has an elevation spread, and whether any has none.
  bool any_spread, any_level;
  // That of Expectation<2>, on the same instruction set.
  void (*expectations)(const Job&, cpu::Stores);
};

// The distances that one thread takes. The columns start at a multiple of `widest`.
struct Part {
  std::size_t first_column, end_column, first_row, end_row;
};

// In doubles, each a multiple of `widest`.
struct Needs {
  std::size_t tables;   // that all threads share
  std::size_t scratch;  // for each thread; it starts as zeros
  std::size_t strips;   // for each matrix in progress
  double nanoseconds;   // to compute one cluster, roughly
};

// A matrix is made in two steps. Its distinct entries go to `strips`, a strip for each signed
// vertical distance, and each row of the matrix is then copied from those.
struct Kernel {
  Needs (*needs)(const Plan&);
  void (*tabulate)(const Plan&, double* tables);
  // Whole matrices.
  void (*run)(const Plan&, double* tables, double* scratch, double* strips, std::size_t first,
              std::size_t count, double* out, cpu::Stores);
  // The two steps, for threads that share one matrix.
  void (*compute)(const Plan&, double* tables, double* scratch, double* strips, std::size_t matrix,
                  const Part&);
  void (*fill)(const Plan&, const double* strips, std::size_t first_row, std::size_t count,
               double* matrix, cpu::Stores);
};

// entries.hpp defines it, in a file of its own for each instruction set.
template <Backend Set>
struct Compiled {
  static const Kernel& kernel();
};

// Allocates all that it needs before it writes.
void run(const Kernel& kernel, const Plan& plan, double* out, int requested_threads);

}  // namespace coscos::matrices
