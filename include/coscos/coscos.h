/* The C99 interface. It makes the promises of <coscos/coscos.hpp>, which it calls. */
#ifndef COSCOS_COSCOS_H
#define COSCOS_COSCOS_H

#include <stddef.h>
#include <stdint.h>

#include "coscos/export.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The values of the enumerators in this file will never change. */
typedef enum coscos_status {
  COSCOS_OK = 0,
  COSCOS_INVALID_ARGUMENT = 1, /* nothing was written */
  COSCOS_BACKEND_ERROR = 2,    /* the back end is unavailable, or failed */
  COSCOS_OUT_OF_MEMORY = 3,
  COSCOS_INTERNAL_ERROR = 4
} coscos_status;

enum {
  COSCOS_METHOD_EXACT = 0,
  COSCOS_METHOD_C1 = 1,
  COSCOS_METHOD_C2 = 2,
  COSCOS_METHOD_FAST = 3
};
enum { COSCOS_OUTER_COS = 0, COSCOS_OUTER_SIN = 1, COSCOS_OUTER_EXPI = 2 };
enum { COSCOS_INNER_COS = 0, COSCOS_INNER_SIN = 1 };
enum { COSCOS_DENSITY_NORMAL = 0, COSCOS_DENSITY_LAPLACE = 1, COSCOS_DENSITY_UNIFORM = 2 };
enum {
  COSCOS_BACKEND_AUTOMATIC = 0,
  COSCOS_BACKEND_SCALAR = 1,
  COSCOS_BACKEND_AVX2 = 2,
  COSCOS_BACKEND_AVX512 = 3,
  COSCOS_BACKEND_NEON = 4,
  COSCOS_BACKEND_CUDA = 5
};

/* Initialise this struct with {0}, which gives the defaults. A null pointer gives them too. */
typedef struct coscos_options {
  int method;
  int backend;
  int threads;      /* A call uses at most this many. 0 follows OpenMP. */
  int fallback;     /* If it is not 0, the best available back end replaces a missing one. */
  int reserved[12]; /* Set these to 0. Later options are stored here. */
} coscos_options;

/* Makes the calls that take these options queue their work on `stream`, a cudaStream_t of the
   current device; NULL is the default stream. Their arrays must then be the device's to use, except
   that a coscos_values with a count of 1 is read at once, on the host. */
COSCOS_API coscos_status coscos_options_set_stream(coscos_options* options, void* stream);

/* Loads the kernels into the current CUDA context, so that no later call on a stream has to. */
COSCOS_API coscos_status coscos_cuda_load_kernels(void);

/* Frees the GPU buffers that batch calls keep for the next call. */
COSCOS_API coscos_status coscos_cuda_release_buffers(void);

/* Returns the message of this thread's latest call that returned a status. It is empty after
   COSCOS_OK, and it is valid until the next such call. */
COSCOS_API const char* coscos_last_error(void);

/* Returns the back end of this thread's latest batch, or COSCOS_BACKEND_AUTOMATIC if it failed. */
COSCOS_API int coscos_last_backend(void);

/* Returns COSCOS_OK if `backend` is usable now. Otherwise coscos_last_error() says why not. */
COSCOS_API coscos_status coscos_check_backend(int backend);

COSCOS_API const char* coscos_version(void);

/* These two give NaN for a method that does not exist. */
COSCOS_API double coscos_error_bound(int method);
COSCOS_API double coscos_integrate_one(double lower, double upper, int method);

/* The functions of cos(cos x). Each array has `count` elements, and may be null only if that is 0.
   `out` may be exactly one of the inputs. */

COSCOS_API coscos_status coscos_integrate_f64(const double* lower, const double* upper, double* out,
                                              size_t count, const coscos_options* options);
COSCOS_API coscos_status coscos_integrate_f32(const float* lower, const float* upper, float* out,
                                              size_t count, const coscos_options* options);
COSCOS_API coscos_status coscos_upper_limit_f64(const double* lower, const double* area,
                                                double* out, size_t count,
                                                const coscos_options* options);
COSCOS_API coscos_status coscos_upper_limit_f32(const float* lower, const float* area, float* out,
                                                size_t count, const coscos_options* options);
COSCOS_API coscos_status coscos_antiderivative_f64(const double* x, double* out, size_t count,
                                                   const coscos_options* options);
COSCOS_API coscos_status coscos_antiderivative_f32(const float* x, float* out, size_t count,
                                                   const coscos_options* options);
