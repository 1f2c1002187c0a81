// The copies of jobs' tables in device memory. A table has at most one in each context.
#pragma once

#include "cuda/backend.hpp"

namespace coscos::cuda {

// These return the job with the address of its table in the current context. The first one copies
// the table if it must, for work that the call waits for. The second throws std::invalid_argument
// unless lend_table() has copied it.
Job with_loaded_table(Job job);
Job with_lent_table(Job job);

// Frees the lent copies of forgotten tables. It first waits for the work that may still read them.
void free_orphaned_tables();

}  // namespace coscos::cuda
