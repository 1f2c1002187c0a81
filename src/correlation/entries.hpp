// The entry points of one instruction set. Include this file after the header of that set, which
// declares cpu::Isa.
#pragma once

#include "correlation/cluster_sum.hpp"
#include "correlation/clusters.hpp"
#include "correlation/run.hpp"
#include "correlation/toeplitz.hpp"

namespace coscos::matrices {

template <class Isa>
class Worker {
 public:
  Worker(const Plan& plan, const Memory& memory)
      : plan_(plan),
        shared_(memory.shared),
        scratch_(memory.scratch),
        matrix_(memory.matrix),
        clusters_(plan, shared_, scratch_),
        sum_(plan, matrix_),
        toeplitz_(plan, matrix_) {}

  [[nodiscard]] Needs needs() const {
    return {shared_.used(), scratch_.used(), matrix_.used(), clusters_.nanoseconds()};
  }

  void tabulate() const { clusters_.tabulate(); }

  void write_matrices(std::size_t first, std::size_t count, double* out, cpu::Stores stores) const {
    const Part whole{0, plan_.columns.distances, 0, plan_.rows.distances};
    const std::size_t side = plan_.columns.antennas * plan_.rows.antennas;
    const auto write = [&](std::size_t matrix) {
      toeplitz_.expand(0, side, out + 2 * side * side * matrix, stores);
    };
    for (std::size_t matrix = first; matrix < first + count;) {
      // Consecutive valid matrices are computed together, so that their clusters can share a pass.
      // The limit keeps their inputs in the cache between the check and their use.
      std::size_t end = matrix;
      while (end < first + count && end < matrix + 64 && is_valid(end)) ++end;
      if (end == matrix) {
        toeplitz_.set_nan(whole);
        write(matrix++);
        continue;
      }
      clusters_.for_each(matrix * plan_.clusters, end * plan_.clusters, whole,
                         [&](std::size_t i, const Products& terms) {
                           if (add(matrix, i, terms, whole)) write(matrix++);
                         });
    }
    if (stores == cpu::Stores::streaming) Isa::finish_streaming();
  }

  void add_clusters(std::size_t matrix, std::size_t first, std::size_t count,
                    const Part& part) const {
    if (!is_valid(matrix)) return toeplitz_.set_nan(part);
    const std::size_t begin = matrix * plan_.clusters + first;
    clusters_.for_each(begin, begin + count, part,
                       [&](std::size_t i, const Products& terms) { add(matrix, i, terms, part); });
  }

  void write_rows(std::size_t first, std::size_t count, double* matrix, cpu::Stores stores) const {
    toeplitz_.expand(first, count, matrix, stores);
    if (stores == cpu::Stores::streaming) Isa::finish_streaming();
  }

 private:
  [[nodiscard]] bool is_valid(std::size_t matrix) const {
    for (std::size_t i = matrix * plan_.clusters; i < (matrix + 1) * plan_.clusters; ++i) {
      if (!clusters_.is_valid(i)) return false;
    }
    return true;
  }

  // Adds cluster i of the call to its matrix. Returns true if that has completed the distinct
  // entries.
  bool add(std::size_t matrix, std::size_t i, const Products& terms, const Part& part) const {
    const std::size_t cluster = i - matrix * plan_.clusters;
    sum_.add(terms, clusters_.power_of(i), cluster, part);
    if (cluster + 1 < plan_.clusters) return false;
    toeplitz_.set(sum_.total(), sum_.diagonal(matrix), part);
    return true;
  }

  const Plan& plan_;
  Arena<Isa> shared_, scratch_, matrix_;
  Clusters<Isa> clusters_;
  ClusterSum<Isa> sum_;
  Toeplitz<Isa> toeplitz_;
};

template <Backend Set>
const Kernel& Compiled<Set>::kernel() {
  using Own = Worker<cpu::Isa>;
  static constexpr Kernel entries{
      [](const Plan& plan) { return Own(plan, {}).needs(); },
      [](const Plan& plan, const Memory& memory) { Own(plan, memory).tabulate(); },
      [](const Plan& plan, const Memory& memory, std::size_t first, std::size_t count, double* out,
         cpu::Stores stores) { Own(plan, memory).write_matrices(first, count, out, stores); },
      [](const Plan& plan, const Memory& memory, std::size_t matrix, std::size_t first,
         std::size_t count,
         const Part& part) { Own(plan, memory).add_clusters(matrix, first, count, part); },
      [](const Plan& plan, const Memory& memory, std::size_t first, std::size_t count,
         double* matrix,
         cpu::Stores stores) { Own(plan, memory).write_rows(first, count, matrix, stores); }};
  return entries;
}

}  // namespace coscos::matrices
