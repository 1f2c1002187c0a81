// The entry points for device pointers.
#include "api/arguments.hpp"
#include "api/methods.hpp"
#include "dispatch/dispatch.hpp"

namespace coscos::cuda {
namespace {

template <class T>
void queue_integrals(const T* lower, const T* upper, T* out, std::size_t count, Method method,
                     Stream stream) {
  using Op = operations::Integral<T>;
  check_pointer("lower", lower, count);
  check_pointer("upper", upper, count);
  check_pointer("out", out, count);
  Job job = make_job<Op>({std::span(lower, count), std::span(upper, count)}, std::span(out, count),
                         {.method = method});
  queue(apply_method<Op>(job, method).launch, job, stream);
}

}  // namespace

void integrate(const double* lower, const double* upper, double* out, std::size_t count,
               Method method, Stream stream) {
  queue_integrals(lower, upper, out, count, method, stream);
}

void integrate(const float* lower, const float* upper, float* out, std::size_t count, Method method,
               Stream stream) {
  queue_integrals(lower, upper, out, count, method, stream);
}

}  // namespace coscos::cuda
