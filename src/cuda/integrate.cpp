// The entry points for device pointers.
#include <span>
#include <string>

#include "arguments.hpp"
#include "cuda/backend.hpp"

namespace coscos::cuda {
namespace {

template <class T>
void queue(const T* lower, const T* upper, T* out, std::size_t count, Method method,
           Stream stream) {
  check_method(method);
  check_pointer("lower", lower, count);
  check_pointer("upper", upper, count);
  check_pointer("out", out, count);
  check_input("lower", std::span(lower, count), std::span(out, count));
  check_input("upper", std::span(upper, count), std::span(out, count));
  launch(core_job(Operation::integrate, method, lower, upper, out, count), stream);
}

}  // namespace

void integrate(const double* lower, const double* upper, double* out, std::size_t count,
               Method method, Stream stream) {
  queue(lower, upper, out, count, method, stream);
}

void integrate(const float* lower, const float* upper, float* out, std::size_t count, Method method,
               Stream stream) {
  queue(lower, upper, out, count, method, stream);
}

}  // namespace coscos::cuda
