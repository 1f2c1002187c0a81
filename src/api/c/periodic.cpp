// The C functions for any periodic function.
#include "api/c/periodic.hpp"

#include <cmath>

namespace coscos::c {
namespace {

FitOptions fit_options_of(const coscos_fit_options* given, double resolution) {
  if (given == nullptr) return {.resolution = resolution};
  const std::span<const double> breaks = array("breaks", given->breaks, given->break_count);
  return {given->origin, given->tolerance, {breaks.begin(), breaks.end()}, resolution};
}

}  // namespace
}  // namespace coscos::c

using namespace coscos;
using namespace coscos::c;

coscos_status coscos_periodic_fit(double (*f)(double x, void* data), void* data, double period,
                                  const coscos_fit_options* options, coscos_periodic** made) {
  return coscos_periodic_fit_with_resolution(f, data, period, options, 0, made);
}

coscos_status coscos_periodic_fit_with_resolution(double (*f)(double x, void* data), void* data,
                                                  double period, const coscos_fit_options* options,
                                                  double resolution, coscos_periodic** made) {
  return make_handle(made, [&] {
    check_pointer("f", reinterpret_cast<const void*>(f), 1);
    return Periodic([&](double x) { return f(x, data); }, period,
                    fit_options_of(options, resolution));
  });
}

coscos_status coscos_periodic_steps(const double* x, size_t x_count, const double* values,
                                    size_t value_count, double period, coscos_periodic** made) {
  return make_handle(made, [&] {
    return Periodic::steps(array("x", x, x_count), array("values", values, value_count), period);
  });
}

coscos_status coscos_periodic_linear(const double* x, const double* values, size_t count,
                                     double period, coscos_periodic** made) {
  return make_handle(made, [&] {
    return Periodic::linear(array("x", x, count), array("values", values, count), period);
  });
}

coscos_status coscos_periodic_spline(const double* x, const double* values, size_t count,
                                     double period, coscos_periodic** made) {
  return make_handle(made, [&] {
    return Periodic::spline(array("x", x, count), array("values", values, count), period);
  });
}

coscos_status coscos_periodic_pchip(const double* x, const double* values, size_t count,
                                    double period, coscos_periodic** made) {
  return make_handle(made, [&] {
    return Periodic::pchip(array("x", x, count), array("values", values, count), period);
  });
}

coscos_status coscos_periodic_from_bytes(const void* bytes, size_t size, coscos_periodic** made) {
  return from_bytes(bytes, size, made);
}

coscos_status coscos_periodic_to_bytes(const coscos_periodic* f, void* bytes, size_t capacity,
                                       size_t* size) {
  return to_bytes(f, bytes, capacity, size);
}

void coscos_periodic_free(coscos_periodic* f) { delete f; }

double coscos_periodic_average(const coscos_periodic* f) {
  return f != nullptr ? f->object.average() : NAN;
}
double coscos_periodic_period(const coscos_periodic* f) {
  return f != nullptr ? f->object.period() : NAN;
}
double coscos_periodic_origin(const coscos_periodic* f) {
  return f != nullptr ? f->object.origin() : NAN;
}
double coscos_periodic_error(const coscos_periodic* f) {
  return f != nullptr ? f->object.error() : NAN;
}
size_t coscos_periodic_pieces(const coscos_periodic* f) {
  return f != nullptr ? f->object.pieces() : 0;
}

double coscos_periodic_value_one(const coscos_periodic* f, double x) {
  return f != nullptr ? f->object(x) : NAN;
}
double coscos_periodic_integrate_one(const coscos_periodic* f, double lower, double upper) {
  return f != nullptr ? integrate(f->object, lower, upper) : NAN;
}
double coscos_periodic_mean_one(const coscos_periodic* f, double lower, double upper) {
  return f != nullptr ? mean(f->object, lower, upper) : NAN;
}
double coscos_periodic_antiderivative_one(const coscos_periodic* f, double x) {
  return f != nullptr ? antiderivative(f->object, x) : NAN;
}
double coscos_periodic_upper_limit_one(const coscos_periodic* f, double lower, double area) {
  return f != nullptr && f->object.has_inverse() ? upper_limit(f->object, lower, area) : NAN;
}

coscos_status coscos_periodic_value_f64(const coscos_periodic* f, const double* x, double* out,
                                        size_t count, const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return object_of(f)(array("x", x, count), array("out", out, count), o);
  });
}
coscos_status coscos_periodic_integrate_f64(const coscos_periodic* f, const double* lower,
                                            const double* upper, double* out, size_t count,
                                            const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return integrate(object_of(f), array("lower", lower, count), array("upper", upper, count),
                     array("out", out, count), o);
  });
}
coscos_status coscos_periodic_mean_f64(const coscos_periodic* f, const double* lower,
                                       const double* upper, double* out, size_t count,
                                       const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return mean(object_of(f), array("lower", lower, count), array("upper", upper, count),
                array("out", out, count), o);
  });
}
coscos_status coscos_periodic_antiderivative_f64(const coscos_periodic* f, const double* x,
                                                 double* out, size_t count,
                                                 const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return antiderivative(object_of(f), array("x", x, count), array("out", out, count), o);
  });
}
coscos_status coscos_periodic_upper_limit_f64(const coscos_periodic* f, const double* lower,
                                              const double* area, double* out, size_t count,
                                              const coscos_options* options) {
  return batch(options, [&](const Options& o) {
    return upper_limit(object_of(f), array("lower", lower, count), array("area", area, count),
                       array("out", out, count), o);
  });
}

coscos_status coscos_periodic_cuda_load(const coscos_periodic* f) {
  return barrier([&] { cuda::load(object_of(f)); });
}
