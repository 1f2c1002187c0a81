// Rough estimates of a job's time, from which dispatch chooses the threads and the back end.
#pragma once

#include "cuda/choice.hpp"
#include "dispatch/backends.hpp"
#include "operations/job.hpp"

namespace coscos {

// The time on one thread. A core completes about three vector operations per nanosecond.
inline double nanoseconds_for(const Job& job, Backend set) {
  return job.cost.typical * static_cast<double>(job.count * job.number_size) /
         (3 * sizeof(double) * backends[index_of(set)].doubles_at_once);
}

inline cuda::Workload workload_of(const Job& job, Backend set, int threads, bool has_context) {
  const std::size_t bytes =
      (input_arrays(job) + job.outputs) * job.number_size * job.count + job.shared.bytes;
  return {1e-9 * nanoseconds_for(job, set) / threads, static_cast<double>(bytes),
          static_cast<double>(job.count), job.cost.typical, has_context};
}

}  // namespace coscos
