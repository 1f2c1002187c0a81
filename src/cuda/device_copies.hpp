// The copies of jobs' shared data in device memory. There is at most one in each context.
#pragma once

#include "cuda/backend.hpp"

namespace coscos::cuda {

// Returns the copy in the current context, for work that the call waits for.
SharedData device_copy_of(const SharedData& shared);

// These return the job with the address of its shared data in the current context. The first one
// copies the data if it must, for work that the call waits for. The second throws
// std::invalid_argument unless lend_copy() has copied it.
Job with_device_copy(Job job);
Job with_lent_copy(Job job);

// Frees the copies of forgotten data. It first waits for the work that may still read them.
void free_orphaned_copies();

}  // namespace coscos::cuda
