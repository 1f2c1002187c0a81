// GSL's adaptive Gauss-Kronrod quadrature, with its workspace made once.
#pragma once

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>

#include <memory>

#include "workload.hpp"

namespace bench {

class Qag {
 public:
  // `tolerance` is both the absolute and the relative one; `rule` is a GSL_INTEG_GAUSS constant.
  Qag(double tolerance, int rule) : tolerance_(tolerance), rule_(rule) {
    gsl_set_error_handler_off();
  }

  template <class Integrand>
  double operator()(Integrand f, double lower, double upper) const {
    const gsl_function function{
        [](double x, void* data) { return (*static_cast<Integrand*>(data))(x); }, &f};
    double value = 0;
    double error = 0;
    gsl_integration_qag(&function, lower, upper, tolerance_, tolerance_, limit, rule_,
                        workspace_.get(), &value, &error);
    return value;
  }

 private:
  static constexpr std::size_t limit = 10'000;
  double tolerance_;
  int rule_;
  std::unique_ptr<gsl_integration_workspace, void (*)(gsl_integration_workspace*)> workspace_{
      gsl_integration_workspace_alloc(limit), gsl_integration_workspace_free};
};

// Each workload runs with every rule, and the fastest counts.
template <class Body>
void add_qag(const std::string& group, Body body) {
  for (int rule = GSL_INTEG_GAUSS15; rule <= GSL_INTEG_GAUSS61; ++rule) {
    add(group + "qag/" + std::to_string(rule),
        [=](benchmark::State& state) { body(state, Qag(1e-12, rule)); });
  }
}

}  // namespace bench
