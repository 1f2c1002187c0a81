// Splits a job among threads, where that pays.
#pragma once

#include "cpu/compiled.hpp"

namespace coscos::cpu {

// `nanoseconds` is the job's estimated time on one thread.
void run(const Kernel& kernel, const Job& job, double nanoseconds, int requested_threads);

}  // namespace coscos::cpu
