// The periodic spline against that of GSL.
#include <gsl/gsl_spline.h>
#include <gtest/gtest.h>

#include <memory>

#include "support/known_tables.hpp"

namespace {

TEST(Cubics, TheSplineIsThatOfGsl) {
  support::Random random(1);
  // GSL refuses a single point.
  for (const int rows : {2, 3, 4, 5, 30, 500}) {
    std::vector<double> x{random.uniform(-3, 3)};
    std::vector<double> y;
    for (int i = 0; i < rows; ++i) {
      x.push_back(x.back() + random.uniform(0.1, 1));
      y.push_back(random.uniform(-1, 1));
    }
    y.push_back(y.front());
    const auto ours = coscos::Periodic::spline(x, y, x.back() - x.front());
    const std::unique_ptr<gsl_spline, void (*)(gsl_spline*)> theirs(
        gsl_spline_alloc(gsl_interp_cspline_periodic, x.size()), gsl_spline_free);
    gsl_spline_init(theirs.get(), x.data(), y.data(), x.size());
    for (int i = 0; i < 200; ++i) {
      const double lower = random.uniform(x.front(), x.back());
      const double upper = random.uniform(lower, x.back());
      ASSERT_NEAR(ours(lower), gsl_spline_eval(theirs.get(), lower, nullptr), 1e-12) << rows;
      ASSERT_NEAR(integrate(ours, lower, upper),
                  gsl_spline_eval_integ(theirs.get(), lower, upper, nullptr), 1e-11)
          << rows;
    }
  }
}

}  // namespace
