#include "cli/evaluate.hpp"

#include <algorithm>
#include <complex>
#include <stdexcept>

#include "cli/number.hpp"

namespace coscos::cli {
namespace {

Composite composite_of_row(const Settings& settings, const Rows& rows, std::size_t row) {
  Composite f = composite_of(settings, rows, row, 1);
  for (const Parameter& parameter : parameters) f.*parameter.member = (f.*parameter.member)[0];
  return f;
}

template <class Call>
void at_row(const RowSource& source, std::size_t row, Call call) {
  try {
    call();
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(source.where(row) + ": " + error.what());
  }
}

void check_precision(const Settings& settings, const Rows& rows) {
  if (settings.precision == Precision::float32 && !is_core(settings, rows)) {
    throw std::invalid_argument(
        "composites and means are computed in double; drop --precision float");
  }
}

Backend in_float(const Settings& settings, const RowSource& source, Rows& rows,
                 std::vector<double>& results) {
  std::vector<float> lower(rows.size());
  std::vector<float> upper(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    at_row(source, i, [&] {
      rows.lower[i] = lower[i] = to_float(rows.lower[i]);
      rows.upper[i] = upper[i] = to_float(rows.upper[i]);
    });
  }
  const Backend backend = integrate(lower, upper, lower, settings.options);
  std::ranges::copy(lower, results.begin());
  return backend;
}

Backend as_composite(const Settings& settings, const Rows& rows, std::vector<double>& results) {
  const Composite f = composite_of(settings, rows, 0, rows.size());
  const auto into = [&](auto out) {
    return settings.mean ? mean(f, rows.lower, rows.upper, out, settings.options)
                         : integrate(f, rows.lower, rows.upper, out, settings.options);
  };
  if (f.outer != Outer::expi) return into(std::span(results));
  return into(std::span(reinterpret_cast<std::complex<double>*>(results.data()), rows.size()));
}

}  // namespace

std::size_t parts_per_result(const Settings& settings) {
  return settings.outer == Outer::expi ? 2 : 1;
}

bool is_core(const Settings& settings, const Rows& rows) {
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    const double usual = (Composite{}.*parameters[k].member)[0];
    if (!rows.columns[k].empty() || settings.given[k].value_or(usual) != usual) return false;
  }
  return settings.outer == Outer::cos && settings.inner == Inner::cos && !settings.mean;
}

Composite composite_of(const Settings& settings, const Rows& rows, std::size_t first,
                       std::size_t count) {
  Composite f{.outer = settings.outer, .inner = settings.inner};
  for (std::size_t k = 0; k < parameters.size(); ++k) {
    Values& values = f.*parameters[k].member;
    values = rows.columns[k].empty() ? Values(settings.given[k].value_or(values[0]))
                                     : Values(std::span(rows.columns[k]).subspan(first, count));
  }
  return f;
}

void check_settings(const Settings& settings) {
  check_precision(settings, {});
  integrate(Composite{}, 0, 0, std::span<double>(), settings.options);
  validate(composite_of(settings, {}, 0, 0), 0, settings.options.method);
}

Backend evaluate(const Settings& settings, const RowSource& source, Rows& rows,
                 std::vector<double>& results) {
  check_precision(settings, rows);
  if (settings.degrees) {
    for (auto* limits : {&rows.lower, &rows.upper})
      std::ranges::transform(*limits, limits->begin(), to_radians);
  }
  results.resize(rows.size() * parts_per_result(settings));
  if (settings.precision == Precision::float32) return in_float(settings, source, rows, results);
  if (is_core(settings, rows)) return integrate(rows.lower, rows.upper, results, settings.options);
  try {
    return as_composite(settings, rows, results);
  } catch (const std::invalid_argument&) {
    // The library's message counts elements within this block. We find the row at fault, so that
    // the message can name its place in the file.
    for (std::size_t i = 0; i < rows.size(); ++i) {
      at_row(source, i,
             [&] { validate(composite_of_row(settings, rows, i), 1, settings.options.method); });
    }
    throw;
  }
}

}  // namespace coscos::cli