COSCOS_API coscos_status coscos_derivative_f64(const double* x, double* out, size_t count,
                                               const coscos_options* options);
COSCOS_API coscos_status coscos_derivative_f32(const float* x, float* out, size_t count,
                                               const coscos_options* options);

/* The same integrals for strided inputs: element i is lower[i * lower_stride]. A stride counts
   elements, and may be negative or 0. Unlike in BLAS, the pointer is always that of element 0, also
   with a negative stride. `out` is contiguous, and must not overlap an input whose stride is not 1.
 */

COSCOS_API coscos_status coscos_integrate_strided_f64(const double* lower, ptrdiff_t lower_stride,
                                                      const double* upper, ptrdiff_t upper_stride,
                                                      double* out, size_t count,
                                                      const coscos_options* options);
COSCOS_API coscos_status coscos_integrate_strided_f32(const float* lower, ptrdiff_t lower_stride,
                                                      const float* upper, ptrdiff_t upper_stride,
                                                      float* out, size_t count,
                                                      const coscos_options* options);

/* Any periodic function. <coscos/periodic.hpp> describes it. It is immutable, so threads may share
 * it. */
typedef struct coscos_periodic coscos_periodic;

/* Initialise this struct with {0}, which gives the defaults. A null pointer gives them too. */
typedef struct coscos_fit_options {
  double origin;
  double tolerance;
  const double* breaks;
  size_t break_count;
} coscos_fit_options;

/* These set *made to a new function, or to NULL if they fail. `data` is passed on to f. To
   stop a fit, let f return NaN. A fit calls f on [origin, origin + period). If f jumps at the
   origin, it also calls f in the next period, unless `breaks` holds the origin. */

COSCOS_API coscos_status coscos_periodic_fit(double (*f)(double x, void* data), void* data,
                                             double period, const coscos_fit_options* options,
                                             coscos_periodic** made);
COSCOS_API coscos_status coscos_periodic_steps(const double* x, size_t x_count,
                                               const double* values, size_t value_count,
                                               double period, coscos_periodic** made);
COSCOS_API coscos_status coscos_periodic_linear(const double* x, const double* values, size_t count,
                                                double period, coscos_periodic** made);

COSCOS_API coscos_status coscos_periodic_spline(const double* x, const double* values, size_t count,
                                                double period, coscos_periodic** made);
COSCOS_API coscos_status coscos_periodic_pchip(const double* x, const double* values, size_t count,
                                               double period, coscos_periodic** made);
/* `resolution` is the narrowest feature that the fit must find. 0 means period / 4096. */
COSCOS_API coscos_status coscos_periodic_fit_with_resolution(double (*f)(double x, void* data),
                                                             void* data, double period,
                                                             const coscos_fit_options* options,
                                                             double resolution,
                                                             coscos_periodic** made);
COSCOS_API coscos_status coscos_periodic_from_bytes(const void* bytes, size_t size,
                                                    coscos_periodic** made);

/* Sets *size to the number of bytes that store f, and writes them unless `bytes` is NULL. It fails
   if `capacity` is then too small. */
COSCOS_API coscos_status coscos_periodic_to_bytes(const coscos_periodic* f, void* bytes,
                                                  size_t capacity, size_t* size);

/* It does nothing for NULL. */
COSCOS_API void coscos_periodic_free(coscos_periodic* f);

/* For NULL, these give NaN, or 0 pieces. */
COSCOS_API double coscos_periodic_average(const coscos_periodic* f);
COSCOS_API double coscos_periodic_period(const coscos_periodic* f);
COSCOS_API double coscos_periodic_origin(const coscos_periodic* f);
COSCOS_API double coscos_periodic_error(const coscos_periodic* f);
COSCOS_API size_t coscos_periodic_pieces(const coscos_periodic* f);

/* The scalar calls give NaN for NULL, and upper_limit does so if f has no inverse. */
COSCOS_API double coscos_periodic_value_one(const coscos_periodic* f, double x);
COSCOS_API double coscos_periodic_integrate_one(const coscos_periodic* f, double lower,
                                                double upper);
COSCOS_API double coscos_periodic_mean_one(const coscos_periodic* f, double lower, double upper);
COSCOS_API double coscos_periodic_antiderivative_one(const coscos_periodic* f, double x);
COSCOS_API double coscos_periodic_upper_limit_one(const coscos_periodic* f, double lower,
                                                  double area);

