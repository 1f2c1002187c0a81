// Runs a planned call on one instruction set, and on as many threads as pay.
#pragma once

#include <functional>

#include "correlation/plan.hpp"
#include "coscos/options.hpp"

namespace coscos::matrices {

// The three kinds of working memory. Each starts on a cache line.
struct Memory {
  double* shared;   // All threads share this.
  double* scratch;  // Each thread has its own, which starts as zeros.
  double* matrix;   // This holds the sums and the distinct entries of one matrix in progress.
};

struct Needs {
  std::size_t shared, scratch, matrix;  // The size of each kind of Memory, in doubles.
  double nanoseconds;                   // The rough time of one cluster.
};

// The entry points of one instruction set.
struct Kernel {
  Needs (*needs)(const Plan&);
  void (*tabulate)(const Plan&, const Memory&);
  // Computes and writes `count` whole matrices from matrix `first`. `out` is the whole result.
  void (*write_matrices)(const Plan&, const Memory&, std::size_t first, std::size_t count,
                         double* out, cpu::Stores);
  // Threads that share one matrix call these two. The first adds `count` of its clusters, from
  // cluster `first`, to one part. After all the clusters, the second writes some rows of the
  // matrix.
  void (*add_clusters)(const Plan&, const Memory&, std::size_t matrix, std::size_t first,
                       std::size_t count, const Part&);
  void (*write_rows)(const Plan&, const Memory&, std::size_t first, std::size_t count,
                     double* matrix, cpu::Stores);
};

// entries.hpp defines this, in a source file of its own for each instruction set.
template <Backend Set>
struct Compiled {
  static const Kernel& kernel();
};

// It allocates all that it needs before it writes. Unless `poll` is empty, a long call runs in
// steps, and calls `poll` between them, while no other thread is working.
void run(const Kernel& kernel, const Plan& plan, double* out, int requested_threads,
         const std::function<void()>& poll);

}  // namespace coscos::matrices
