#include "periodic/table.hpp"

#include <algorithm>

#include "coscos/kernel/periodic/place.hpp"
#include "coscos/kernel/periodic/rows.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::Cell;
using kernel::periodic::Row;

// More cells make a binary search rarer. A large table gets fewer, to save memory.
std::size_t cells_for(std::size_t rows) { return rows > 65536 ? 2 * rows : 4 * rows + 1024; }

// A sum that keeps twice the digits. `high` is always the rounded sum.
struct RunningSum {
  double high = 0, low = 0;

  void add(double x) {
    const double sum = high + x;
    const double x_part = sum - high;
    low += (high - (sum - x_part)) + (x - x_part);
    high = sum + low;
    low -= high - sum;
  }
};

}  // namespace

Table::Table(const Pieces& pieces)
    : about_{pieces.domain, pieces.terms, pieces.value_exponent, pieces.error, pieces.negative_at},
      size_(pieces.size()) {
  const std::size_t row_bytes = (size_ + 1) * (Row::g + pieces.terms) * sizeof(double);
  const std::size_t cells = cells_for(size_);
  const std::size_t guide_bytes = cells * sizeof(Cell);
  bytes_ = row_bytes + (pieces.negative_at ? 1 : 2) * guide_bytes;
  memory_ = std::make_unique<std::byte[]>(bytes_);
  fill_rows(pieces);
  describe();
  fill_guide(view_.by_position, Row::start, row_bytes, cells);
  if (view_.has_inverse) fill_guide(view_.by_area, Row::before, row_bytes + guide_bytes, cells);
}

double* Table::row(std::size_t index) const {
  return reinterpret_cast<double*>(memory_.get()) + index * (Row::g + about_.terms);
}

Pieces Table::pieces() const {
  Pieces all = about_;
  all.numbers.reserve(size_ * (1 + all.terms));
  for (std::size_t i = 0; i < size_; ++i) {
    all.numbers.push_back(row(i)[Row::start]);
    all.numbers.insert(all.numbers.end(), row(i) + Row::g, row(i + 1));
  }
  return all;
}

void Table::fill_rows(const Pieces& pieces) {
  const int terms = pieces.terms;
  RunningSum before;
  for (std::size_t i = 0; i < size_; ++i) {
    const double* piece = &pieces.numbers[i * (1 + terms)];
    const bool is_last = i + 1 == size_;
    double* to = row(i);
    to[Row::start] = piece[0];
    to[Row::end] = is_last ? pieces.domain.end : piece[1 + terms];
    std::copy_n(piece + 1, terms, to + Row::g);

    const double length = to[Row::end] - to[Row::start];
    double area = 0;
    double value_at_end = 0;
    for (int k = terms - 1; k >= 0; --k) {
      area = (area + to[Row::g + k]) * length;
      value_at_end = value_at_end * length + (k + 1) * to[Row::g + k];
    }
    // The rounding of the period's end would otherwise recur in every period.
    if (is_last) area += value_at_end * pieces.domain.end_low;
    before.add(pieces.negative_at ? area : std::max(area, 0.0));
    row(i + 1)[Row::before] = before.high;
    row(i + 1)[Row::before_low] = before.low;
  }
  row(size_)[Row::start] = pieces.domain.end;
}

// The kernel's own arithmetic assigns each key to its cell, so rounding cannot hide one.
void Table::fill_guide(PeriodicView::Guide& guide, int column, std::size_t offset,
                       std::size_t cells) {
  const auto key = [&](std::size_t index) { return row(index)[column]; };
  guide = {offset, key(0), static_cast<double>(cells - 1) / (key(size_) - key(0))};
  const auto cell_of = [&](std::size_t index) {
    using One = kernel::Scalar<double, Table>;
    return static_cast<std::uint32_t>(kernel::periodic::cell_of(guide, One(key(index))).bits());
  };
  auto* cell = reinterpret_cast<Cell*>(memory_.get() + offset);
  std::uint32_t next = 1;
  for (std::size_t c = 0; c < cells; ++c) {
    const std::uint32_t first = next;
    while (next < size_ && cell_of(next) <= c) ++next;
    cell[c] = {next > first ? key(first) : HUGE_VAL, first - 1, next - first};
  }
}

void Table::describe() {
  const Domain& domain = about_.domain;
  PeriodicView& f = view_;
  f.memory = memory_.get();
  f.terms = about_.terms;
  f.origin = domain.origin;
  f.end = domain.end;
  f.end_low = domain.end_low;
  f.last = std::nextafter(domain.end, -HUGE_VAL);
  f.period = domain.period;
  f.period_low = domain.period_low;
  f.inverse_period = 1 / domain.period;

  f.total = row(size_)[Row::before];
  f.total_low = row(size_)[Row::before_low];
  f.inverse_total = 1 / f.total;
  f.least = about_.negative_at ? -HUGE_VAL : 0;
  // A smaller total could overflow the scale of its guide.
  f.has_inverse = !about_.negative_at && f.total > 0x1p-900;

  f.x_scale = domain.scaled(1);
  f.x_unit = domain.given(1);
  f.value_unit = std::ldexp(1, about_.value_exponent);
  f.area_unit_root = std::ldexp(1, (domain.exponent + about_.value_exponent) / 2);
  f.area_scale_root = 1 / f.area_unit_root;

  f.average = f.total / f.period * f.value_unit;
  // Below 2^1022, the width of an interval cannot overflow.
  f.near_limit = std::min(kernel::periodic::near_turns * domain.given_period, 0x1p1022);
  f.unscaled_period = domain.given_period;
  f.period_exponent = std::ilogb(domain.given_period);
  f.period_mantissa = std::ldexp(domain.given_period, -f.period_exponent);
}

}  // namespace coscos::periodic
