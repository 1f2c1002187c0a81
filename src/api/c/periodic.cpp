// The C functions for any periodic function.
#include <cmath>

#include "api/c/boundary.hpp"
#include "coscos/cuda.hpp"
#include "coscos/periodic.hpp"

struct coscos_periodic {
  coscos::Periodic function;
};

namespace coscos::c {
namespace {

template <class Make>
coscos_status make_periodic(coscos_periodic** made, Make make) {
  return barrier([&] {
    check_pointer("made", made, 1);
    *made = nullptr;
    *made = new coscos_periodic{make()};
  });
}

const Periodic& function_of(const coscos_periodic* f) {
  check_pointer("f", f, 1);
  return f->function;
}

FitOptions fit_options_of(const coscos_fit_options* given) {
  if (given == nullptr) return {};
  const std::span<const double> breaks = array("breaks", given->breaks, given->break_count);
  return {given->origin, given->tolerance, {breaks.begin(), breaks.end()}};
}

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;

coscos_status coscos_periodic_fit(double (*f)(double x, void* data), void* data, double period,
                                  const coscos_fit_options* options, coscos_periodic** made) {
  return make_periodic(made, [&] {
    check_pointer("f", reinterpret_cast<const void*>(f), 1);
    return Periodic([&](double x) { return f(x, data); }, period, fit_options_of(options));
  });
}

coscos_status coscos_periodic_steps(const double* x, size_t x_count, const double* values,
                                    size_t value_count, double period, coscos_periodic** made) {
  return make_periodic(made, [&] {
    return Periodic::steps(array("x", x, x_count), array("values", values, value_count), period);
  });
}

coscos_status coscos_periodic_linear(const double* x, const double* values, size_t count,
                                     double period, coscos_periodic** made) {
  return make_periodic(made, [&] {
    return Periodic::linear(array("x", x, count), array("values", values, count), period);
  });
}

void coscos_periodic_free(coscos_periodic* f) { delete f; }

double coscos_periodic_average(const coscos_periodic* f) {
  return f != nullptr ? f->function.average() : NAN;
}
double coscos_periodic_period(const coscos_periodic* f) {
  return f != nullptr ? f->function.period() : NAN;
}
double coscos_periodic_origin(const coscos_periodic* f) {
  return f != nullptr ? f->function.origin() : NAN;
}
double coscos_periodic_error(const coscos_periodic* f) {
  return f != nullptr ? f->function.error() : NAN;
}
size_t coscos_periodic_pieces(const coscos_periodic* f) {
  return f != nullptr ? f->function.pieces() : 0;
}

coscos_status coscos_periodic_integrate_f64(const coscos_periodic* f, const double* lower,
                                            const double* upper, double* out, size_t count,
                                            const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return integrate(function_of(f), array("lower", lower, count), array("upper", upper, count),
                     array("out", out, count), o);
  });
}
coscos_status coscos_periodic_mean_f64(const coscos_periodic* f, const double* lower,
                                       const double* upper, double* out, size_t count,
                                       const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return mean(function_of(f), array("lower", lower, count), array("upper", upper, count),
                array("out", out, count), o);
  });
}
coscos_status coscos_periodic_antiderivative_f64(const coscos_periodic* f, const double* x,
                                                 double* out, size_t count,
                                                 const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return antiderivative(function_of(f), array("x", x, count), array("out", out, count), o);
  });
}
coscos_status coscos_periodic_upper_limit_f64(const coscos_periodic* f, const double* lower,
                                              const double* area, double* out, size_t count,
                                              const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return upper_limit(function_of(f), array("lower", lower, count), array("area", area, count),
                       array("out", out, count), o);
  });
}

coscos_status coscos_periodic_cuda_load(const coscos_periodic* f) {
  return barrier([&] { cuda::load(function_of(f)); });
}
