#include "cli/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "cli/evaluate.hpp"

namespace coscos::cli {
namespace {

template <class T>
double four_ulp(double value) {
  using Limits = std::numeric_limits<T>;
  return 4 * std::max<double>(std::abs(value) * Limits::epsilon(), Limits::denorm_min());
}

double fast_promise(double width) {
  return std::min(error_bound(Method::fast), 2e-7 * width + 1e-15);
}

bool is_multiple_of_cos_cos(const Composite& f, std::size_t i) {
  return f.outer == Outer::cos && f.inner == Inner::cos && std::abs(f.depth[i]) == 1 &&
         f.frequency[i] == 1 && f.phase[i] == 0 && f.carrier[i] == 0 && f.offset[i] == 0;
}

double core_promise(const Settings& settings, double value, double width) {
  const bool in_float = settings.precision == Precision::float32;
  const Method method = settings.options.method;
  return (method == Method::fast ? fast_promise(width) : error_bound(method)) +
         (in_float ? four_ulp<float>(value) : four_ulp<double>(value));
}

double composite_promise(const Composite& f, std::size_t i, double width, Method method) {
  // A change of variable scales the error of c1 and c2. So we also bound that error by the width
  // times this constant, which limits the error of their integrands.
  constexpr double closed_form_slope = 1e-3;
  double closed_form = 0;
  if (method == Method::c1 || method == Method::c2) {
    closed_form =
        std::min(closed_form_slope * width, error_bound(method) / std::abs(f.frequency[i]));
  } else if (method == Method::fast && is_multiple_of_cos_cos(f, i)) {
    closed_form = fast_promise(width);
  }
  const double rounding =
      16 * std::numeric_limits<double>::epsilon() * (1 + std::abs(f.depth[i])) * width;
  return std::abs(f.amplitude[i]) * (closed_form + rounding);
}

}  // namespace

void Verdict::add(const Settings& settings, const RowSource& source, const Rows& rows,
                  std::span<const double> results, std::size_t first, std::size_t size) {
  const auto lower = std::span(rows.lower).subspan(first, size);
  const auto upper = std::span(rows.upper).subspan(first, size);
  const std::size_t parts = parts_per_result(settings);
  Composite f = composite_of(settings, rows, first, size);

  std::vector<reference::Estimate> estimates(parts * size);
  for (std::size_t part = 0; part < parts; ++part) {
    if (parts == 2) f.outer = part == 0 ? Outer::cos : Outer::sin;
    const auto out = std::span(estimates).subspan(part * size, size);
    if (settings.rule == Rule::gauss) {
      reference::gauss(f, lower, upper, out, settings.tolerance, settings.options.threads);
    } else {
      reference::simpson(f, lower, upper, out, settings.tolerance, settings.options.threads);
    }
  }

  count += size;
  for (std::size_t i = 0; i < size; ++i) {
    const double width = upper[i] - lower[i];
    double error = 0;
    bool converged = true;
    for (std::size_t part = 0; part < parts; ++part) {
      const reference::Estimate& right = estimates[part * size + i];
      const double value = results[(first + i) * parts + part] * (settings.mean ? width : 1);
      error = std::max(error, std::isnan(value) ? HUGE_VAL : std::abs(value - right.value));
      converged = converged && right.converged;
    }
    const double bound = settings.tolerance +
                         (is_core(settings, rows)
                              ? core_promise(settings, estimates[i].value, std::abs(width))
                              : composite_promise(f, i, std::abs(width), settings.options.method));
    const auto finding = [&] {
      return Finding{source.where(first + i), lower[i], upper[i], error, bound};
    };
    if (!converged) {
      if (unconverged++ == 0) first_unconverged = finding();
      continue;
    }
    error_sum += error;
    if (!largest || error > largest->error) largest = finding();
    if (error > bound && broken++ == 0) first_broken = finding();
  }
}

double Verdict::mean_error() const {
  return count > unconverged ? error_sum / static_cast<double>(count - unconverged) : 0;
}

}  // namespace coscos::cli
