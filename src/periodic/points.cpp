#include "periodic/points.hpp"

#include <algorithm>
#include <stdexcept>

#include "platform/digits.hpp"

namespace coscos::periodic {
namespace {

std::string x_text(Strided<double> x, std::size_t i) {
  return "x[" + std::to_string(i) + "] is " + digits_of(x[i]);
}

bool is_cubic(Joint joint) { return joint == Joint::spline || joint == Joint::pchip; }

// Returns the first x.
double checked_origin(Strided<double> x) {
  // NaN fails a comparison too, and only an end of a sorted column can be infinite.
  bool is_good = std::isfinite(x[0]) && std::isfinite(x[x.size - 1]);
  for (std::size_t i = 1; i < x.size && is_good; ++i) is_good = x[i - 1] <= x[i];
  if (is_good) return x[0];

  for (std::size_t i = 0; i < x.size; ++i) {
    if (!std::isfinite(x[i]))
      throw std::invalid_argument(x_text(x, i) + "; expected a finite number");
  }
  std::size_t i = 1;
  while (x[i - 1] <= x[i]) ++i;
  throw std::invalid_argument(x_text(x, i) + " but " + x_text(x, i - 1) + "; sort the table by x");
}

}  // namespace

std::size_t rows_of(Joint joint, std::size_t x_size, std::size_t values_size,
                    std::optional<std::size_t> count) {
  using std::to_string;
  if (count == 0) throw std::invalid_argument("count is 0; an array needs at least one function");
  if (count && values_size % *count != 0) {
    throw std::invalid_argument("values has " + to_string(values_size) + " elements, which " +
                                to_string(*count) + " functions cannot share equally");
  }
  const std::size_t rows = count ? values_size / *count : values_size;
  const bool takes_edges = joint == Joint::steps;
  if (x_size != rows && !(takes_edges && x_size == rows + 1)) {
    throw std::invalid_argument("x has " + to_string(x_size) + " elements but values has " +
                                to_string(rows) + (count ? " for each function" : "") +
                                "; their sizes must be equal" +
                                (takes_edges ? ", or x must have one more" : ""));
  }
  if (rows == 0) throw std::invalid_argument("values is empty; a table needs at least one row");
  if (rows > max_rows) {
    throw std::invalid_argument("the table has " + to_string(rows) + " rows, and the most is " +
                                to_string(max_rows) + "; merge some");
  }
  return rows;
}

Knots::Knots(Joint joint, Strided<double> x, std::size_t rows, double period)
    : domain_(checked_origin(x), period), x_(x) {
  check_end(joint, rows);
  // The points that share the closing x all lie at the end of the period, and start no piece.
  std::size_t points = rows;
  while (closes_ && points > 1 && x[points - 1] == x[x.size - 1]) --points;
  starts_.resize(points);
  const double scale = domain_.scaled(1);
  for (std::size_t i = 0; i < points; ++i) starts_[i] = x[i] * scale;
  while (starts_.back() >= domain_.end) starts_.pop_back();
  if (is_cubic(joint)) check_cubic();
  if (std::ranges::adjacent_find(starts_) == starts_.end()) return;

  for (std::uint32_t i = 0; i < starts_.size(); ++i) {
    if (i + 1 == starts_.size() || starts_[i] != starts_[i + 1]) first_rows_.push_back(i);
  }
  starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
}

// The last x closes the period if it misses the end only by rounding.
void Knots::check_end(Joint joint, std::size_t rows) {
  if (x_.size == 1) return;
  const double last = domain_.scaled(x_[x_.size - 1]);
  const double miss = last - domain_.end;
  closes_ = std::abs(miss) <= 64 * domain_.grain;
  // A float, a long sum of widths or a printed 6.2832 misses by more. That counts as rounding only
  // if the point cannot be meant as an ordinary one, and if the miss is small beside its piece.
  const bool must_close = miss > 0 || x_.size > rows;
  if (!closes_ && (must_close || is_cubic(joint))) {
    std::size_t before = x_.size - 1;
    while (before > 0 && x_[before] == x_[x_.size - 1]) --before;
    constexpr double five_digits = 0x1p-16, float_ulp = 0x1p-23;
    closes_ = std::abs(miss) <= five_digits * domain_.period + float_ulp * std::abs(last) &&
              std::abs(miss) <= (last - domain_.scaled(x_[before])) / (must_close ? 4 : 64);
  }
  if (closes_ || !must_close) return;
  throw std::invalid_argument(x_text(x_, x_.size - 1) + ", but the period ends at " +
                              digits_of(domain_.given(domain_.end)) +
                              (miss > 0 ? "; give one period only, or correct the period"
                                        : "; an x without a value must close the period"));
}

// The coefficients of a cubic hold the third power of 1 / length.
void Knots::check_cubic() const {
  const double shortest = eps * domain_.period / 16;
  for (std::size_t i = 1; i < x_.size; ++i) {
    if (domain_.scaled(x_[i]) - domain_.scaled(x_[i - 1]) >= shortest && i <= pieces()) continue;
    throw std::invalid_argument(x_text(x_, i) + " and " + x_text(x_, i - 1) +
                                "; the x of a cubic must rise strictly, by more than rounding. "
                                "Merge the two rows or, for a jump, use linear");
  }
}

Ordinates::Ordinates(Strided<double> values, std::optional<std::size_t> function,
                     const RowWriter& writer)
    : values_(values), function_(function) {
  const Range range = writer.range_of(values.data, values.size, values.stride);
  // This loop runs only if a value is not finite, to name its row.
  for (std::size_t row = 0; row < values.size && std::isinf(range.most); ++row) {
    if (!std::isfinite(values[row]))
      throw std::invalid_argument(describe(row) + "; expected a finite number");
  }
  least_ = range.least;
  largest_ = std::max(range.most, -range.least);
  exponent_ = unit_exponent(largest_);
  scale_ = times_two_to(-exponent_, 1);
}

std::optional<double> negative_point(Joint joint, const Knots& knots, const Ordinates& y,
                                     double error) {
  for (std::size_t piece = 0; piece < knots.pieces() && y.least() < -error; ++piece) {
    const std::size_t first = knots.first_row(piece);
    for (const std::size_t row : {first, joint == Joint::linear ? y.row_after(first) : first}) {
      if (y.given(row) < -error) return knots.x()[row];
    }
  }
  return std::nullopt;
}

std::string Ordinates::describe(std::size_t row) const {
  const std::string place =
      function_ ? "row " + std::to_string(row) + " of function " + std::to_string(*function_)
                : "values[" + std::to_string(row) + ']';
  return place + " is " + digits_of(values_[row]);
}

}  // namespace coscos::periodic
