// Makes pieces from a table of points: steps, or straight lines.
#include <algorithm>
#include <stdexcept>

#include "coscos/kernel/periodic/rows.hpp"
#include "periodic/pieces.hpp"
#include "platform/digits.hpp"

namespace coscos::periodic {
namespace {

std::string element(const char* name, Strided<double> column, std::size_t i) {
  return name + ('[' + std::to_string(i)) + "] is " + digits_of(column[i]);
}

void check_finite(const char* name, Strided<double> column) {
  for (std::size_t i = 0; i < column.size; ++i) {
    if (!std::isfinite(column[i]))
      throw std::invalid_argument(element(name, column, i) + "; expected a finite number");
  }
}

Domain checked_domain(Strided<double> x, Strided<double> values, double period, bool takes_edges) {
  if (x.size != values.size && !(takes_edges && x.size == values.size + 1)) {
    throw std::invalid_argument("x has " + std::to_string(x.size) + " elements but values has " +
                                std::to_string(values.size) + "; their sizes must be equal" +
                                (takes_edges ? ", or x must have one more" : ""));
  }
  if (values.size == 0)
    throw std::invalid_argument("values is empty; a table needs at least one row");
  if (values.size > max_rows) {
    throw std::invalid_argument("the table has " + std::to_string(values.size) +
                                " rows, and the most is " + std::to_string(max_rows) +
                                "; merge some");
  }
  check_finite("x", x);
  check_finite("values", values);
  for (std::size_t i = 1; i < x.size; ++i) {
    if (x[i] < x[i - 1]) {
      throw std::invalid_argument(element("x", x, i) + " but " + element("x", x, i - 1) +
                                  "; sort the table by x");
    }
  }
  return {x[0], period};
}

// The checked points of a table, in the units of its pieces.
class Points {
 public:
  Points(Strided<double> x, Strided<double> values, double period, bool takes_edges)
      : pieces_{checked_domain(x, values, period, takes_edges), kernel::periodic::table_terms},
        x_(x),
        values_(values) {
    const Domain& domain = pieces_.domain;
    // A sum of many widths misses the end by more than one rounding.
    const double miss = domain.scaled(x[x.size - 1]) - domain.end;
    closes_ = x.size > 1 && std::abs(miss) <= 64 * domain.grain;
    if (!closes_ && (miss > 0 || x.size > values.size)) {
      throw std::invalid_argument(element("x", x, x.size - 1) + ", but the period ends at " +
                                  digits_of(domain.given(domain.end)) +
                                  (miss > 0 ? "; give one period only, or correct the period"
                                            : "; an x without a value must close the period"));
    }
    double largest = 0;
    for (std::size_t i = 0; i < values.size; ++i) largest = std::max(largest, std::abs(values[i]));
    pieces_.value_exponent = unit_exponent(largest);
    pieces_.error = rounding_error * largest;
    pieces_.numbers.reserve(values.size * (1 + pieces_.terms));
  }

  // Adds the piece from point i to the next x, unless it is empty. It ends at the value of point j.
  void add(std::size_t i, std::size_t j) {
    const Domain& domain = pieces_.domain;
    const double start = position(i);
    const double end = position(i + 1);
    if (start == end) return;
    const double length = end - start + (end == domain.end ? domain.end_low : 0);
    const double slope = (value(j) - value(i)) / length;
    // The slope of a piece that is far shorter than the grain could overflow.
    const bool is_steep = !(std::abs(slope) < 0x1p900);
    pieces_.numbers.insert(pieces_.numbers.end(), {start, value(i), is_steep ? 0 : slope / 2});
    for (const std::size_t k : {i, j}) {
      if (!pieces_.negative_at && values_[k] < -pieces_.error) pieces_.negative_at = x_[k];
    }
  }

  Pieces take() { return std::move(pieces_); }

 private:
  [[nodiscard]] double position(std::size_t i) const {
    const Domain& domain = pieces_.domain;
    if (i >= x_.size || (closes_ && x_[i] == x_[x_.size - 1])) return domain.end;
    return std::min(domain.scaled(x_[i]), domain.end);
  }
  [[nodiscard]] double value(std::size_t i) const {
    return std::ldexp(values_[i], -pieces_.value_exponent);
  }

  Pieces pieces_;
  Strided<double> x_, values_;
  bool closes_;  // whether the last x is the end of the period
};

}  // namespace

Pieces steps(Strided<double> x, Strided<double> values, double period) {
  Points points(x, values, period, true);
  for (std::size_t i = 0; i < values.size; ++i) points.add(i, i);
  return points.take();
}

Pieces lines(Strided<double> x, Strided<double> values, double period) {
  Points points(x, values, period, false);
  for (std::size_t i = 0; i < values.size; ++i) points.add(i, i + 1 < values.size ? i + 1 : 0);
  return points.take();
}

}  // namespace coscos::periodic
