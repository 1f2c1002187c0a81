#include "operations/job.hpp"

namespace coscos {

int input_arrays(const Job& job) {
  int count = 0;
  for (int k = 0; k < job.inputs; ++k) count += job.in[k].data != nullptr ? 1 : 0;
  return count;
}

Job slice(Job job, std::size_t begin, std::size_t count) {
  const std::size_t bytes = begin * job.number_size;
  for (int k = 0; k < job.inputs; ++k) {
    Operand& in = job.in[k];
    if (in.data == nullptr) continue;
    in.data = static_cast<const char*>(in.data) + static_cast<std::ptrdiff_t>(bytes) * in.stride;
  }
  job.out = static_cast<char*>(job.out) + bytes * job.outputs;
  job.count = count;
  return job;
}

}  // namespace coscos
