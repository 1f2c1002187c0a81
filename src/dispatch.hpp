// Chooses the back end of a checked job, and runs it there.
#pragma once

#include "coscos/options.hpp"
#include "job.hpp"

namespace coscos {

// `operations` estimates the arithmetic of the whole job. Returns the back end that ran.
template <class T>
Backend dispatch(const Job<T>& job, double operations, const Options& options);

}  // namespace coscos
