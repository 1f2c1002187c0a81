// Checks the points of a table, and finds the pieces between them.
#pragma once

#include <string>
#include <vector>

#include "periodic/make.hpp"

namespace coscos::periodic {

// The x of a table. A piece joins two neighbouring points, unless their x are equal.
class Knots {
 public:
  // `rows` is the number of values that each function has.
  Knots(Joint joint, Strided<double> x, std::size_t rows, double period);

  [[nodiscard]] const Domain& domain() const { return domain_; }
  [[nodiscard]] Strided<double> x() const { return x_; }
  [[nodiscard]] std::span<const double> starts() const { return starts_; }
  [[nodiscard]] std::size_t pieces() const { return starts_.size(); }
  // Whether the last x is the end of the period.
  [[nodiscard]] bool closes() const { return closes_; }

  // Whether any x is repeated.
  [[nodiscard]] bool has_jumps() const { return !first_rows_.empty(); }

  [[nodiscard]] double length(std::size_t piece) const {
    return piece + 1 < pieces() ? starts_[piece + 1] - starts_[piece]
                                : domain_.end - starts_[piece] + domain_.end_low;
  }
  [[nodiscard]] std::size_t first_row(std::size_t piece) const {
    return has_jumps() ? first_rows_[piece] : piece;
  }

 private:
  void check_end(Joint joint, std::size_t rows);
  void check_cubic() const;

  Domain domain_;
  Strided<double> x_;
  bool closes_ = false;
  std::vector<double> starts_;
  std::vector<std::uint32_t> first_rows_;  // It is empty if piece i starts at row i.
};

// The checked values of one function, in the unit of its pieces.
class Ordinates {
 public:
  Ordinates() = default;
  // `function` is its number in an array.
  Ordinates(Strided<double> values, std::optional<std::size_t> function, const RowWriter& writer);

  [[nodiscard]] double operator[](std::size_t row) const { return values_[row] * scale_; }
  [[nodiscard]] std::size_t size() const { return values_.size; }
  // The first row follows the last.
  [[nodiscard]] std::size_t row_after(std::size_t row) const {
    return row + 1 < size() ? row + 1 : 0;
  }
  [[nodiscard]] int exponent() const { return exponent_; }
  [[nodiscard]] double scale() const { return scale_; }  // 2^-exponent

  // These are in the unit that the user gave.
  [[nodiscard]] Strided<double> values() const { return values_; }
  [[nodiscard]] double given(std::size_t row) const { return values_[row]; }
  [[nodiscard]] double least() const { return least_; }
  [[nodiscard]] double largest() const { return largest_; }  // of the absolute values

  // Returns a text such as "values[3] is 2.5".
  [[nodiscard]] std::string describe(std::size_t row) const;

 private:
  Strided<double> values_;
  std::optional<std::size_t> function_;
  double least_ = 0, largest_ = 0;
  int exponent_ = 0;
  double scale_ = 1;
};

// Returns the first x that belongs to a piece and whose value is below -error.
std::optional<double> negative_point(Joint joint, const Knots& knots, const Ordinates& y,
                                     double error);

// Returns the number of values that each function has, or refuses the sizes.
std::size_t rows_of(Joint joint, std::size_t x_size, std::size_t values_size,
                    std::optional<std::size_t> count);

}  // namespace coscos::periodic
