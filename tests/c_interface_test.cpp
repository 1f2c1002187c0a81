// The C interface: that each function reaches the right one, and foolish inputs.
#include <gtest/gtest.h>

#include <complex>
#include <thread>

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/vonmises.hpp"

namespace {

// From mpmath.
constexpr double zero_to_one = 0.6597810536012219599;
constexpr double zero_to_one_by_c1 = 0.6595950977671594482;

class CInterface : public testing::Test {
 protected:
  void expect_refusal(coscos_status status, std::string_view text,
                      coscos_status expected = COSCOS_INVALID_ARGUMENT) const {
    EXPECT_EQ(status, expected);
    EXPECT_NE(std::string_view(coscos_last_error()).find(text), std::string_view::npos)
        << coscos_last_error();
    EXPECT_EQ(out[0], -7);
  }

  coscos_status integrate(const coscos_options& options) {
    return coscos_integrate_f64(lower, upper, out, 2, &options);
  }
  coscos_status integrate(const coscos_composite* f) {
    return coscos_composite_integrate_f64(f, lower, upper, out, 2, nullptr);
  }

  const double lower[2] = {0, 0};
  const double upper[2] = {1, 2 * M_PI};
  double out[4] = {-7, -7, -7, -7};
};

TEST_F(CInterface, NullAndZeroedOptionsMeanTheDefaults) {
  ASSERT_EQ(coscos_integrate_f64(lower, upper, out, 1, nullptr), COSCOS_OK);
  EXPECT_DOUBLE_EQ(out[0], zero_to_one);
  ASSERT_EQ(integrate(coscos_options{}), COSCOS_OK);
  EXPECT_DOUBLE_EQ(out[0], zero_to_one);
  EXPECT_STREQ(coscos_last_error(), "");
}

TEST_F(CInterface, OptionsAreObeyed) {
  ASSERT_EQ(integrate({COSCOS_METHOD_C1, COSCOS_BACKEND_SCALAR, 1, 0, {}}), COSCOS_OK);
  EXPECT_DOUBLE_EQ(out[0], zero_to_one_by_c1);
  EXPECT_EQ(coscos_last_backend(), COSCOS_BACKEND_SCALAR);
}

TEST_F(CInterface, EachCoreFunctionComputesItsOwnThing) {
  const float limits[2] = {0, 1};
  float small[3] = {};
  coscos_integrate_f32(limits, limits + 1, small, 1, nullptr);
  coscos_antiderivative_f32(limits + 1, small + 1, 1, nullptr);
  coscos_derivative_f32(limits, small + 2, 1, nullptr);
  EXPECT_FLOAT_EQ(small[0], zero_to_one);
  EXPECT_FLOAT_EQ(small[1], zero_to_one);
  EXPECT_FLOAT_EQ(small[2], std::cos(1.F));
  coscos_antiderivative_f64(upper, out, 1, nullptr);
  coscos_derivative_f64(lower, out + 1, 1, nullptr);
  EXPECT_DOUBLE_EQ(out[0], zero_to_one);
  EXPECT_DOUBLE_EQ(out[1], std::cos(1));
  EXPECT_DOUBLE_EQ(coscos_integrate_one(0, 1, COSCOS_METHOD_C1), zero_to_one_by_c1);
  EXPECT_NEAR(coscos_error_bound(COSCOS_METHOD_C2), 9.119011e-6, 1e-10);
  EXPECT_EQ(coscos_version(), coscos::version());
}

TEST_F(CInterface, AZeroedCompositeIsCosCos) {
  const coscos_composite f{};
  ASSERT_EQ(integrate(&f), COSCOS_OK);
  EXPECT_DOUBLE_EQ(out[0], zero_to_one);
  ASSERT_EQ(coscos_composite_mean_f64(&f, lower, upper, out, 2, nullptr), COSCOS_OK);
  EXPECT_NEAR(out[1], j0(1), 1e-15);
}

TEST_F(CInterface, EachParameterReachesItsPlace) {
  const double p[] = {2, 0.5, 3, 0.25, -1.5, 4};
  const double depths[] = {9, p[1]};
  const coscos_composite f{COSCOS_OUTER_EXPI, COSCOS_INNER_SIN, {p, 1},     {depths, 2},
                           {p + 2, 1},        {p + 3, 1},       {p + 4, 1}, {p + 5, 1}};
  const double x[] = {0, 1};
  ASSERT_EQ(coscos_composite_mean_c128(&f, x, x, out, 2, nullptr), COSCOS_OK);
  const std::complex<double> at_one = std::polar(2.0, 0.5 * std::sin(3.25) - 1.5 + 4);
  EXPECT_NEAR(out[2], at_one.real(), 1e-14);
  EXPECT_NEAR(out[3], at_one.imag(), 1e-14);
  const double next[] = {0, 1 + 0x1p-40};
  ASSERT_EQ(coscos_composite_integrate_c128(&f, x, next, out, 2, nullptr), COSCOS_OK);
  EXPECT_NEAR(out[3] * 0x1p40, at_one.imag(), 1e-10);
}

TEST_F(CInterface, NullPointersAreRefusedUnlessThereIsNothingToDo) {
  expect_refusal(coscos_integrate_f64(nullptr, upper, out, 2, nullptr), "lower is a null");
  expect_refusal(coscos_integrate_f64(lower, nullptr, out, 2, nullptr), "upper is a null");
  expect_refusal(coscos_derivative_f64(lower, nullptr, 2, nullptr), "out is a null");
  expect_refusal(coscos_antiderivative_f64(nullptr, out, 2, nullptr), "x is a null");
  expect_refusal(integrate(nullptr), "f is a null");
  coscos_composite f{};
  f.phase.count = 2;
  expect_refusal(integrate(&f), "phase is a null");
  EXPECT_EQ(coscos_integrate_f32(nullptr, nullptr, nullptr, 0, nullptr), COSCOS_OK);
}

TEST_F(CInterface, FoolishOptionsAreRefused) {
  expect_refusal(integrate({7, 0, 0, 0, {}}), "method 7");
  expect_refusal(integrate({0, -1, 0, 0, {}}), "backend -1");
  expect_refusal(integrate({0, 0, -2, 0, {}}), "threads is -2");
  expect_refusal(integrate({0, 0, 0, 0, {0, 1}}), "reserved");
  expect_refusal(coscos_integrate_f64(lower, upper, out, -1, nullptr), "negative");
  expect_refusal(coscos_derivative_f64(out + 1, out, 2, nullptr), "overlaps");
  EXPECT_TRUE(std::isnan(coscos_integrate_one(0, 1, 7)));
  EXPECT_TRUE(std::isnan(coscos_error_bound(7)));
}

TEST_F(CInterface, FoolishCompositesAreRefused) {
  const double depths[] = {1, 1e6, 1};
  coscos_composite f{};
  f.depth = {depths, 2};
  expect_refusal(integrate(&f), "depth[1]");
  f.depth.count = 3;
  expect_refusal(integrate(&f), "depth has 3");
  f.depth.count = 0;
  expect_refusal(integrate(&f), "depth has 0");
  f.outer = COSCOS_OUTER_EXPI;
  expect_refusal(integrate(&f), "expi");
}

TEST_F(CInterface, ExpectationsMatchTheirClosedForms) {
  // With no depth it is the characteristic function at the carrier.
  const double zero = 0;
  const double two = 2;
  coscos_composite f{};
  f.depth = {&zero, 1};
  f.carrier = {&two, 1};
  coscos_spread spread{};
  double got[2];
  ASSERT_EQ(coscos_expectation_f64(&f, &spread, got, 1, nullptr), COSCOS_OK);
  EXPECT_NEAR(got[0], std::exp(-2.0), 4e-15);

  f.outer = COSCOS_OUTER_EXPI;
  spread = {COSCOS_DENSITY_LAPLACE, {&two, 1}, {&two, 1}};
  ASSERT_EQ(coscos_expectation_c128(&f, &spread, got, 1, nullptr), COSCOS_OK);
  EXPECT_NEAR(got[0], std::cos(4.0) / 9, 4e-15);
  EXPECT_NEAR(got[1], std::sin(4.0) / 9, 4e-15);

  spread.density = 3;
  expect_refusal(coscos_expectation_c128(&f, &spread, out, 1, nullptr), "density");
  expect_refusal(coscos_expectation_c128(&f, nullptr, out, 1, nullptr), "spread is a null");
}

TEST_F(CInterface, EachVonMisesFunctionIsItsNamesake) {
  const double x = 0.25;
  const double two = 2;
  const double loc = 0.1;
  const std::array functions{coscos_vonmises_pdf_f64,    coscos_vonmises_logpdf_f64,
                             coscos_vonmises_cdf_f64,    coscos_vonmises_sf_f64,
                             coscos_vonmises_logcdf_f64, coscos_vonmises_logsf_f64,
                             coscos_vonmises_ppf_f64,    coscos_vonmises_isf_f64};
  support::PerFunction got{};
  for (std::size_t k = 0; k < functions.size(); ++k) {
    EXPECT_EQ(functions[k](&x, {&two, 1}, {&loc, 1}, &got[k], 1, nullptr), COSCOS_OK);
  }
  coscos_vonmises_probability_f64(&x, &two, {&two, 1}, {&loc, 1}, &got[8], 1, nullptr);
  coscos_vonmises_cdf_dkappa_f64(&x, {&two, 1}, {&loc, 1}, &got[9], 1, nullptr);
  coscos_vonmises_ppf_dkappa_f64(&x, {&two, 1}, {&loc, 1}, &got[10], 1, nullptr);
  coscos_vonmises_circular_variance_f64(&two, &got[11], 1, nullptr);
  coscos_vonmises_resultant_f64(&two, &got[12], 1, nullptr);
  coscos_vonmises_resultant_dkappa_f64(&two, &got[13], 1, nullptr);
  coscos_vonmises_entropy_f64(&two, &got[14], 1, nullptr);
  EXPECT_EQ(got, support::by_scalar_calls({x, two, x, two, loc}));
  expect_refusal(coscos_vonmises_cdf_f64(&x, {}, {}, out, 1, nullptr), "kappa is a null");
  expect_refusal(coscos_vonmises_ppf_f64(nullptr, {&two, 1}, {}, out, 1, nullptr), "p is a null");
}

TEST_F(CInterface, AnUnavailableBackendHasItsOwnCode) {
  const int absent = coscos_check_backend(COSCOS_BACKEND_NEON) == COSCOS_OK ? COSCOS_BACKEND_AVX2
                                                                            : COSCOS_BACKEND_NEON;
  expect_refusal(coscos_check_backend(absent), "not compiled in", COSCOS_BACKEND_ERROR);
  expect_refusal(integrate({0, absent, 0, 0, {}}), "not compiled in", COSCOS_BACKEND_ERROR);
  EXPECT_EQ(integrate({0, absent, 0, 1, {}}), COSCOS_OK);
}

TEST_F(CInterface, EachThreadHasItsOwnMessage) {
  const coscos_status status = integrate(nullptr);
  std::thread([] {
    EXPECT_STREQ(coscos_last_error(), "");
    coscos_check_backend(99);
  }).join();
  expect_refusal(status, "f is a null");
}

}  // namespace
