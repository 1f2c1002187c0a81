// Shares a call among threads: whole matrices where there are enough of them, and otherwise parts
// of each matrix.
#include "correlation/run.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>

#include "cpu/run.hpp"
#include "cpu/threads.hpp"

namespace coscos::matrices {
namespace {

constexpr double nanoseconds_per_entry = 0.5;

// A call that can be interrupted gives each thread about this much work between two polls.
constexpr double nanoseconds_per_step = 2e8;

// All the memory of a call, in one allocation.
class Allocation {
 public:
  Allocation(const Needs& needs, std::size_t threads)
      : needs_(needs),
        owned_(new double[widest_lanes + needs.shared + threads * (needs.scratch + needs.matrix)]),
        shared_(owned_.get() + (0 - reinterpret_cast<std::uintptr_t>(owned_.get())) % 64 / 8) {
    for (std::size_t thread = 0; thread < threads; ++thread)
      std::fill_n(of(thread).scratch, needs.scratch, 0.0);
  }

  [[nodiscard]] Memory of(std::size_t thread) const {
    double* scratch = shared_ + needs_.shared + thread * (needs_.scratch + needs_.matrix);
    return {shared_, scratch, scratch + needs_.scratch};
  }

  // The memory of a thread that works on the same matrix as thread 0.
  [[nodiscard]] Memory of_helper(std::size_t thread) const {
    return {shared_, of(thread).scratch, of(0).matrix};
  }

 private:
  Needs needs_;
  std::unique_ptr<double[]> owned_;
  double* shared_;
};

// Like cpu::for_each_block, but it also tells the body the number of its thread.
template <class Body>
void share(std::size_t count, std::size_t grain, int threads, Body body) {
  if (threads == 1) return body(0, 0, count);
  std::atomic<std::size_t> next = 0;
  cpu::for_each_block(threads, 1, threads, [&](std::size_t thread, std::size_t /*one*/) {
    for (std::size_t begin = 0; (begin = next.fetch_add(grain)) < count;) {
      body(thread, begin, std::min(grain, count - begin));
    }
  });
}

class Call {
 public:
  Call(const Kernel& kernel, const Plan& plan, double* out, int requested_threads,
       const std::function<void()>& poll)
      : kernel_(kernel),
        plan_(plan),
        out_(out),
        requested_threads_(requested_threads),
        poll_(poll),
        needs_(kernel.needs(plan)),
        side_(plan.columns.antennas * plan.rows.antennas),
        computing_(needs_.nanoseconds * static_cast<double>(plan.clusters)),
        writing_(nanoseconds_per_entry * static_cast<double>(side_ * side_)),
        threads_(threads_for((computing_ + writing_) * static_cast<double>(plan.matrices))),
        stores_(cpu::stores_for(plan.matrices * side_ * side_ * 2 * sizeof(double))),
        memory_(needs_, threads_) {}

  void run() const {
    kernel_.tabulate(plan_, memory_.of(0));
    // The last few matrices would leave threads idle, so they are split unless they are too small.
    // A matrix that is longer than a step must always be split.
    std::size_t whole = plan_.matrices;
    if (threads_ > 1 && threads_for(std::max(computing_, writing_) / 2) > 1)
      whole -= whole % threads_;
    if (poll_ && computing_ + writing_ > nanoseconds_per_step) whole = 0;

    in_steps(whole, computing_ + writing_, threads_, [&](std::size_t start, std::size_t size) {
      share(size, grain_for(size), threads_,
            [&](std::size_t thread, std::size_t first, std::size_t count) {
              kernel_.write_matrices(plan_, memory_.of(thread), start + first, count, out_,
                                     stores_);
            });
    });
    for (std::size_t matrix = whole; matrix < plan_.matrices; ++matrix) {
      in_steps(plan_.clusters, needs_.nanoseconds, 1,
               [&](std::size_t first, std::size_t count) { add_in_parts(matrix, first, count); });
      write_in_parts(matrix);
    }
  }

 private:
  [[nodiscard]] int threads_for(double nanoseconds) const {
    return cpu::threads_for(nanoseconds, requested_threads_);
  }
  [[nodiscard]] std::size_t grain_for(std::size_t count) const {
    return count / (cpu::blocks_per_thread * threads_) + 1;
  }

  // Calls body(first, size) on consecutive ranges of `count` items, and polls after each range. The
  // size of a range is a multiple of `threads`.
  template <class Body>
  void in_steps(std::size_t count, double nanoseconds_each, int threads, Body body) const {
    const std::size_t step =
        poll_ ? threads * static_cast<std::size_t>(nanoseconds_per_step / nanoseconds_each + 1)
              : count;
    for (std::size_t first = 0; first < count; first += step) {
      body(first, std::min(step, count - first));
      if (poll_) poll_();
    }
  }

  // Each part repeats the series of the side that is not split, so we split the side with more
  // distances. The longest distances come first, because they take the most time.
  void add_in_parts(std::size_t matrix, std::size_t first_cluster, std::size_t clusters) const {
    const std::size_t columns = plan_.columns.distances;
    const std::size_t rows = plan_.rows.distances;
    const bool by_columns = columns >= rows;
    const std::size_t unit = by_columns ? widest_lanes : 1;
    const std::size_t units = ((by_columns ? columns : rows) + unit - 1) / unit;
    const double time = needs_.nanoseconds * static_cast<double>(clusters);
    const int threads = std::min(threads_, threads_for(time));
    in_steps(units, time / static_cast<double>(2 * units), threads,
             [&](std::size_t start, std::size_t size) {
               const std::size_t grain = (size - 1) / (std::size_t{3} * threads) + 1;
               share(size, grain, threads,
                     [&](std::size_t thread, std::size_t taken, std::size_t count) {
                       const std::size_t end = (units - start - taken) * unit;
                       const std::size_t first = end - count * unit;
                       const Part part = by_columns ? Part{first, std::min(end, columns), 0, rows}
                                                    : Part{0, columns, first, end};
                       kernel_.add_clusters(plan_, memory_.of_helper(thread), matrix, first_cluster,
                                            clusters, part);
                     });
             });
  }

  void write_in_parts(std::size_t matrix) const {
    const int threads = std::min(threads_, threads_for(writing_));
    double* const to = out_ + 2 * side_ * side_ * matrix;
    in_steps(side_, writing_ / static_cast<double>(side_), threads,
             [&](std::size_t start, std::size_t size) {
               share(size, grain_for(size), threads,
                     [&](std::size_t thread, std::size_t first, std::size_t count) {
                       kernel_.write_rows(plan_, memory_.of_helper(thread), start + first, count,
                                          to, stores_);
                     });
             });
  }

  const Kernel& kernel_;
  const Plan& plan_;
  double* out_;
  int requested_threads_;
  const std::function<void()>& poll_;
  Needs needs_;
  std::size_t side_;            // The number of rows of a matrix.
  double computing_, writing_;  // The estimated nanoseconds of one matrix.
  int threads_;
  cpu::Stores stores_;
  Allocation memory_;
};

}  // namespace

void run(const Kernel& kernel, const Plan& plan, double* out, int requested_threads,
         const std::function<void()>& poll) {
  Call(kernel, plan, out, requested_threads, poll).run();
}

}  // namespace coscos::matrices