COSCOS_API coscos_status coscos_periodic_value_f64(const coscos_periodic* f, const double* x,
                                                   double* out, size_t count,
                                                   const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_integrate_f64(const coscos_periodic* f,
                                                       const double* lower, const double* upper,
                                                       double* out, size_t count,
                                                       const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_mean_f64(const coscos_periodic* f, const double* lower,
                                                  const double* upper, double* out, size_t count,
                                                  const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_antiderivative_f64(const coscos_periodic* f,
                                                            const double* x, double* out,
                                                            size_t count,
                                                            const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_upper_limit_f64(const coscos_periodic* f,
                                                         const double* lower, const double* area,
                                                         double* out, size_t count,
                                                         const coscos_options* options);

/* Copies the function to the current CUDA context, which a call on a stream needs. */
COSCOS_API coscos_status coscos_periodic_cuda_load(const coscos_periodic* f);

/* Many periodic functions on one grid. <coscos/periodic_array.hpp> describes them. */
typedef struct coscos_periodic_array coscos_periodic_array;

/* `values` holds `functions` runs of `value_count` numbers. Only steps may have one more x. */
COSCOS_API coscos_status coscos_periodic_array_steps(const double* x, size_t x_count,
                                                     const double* values, size_t value_count,
                                                     size_t functions, double period,
                                                     coscos_periodic_array** made);
COSCOS_API coscos_status coscos_periodic_array_linear(const double* x, size_t x_count,
                                                      const double* values, size_t value_count,
                                                      size_t functions, double period,
                                                      coscos_periodic_array** made);
COSCOS_API coscos_status coscos_periodic_array_spline(const double* x, size_t x_count,
                                                      const double* values, size_t value_count,
                                                      size_t functions, double period,
                                                      coscos_periodic_array** made);
COSCOS_API coscos_status coscos_periodic_array_pchip(const double* x, size_t x_count,
                                                     const double* values, size_t value_count,
                                                     size_t functions, double period,
                                                     coscos_periodic_array** made);
COSCOS_API coscos_status coscos_periodic_array_from_bytes(const void* bytes, size_t size,
                                                          coscos_periodic_array** made);
COSCOS_API coscos_status coscos_periodic_array_to_bytes(const coscos_periodic_array* all,
                                                        void* bytes, size_t capacity, size_t* size);
COSCOS_API void coscos_periodic_array_free(coscos_periodic_array* all);
COSCOS_API size_t coscos_periodic_array_size(const coscos_periodic_array* all);
COSCOS_API coscos_status coscos_periodic_array_cuda_load(const coscos_periodic_array* all);

/* Sets *made to function i. It shares the array's memory, and the two are freed in any order. */
COSCOS_API coscos_status coscos_periodic_array_at(const coscos_periodic_array* all, size_t i,
                                                  coscos_periodic** made);

/* The function of each element. At most one pointer is set. With neither, `one` serves them all. */
typedef struct coscos_which {
  const int32_t* i32;
  const int64_t* i64;
  int64_t one;
} coscos_which;

COSCOS_API coscos_status coscos_periodic_array_value_f64(const coscos_periodic_array* all,
                                                         const coscos_which* which, const double* x,
                                                         double* out, size_t count,
                                                         const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_array_integrate_f64(
    const coscos_periodic_array* all, const coscos_which* which, const double* lower,
    const double* upper, double* out, size_t count, const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_array_mean_f64(const coscos_periodic_array* all,
                                                        const coscos_which* which,
                                                        const double* lower, const double* upper,
                                                        double* out, size_t count,
                                                        const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_array_antiderivative_f64(const coscos_periodic_array* all,
                                                                  const coscos_which* which,
                                                                  const double* x, double* out,
                                                                  size_t count,
                                                                  const coscos_options* options);
COSCOS_API coscos_status coscos_periodic_array_upper_limit_f64(
    const coscos_periodic_array* all, const coscos_which* which, const double* lower,
    const double* area, double* out, size_t count, const coscos_options* options);

/* A parameter has one value for all elements, or one for each. {NULL, 0} gives its default. */
typedef struct coscos_values {
  const double* data;
  size_t count;
} coscos_values;

/* amplitude * outer(depth * inner(frequency * x + phase) + carrier * x + offset).
   All zeros means cos(cos x). */
typedef struct coscos_composite {
  int outer;
  int inner;
  coscos_values amplitude, depth, frequency, phase, carrier, offset;
} coscos_composite;

/* The _c128 forms are for COSCOS_OUTER_EXPI. Their `out` holds 2 * count doubles, each real part
   before its imaginary part: the layout of an array of double _Complex. */

COSCOS_API coscos_status coscos_composite_integrate_f64(const coscos_composite* f,
                                                        const double* lower, const double* upper,
                                                        double* out, size_t count,
                                                        const coscos_options* options);
COSCOS_API coscos_status coscos_composite_integrate_c128(const coscos_composite* f,
                                                         const double* lower, const double* upper,
                                                         double* out, size_t count,
                                                         const coscos_options* options);
COSCOS_API coscos_status coscos_composite_mean_f64(const coscos_composite* f, const double* lower,
                                                   const double* upper, double* out, size_t count,
                                                   const coscos_options* options);
COSCOS_API coscos_status coscos_composite_mean_c128(const coscos_composite* f, const double* lower,
                                                    const double* upper, double* out, size_t count,
                                                    const coscos_options* options);

/* All zeros means the normal density with centre 0 and standard deviation 1. */
typedef struct coscos_spread {
  int density;
  coscos_values centre, deviation;
} coscos_spread;

/* The mean of f(X), where X has that spread. */
COSCOS_API coscos_status coscos_expectation_f64(const coscos_composite* f,
                                                const coscos_spread* spread, double* out,
                                                size_t count, const coscos_options* options);
COSCOS_API coscos_status coscos_expectation_c128(const coscos_composite* f,
                                                 const coscos_spread* spread, double* out,
                                                 size_t count, const coscos_options* options);

/* Antenna m stands in column m % columns and row m / columns. Spacings are in wavelengths, and are
   taken as they are: a line of 8 at half a wavelength is {8, 1, 0.5, 0.5}. */
typedef struct coscos_antenna_array {
  size_t columns, rows;
  double column_spacing, row_spacing;
} coscos_antenna_array;

/* All zeros means one cluster of power 1, straight ahead, with no spread. A parameter that is not
   given once has `clusters` consecutive values for each matrix. */
typedef struct coscos_scattering {
  int density;
  coscos_values azimuth, azimuth_deviation, elevation, elevation_deviation, power;
  size_t clusters; /* 0 means 1 */
} coscos_scattering;

/* `count` correlation matrices of M by M, each by rows, where M = columns * rows. So `out` holds
   2 * count * M * M doubles. <coscos/correlation.hpp> defines them. */
COSCOS_API coscos_status coscos_correlation_c128(const coscos_antenna_array* array,
                                                 const coscos_scattering* scattering, double* out,
                                                 size_t count, const coscos_options* options);

/* The von Mises distribution. `kappa` has no default, and that of `loc` is 0. */

COSCOS_API coscos_status coscos_vonmises_pdf_f64(const double* x, coscos_values kappa,
                                                 coscos_values loc, double* out, size_t count,
                                                 const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_logpdf_f64(const double* x, coscos_values kappa,
                                                    coscos_values loc, double* out, size_t count,
                                                    const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_cdf_f64(const double* x, coscos_values kappa,
                                                 coscos_values loc, double* out, size_t count,
                                                 const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_sf_f64(const double* x, coscos_values kappa,
                                                coscos_values loc, double* out, size_t count,
                                                const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_logcdf_f64(const double* x, coscos_values kappa,
                                                    coscos_values loc, double* out, size_t count,
                                                    const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_logsf_f64(const double* x, coscos_values kappa,
                                                   coscos_values loc, double* out, size_t count,
                                                   const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_ppf_f64(const double* p, coscos_values kappa,
                                                 coscos_values loc, double* out, size_t count,
                                                 const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_isf_f64(const double* p, coscos_values kappa,
                                                 coscos_values loc, double* out, size_t count,
                                                 const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_probability_f64(const double* lower, const double* upper,
                                                         coscos_values kappa, coscos_values loc,
                                                         double* out, size_t count,
                                                         const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_cdf_dkappa_f64(const double* x, coscos_values kappa,
                                                        coscos_values loc, double* out,
                                                        size_t count,
                                                        const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_ppf_dkappa_f64(const double* x, coscos_values kappa,
                                                        coscos_values loc, double* out,
                                                        size_t count,
                                                        const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_circular_variance_f64(const double* kappa, double* out,
                                                               size_t count,
                                                               const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_resultant_f64(const double* kappa, double* out,
                                                       size_t count, const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_resultant_dkappa_f64(const double* kappa, double* out,
                                                              size_t count,
                                                              const coscos_options* options);
COSCOS_API coscos_status coscos_vonmises_entropy_f64(const double* kappa, double* out, size_t count,
                                                     const coscos_options* options);

#ifdef __cplusplus
}
#endif

#endif
