#include "operations/job.hpp"

namespace coscos {

std::size_t element_size(const Job& job, int k) {
  return k == 0 && job.index_size != 0 ? job.index_size : job.number_size;
}

int input_arrays(const Job& job) {
  int count = 0;
  for (int k = 0; k < job.inputs; ++k) count += job.in[k].data != nullptr ? 1 : 0;
  return count;
}

Job slice(Job job, std::size_t begin, std::size_t count) {
  for (int k = 0; k < job.inputs; ++k) {
    Operand& in = job.in[k];
    if (in.data == nullptr) continue;
    const auto bytes = static_cast<std::ptrdiff_t>(begin * element_size(job, k));
    in.data = static_cast<const char*>(in.data) + bytes * in.stride;
  }
  job.out = static_cast<char*>(job.out) + begin * job.number_size * job.outputs;
  job.count = count;
  return job;
}

}  // namespace coscos
