#include "periodic/pieces.hpp"

#include <algorithm>

#include "coscos/kernel/periodic/place.hpp"
#include "periodic/grid.hpp"
#include "periodic/guides.hpp"
#include "periodic/totals.hpp"
#include "platform/pages.hpp"

namespace coscos::periodic {
namespace {

using kernel::periodic::Summary;

// A row of a line then lies within one cache line.
constexpr std::size_t row_alignment = 32;

constexpr std::size_t cache_line = 64;

constexpr std::size_t aligned(std::size_t bytes, std::size_t alignment = row_alignment) {
  return (bytes + alignment - 1) / alignment * alignment;
}

}  // namespace

Pieces::Pieces(const Domain& domain, int terms, std::span<const double> starts, std::size_t count)
    : domain_(domain) {
  view_.functions = static_cast<std::uint32_t>(count);
  view_.pieces = static_cast<std::uint32_t>(starts.size());
  view_.area_cells = cells_for(starts.size(), count);
  view_.terms = static_cast<std::uint8_t>(terms);
  describe_domain();
  const std::size_t guide_entries = choose_cells(view_, starts);
  allocate(lay_out(guide_entries), row_alignment);
  *std::ranges::copy(starts, at<double>(0)).out = domain.end;
  fill_guide(view_, starts, {at<std::uint32_t>(knots().size_bytes()), guide_entries});
  find_zero();
}

void Pieces::describe_domain() {
  PeriodicView& f = view_;
  f.x_scale = domain_.scaled(1);
  f.x_root = times_two_to(domain_.exponent / 2, 1);
  // Below 2^1022, the width of an interval cannot overflow.
  f.near_limit = std::min(kernel::periodic::near_turns * domain_.given_period, 0x1p1022);
  f.ordinary_limit = domain_.exponent == 0 ? f.near_limit : 0;
  f.origin = domain_.origin;
  f.end = domain_.end;
  f.end_low = domain_.end_low;
  f.last = std::nextafter(domain_.end, -HUGE_VAL);
  f.period = domain_.period;
  f.period_low = domain_.period_low;
  f.inverse_period = 1 / domain_.period;
  // Subtracting a half turns rounding into a floor. A little less is subtracted, so that the start
  // of each of the first million periods falls into that period at the first try.
  f.turns_at_zero = -domain_.origin * f.inverse_period - (0.5 - 0x1p-30);
  f.grain = domain_.grain;
  // A jump that is not a break ends in a flat piece of up to 64 grains. From inside that piece,
  // the area can be off by a quarter of its length times the jump.
  f.blur = terms() == kernel::periodic::fit_terms ? 20 * eps * domain_.period : 0;
  f.unscaled_period = domain_.given_period;
  f.period_mantissa = 2 * std::frexp(domain_.given_period, &f.period_exponent);
  --f.period_exponent;
}

// Sets the offsets, and returns the size.
std::size_t Pieces::lay_out(std::size_t guide_entries) {
  const std::size_t knots = pieces() + 1;
  view_.summaries = aligned(knots * sizeof(double) + guide_entries * sizeof(std::uint32_t));
  view_.rows = view_.summaries + count() * Summary::length * sizeof(double);
  view_.area_guides = view_.rows + count() * knots * (Row::g + terms()) * sizeof(double);
  return aligned(view_.area_guides + count() * (view_.area_cells + 2) * sizeof(std::uint32_t));
}

void Pieces::allocate(std::size_t bytes, std::size_t alignment) {
  bytes_ = bytes;
  const std::size_t all_bytes = bytes_ + count() * sizeof(Facts) + alignment;
  owned_.reset(new std::byte[all_bytes]);
  platform::prefer_large_pages(owned_.get(), all_bytes);
  view_.memory = owned_.get() + -reinterpret_cast<std::uintptr_t>(owned_.get()) % alignment;
  facts_ = at<Facts>(bytes_);
}

void Pieces::find_zero() {
  if (domain_.origin == 0) return;
  const auto [turns, rest] = kernel::periodic::safe_place(view_, One(0));
  zero_piece_ = std::ranges::upper_bound(knots(), rest.value) - knots().begin() - 1;
  view_.zero_turns = turns.value;
  view_.zero_offset =
      kernel::periodic::Edge<One>(view_, turns, knots()[zero_piece_]).distance_to(0).value;
}

void Pieces::finish(const RowWriter& writer, std::size_t first, const Facts* facts) {
  TotalGroup group{terms(), pieces(), knots().data(), domain_.end_low};
  for (int lane = 0; lane < writer.lanes; ++lane) {
    std::construct_at(facts_ + first + lane, facts[lane]);
    group.rows[lane] = row(first + lane, 0);
    group.least[lane] = facts[lane].negative_at ? -HUGE_VAL : 0;
  }
  writer.add_up(group);
  for (int lane = 0; lane < writer.lanes; ++lane) {
    view_.has_steps = view_.has_steps || group.least_slope[lane] == 0;
    summarise(first + lane, group.least[lane], group.largest[lane]);
  }
  if (terms() == kernel::periodic::fit_terms) add_grid();
}

// Writes all that follows from the running totals.
void Pieces::summarise(std::size_t which, double least, double largest) {
  double* end = row(which, pieces());
  std::fill_n(end + Row::g, terms(), 0);
  double* about = summary(which);
  about[Summary::total] = end[Row::before];
  about[Summary::total_low] = end[Row::before_low];
  about[Summary::least] = least;
  about[Summary::largest] = largest;
  about[Summary::unit] = times_two_to(facts(which).value_exponent, 1);
  const double* zero = row(which, zero_piece_);
  about[Summary::at_zero] = zero[Row::before];
  about[Summary::at_zero_low] =
      zero[Row::before_low] +
      view_.zero_offset * mean_of_start(zero + Row::g, terms(), view_.zero_offset);
  // A smaller total could overflow the scale of its guide.
  const bool invertible = least == 0 && about[Summary::total] > 0x1p-900;
  about[Summary::inverse_total] = invertible ? 1 / about[Summary::total] : 0;
  all_have_inverses_ = all_have_inverses_ && invertible;
  fill_area_guide(view_, row(which, 0), about[Summary::inverse_total],
                  at<std::uint32_t>(view_.area_guides) + which * (view_.area_cells + 2));
}

void Pieces::add_grid() {
  const Grid grid = make_grid(*this);
  if (grid.rows.empty()) return;
  view_.grid = grid.view;
  view_.grid.rows = aligned(bytes_, cache_line);
  view_.grid.guesses = view_.grid.rows + std::span(grid.rows).size_bytes();
  view_.has_grid = true;
  view_.has_guesses = !grid.guesses.empty();

  const std::unique_ptr<std::byte[]> old = std::move(owned_);
  const std::span old_bytes(at<std::byte>(0), bytes_);
  const Facts old_facts = facts(0);
  allocate(view_.grid.guesses + std::span(grid.guesses).size_bytes(), cache_line);
  std::ranges::copy(old_bytes, at<std::byte>(0));
  std::ranges::copy(grid.rows, at<double>(view_.grid.rows));
  std::ranges::copy(grid.guesses, at<double>(view_.grid.guesses));
  std::construct_at(facts_, old_facts);
}

Pieces Pieces::only(std::size_t which) const {
  Pieces one(domain_);
  one.view_ = view_;
  one.view_.functions = 1;
  one.view_.summaries += which * Summary::length * sizeof(double);
  one.view_.rows += (row(which, 0) - row(0, 0)) * sizeof(double);
  one.view_.area_guides += which * (view_.area_cells + 2) * sizeof(std::uint32_t);
  one.all_have_inverses_ = has_inverse(which);
  one.bytes_ = bytes_;
  one.facts_ = facts_ + which;
  return one;
}

double Pieces::average(std::size_t which) const {
  const double* about = summary(which);
  return about[Summary::total] / domain_.period * about[Summary::unit];
}

}  // namespace coscos::periodic
