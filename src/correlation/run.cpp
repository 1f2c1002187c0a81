// Shares out a call among threads: whole matrices where there are enough, and else parts of each.
#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>

#include "correlation/plan.hpp"
#include "cpu/run.hpp"
#include "cpu/threads.hpp"

namespace coscos::matrices {
namespace {

constexpr double nanoseconds_per_entry = 0.5;

// All the memory of a call, in one piece that starts on a cache line.
class Memory {
 public:
  Memory(const Needs& needs, std::size_t threads)
      : needs_(needs),
        owned_(new double[widest + needs.tables + threads * (needs.scratch + needs.strips)]),
        tables_(owned_.get() + (0 - reinterpret_cast<std::uintptr_t>(owned_.get())) % 64 / 8) {
    for (std::size_t thread = 0; thread < threads; ++thread) {
      std::fill_n(scratch(thread), needs.scratch, 0.0);
    }
  }

  [[nodiscard]] double* tables() const { return tables_; }
  [[nodiscard]] double* scratch(std::size_t thread) const {
    return tables_ + needs_.tables + thread * (needs_.scratch + needs_.strips);
  }
  [[nodiscard]] double* strips(std::size_t thread) const {
    return scratch(thread) + needs_.scratch;
  }

 private:
  Needs needs_;
  std::unique_ptr<double[]> owned_;
  double* tables_;
};

// Like cpu::for_each_block, and tells the body whose memory it may use.
template <class Body>
void share(std::size_t count, std::size_t grain, int threads, Body body) {
  std::atomic<std::size_t> next = 0;
  cpu::for_each_block(threads, 1, threads, [&](std::size_t thread, std::size_t /*one*/) {
    for (std::size_t begin = 0; (begin = next.fetch_add(grain)) < count;) {
      body(thread, begin, std::min(grain, count - begin));
    }
  });
}

// Each part repeats the series of the side that is not split, so split the one with more distances.
// The furthest come first, since they take longest.
void compute_in_parts(const Kernel& kernel, const Plan& plan, const Memory& memory,
                      std::size_t matrix, int threads) {
  const std::size_t columns = plan.columns.distances;
  const std::size_t rows = plan.rows.distances;
  const bool by_columns = columns >= rows;
  const std::size_t unit = by_columns ? widest : 1;
  const std::size_t units = ((by_columns ? columns : rows) + unit - 1) / unit;
  const std::size_t grain = threads == 1 ? units : (units - 1) / (std::size_t{3} * threads) + 1;
  share(units, grain, threads, [&](std::size_t thread, std::size_t taken, std::size_t count) {
    const std::size_t end = (units - taken) * unit;
    const std::size_t first = end - count * unit;
    const Part part =
        by_columns ? Part{first, std::min(end, columns), 0, rows} : Part{0, columns, first, end};
    kernel.compute(plan, memory.tables(), memory.scratch(thread), memory.strips(0), matrix, part);
  });
}

}  // namespace

void run(const Kernel& kernel, const Plan& plan, double* out, int requested_threads) {
  const Needs needs = kernel.needs(plan);
  const std::size_t side = plan.columns.antennas * plan.rows.antennas;
  const std::size_t entries = side * side;
  const double computing = needs.nanoseconds * static_cast<double>(plan.clusters);
  const double writing = nanoseconds_per_entry * static_cast<double>(entries);
  const auto threads_for = [&](double time) { return cpu::threads_for(time, requested_threads); };
  const int threads = threads_for((computing + writing) * static_cast<double>(plan.matrices));
  const cpu::Stores stores = cpu::stores_for(plan.matrices * entries * 2 * sizeof(double));

  const Memory memory(needs, threads);
  kernel.tabulate(plan, memory.tables());
  const auto whole = [&](std::size_t thread, std::size_t first, std::size_t count) {
    kernel.run(plan, memory.tables(), memory.scratch(thread), memory.strips(thread), first, count,
               out, stores);
  };
  if (threads == 1) return whole(0, 0, plan.matrices);

  // The last few would leave threads idle, unless they are too small to split.
  const bool splits = threads_for(std::max(computing, writing) / 2) > 1;
  const std::size_t undivided = plan.matrices - (splits ? plan.matrices % threads : 0);
  const std::size_t blocks = cpu::blocks_per_thread * threads;
  if (undivided > 0) share(undivided, undivided / blocks + 1, threads, whole);
  for (std::size_t matrix = undivided; matrix < plan.matrices; ++matrix) {
    compute_in_parts(kernel, plan, memory, matrix, std::min(threads, threads_for(computing)));
    cpu::for_each_block(
        side, side / blocks + 1, threads_for(writing), [&](std::size_t first, std::size_t count) {
          kernel.fill(plan, memory.strips(0), first, count, out + 2 * entries * matrix, stores);
        });
  }
}

}  // namespace coscos::matrices
