// The C functions for many periodic functions on one grid.
#include "api/c/periodic.hpp"

namespace coscos::c {
namespace {

coscos_status make_array(PeriodicArray (*join)(Column, Column, std::size_t, double),
                         const double* x, std::size_t x_count, const double* values,
                         std::size_t value_count, std::size_t functions, double period,
                         coscos_periodic_array** made) {
  return make_handle(made, [&] {
    std::size_t size = 0;
    if (__builtin_mul_overflow(value_count, functions, &size)) size = SIZE_MAX;
    return join(array("x", x, x_count), array("values", values, size), functions, period);
  });
}

Which which_of(const coscos_which* given, std::size_t count) {
  check_pointer("which", given, 1);
  if (given->i32 != nullptr && given->i64 != nullptr)
    throw std::invalid_argument("which has both i32 and i64; set at most one of them");
  if (given->i32 != nullptr) return array("which", given->i32, count);
  if (given->i64 != nullptr) return array("which", given->i64, count);
  return given->one;
}

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;

coscos_status coscos_periodic_array_steps(const double* x, size_t x_count, const double* values,
                                          size_t value_count, size_t functions, double period,
                                          coscos_periodic_array** made) {
  return make_array(PeriodicArray::steps, x, x_count, values, value_count, functions, period, made);
}
coscos_status coscos_periodic_array_linear(const double* x, size_t x_count, const double* values,
                                           size_t value_count, size_t functions, double period,
                                           coscos_periodic_array** made) {
  return make_array(PeriodicArray::linear, x, x_count, values, value_count, functions, period,
                    made);
}
coscos_status coscos_periodic_array_spline(const double* x, size_t x_count, const double* values,
                                           size_t value_count, size_t functions, double period,
                                           coscos_periodic_array** made) {
  return make_array(PeriodicArray::spline, x, x_count, values, value_count, functions, period,
                    made);
}
coscos_status coscos_periodic_array_pchip(const double* x, size_t x_count, const double* values,
                                          size_t value_count, size_t functions, double period,
                                          coscos_periodic_array** made) {
  return make_array(PeriodicArray::pchip, x, x_count, values, value_count, functions, period, made);
}

coscos_status coscos_periodic_array_from_bytes(const void* bytes, size_t size,
                                               coscos_periodic_array** made) {
  return from_bytes(bytes, size, made);
}
coscos_status coscos_periodic_array_to_bytes(const coscos_periodic_array* all, void* bytes,
                                             size_t capacity, size_t* size) {
  return to_bytes(all, bytes, capacity, size);
}

void coscos_periodic_array_free(coscos_periodic_array* all) { delete all; }

size_t coscos_periodic_array_size(const coscos_periodic_array* all) {
  return all != nullptr ? all->object.size() : 0;
}

coscos_status coscos_periodic_array_cuda_load(const coscos_periodic_array* all) {
  return barrier([&] { cuda::load(object_of(all)); });
}

coscos_status coscos_periodic_array_at(const coscos_periodic_array* all, size_t i,
                                       coscos_periodic** made) {
  return make_handle(made, [&] { return object_of(all)[i]; });
}

coscos_status coscos_periodic_array_value_f64(const coscos_periodic_array* all,
                                              const coscos_which* which, const double* x,
                                              double* out, size_t count,
                                              const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return object_of(all)(which_of(which, count), array("x", x, count), array("out", out, count),
                          o);
  });
}
coscos_status coscos_periodic_array_integrate_f64(const coscos_periodic_array* all,
                                                  const coscos_which* which, const double* lower,
                                                  const double* upper, double* out, size_t count,
                                                  const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return integrate(object_of(all), which_of(which, count), array("lower", lower, count),
                     array("upper", upper, count), array("out", out, count), o);
  });
}
coscos_status coscos_periodic_array_mean_f64(const coscos_periodic_array* all,
                                             const coscos_which* which, const double* lower,
                                             const double* upper, double* out, size_t count,
                                             const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return mean(object_of(all), which_of(which, count), array("lower", lower, count),
                array("upper", upper, count), array("out", out, count), o);
  });
}
coscos_status coscos_periodic_array_antiderivative_f64(const coscos_periodic_array* all,
                                                       const coscos_which* which, const double* x,
                                                       double* out, size_t count,
                                                       const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return antiderivative(object_of(all), which_of(which, count), array("x", x, count),
                          array("out", out, count), o);
  });
}
coscos_status coscos_periodic_array_upper_limit_f64(const coscos_periodic_array* all,
                                                    const coscos_which* which, const double* lower,
                                                    const double* area, double* out, size_t count,
                                                    const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return upper_limit(object_of(all), which_of(which, count), array("lower", lower, count),
                       array("area", area, count), array("out", out, count), o);
  });
}
