#include "periodic/bisection.hpp"

#include <span>
#include <utility>

namespace coscos::periodic {
namespace {

// The limits that the manual states.
constexpr std::size_t max_pieces = std::size_t{1} << 18;
constexpr double default_tolerance = 1e-13;

// The pieces in one call of f. This bounds the memory, and the time for which a host such as Python
// cannot interrupt. The number is a choice, and no result depends on it.
constexpr std::size_t most_at_once = 8192;

// Measured: uniform noise of 1e-5 makes a piece miss by up to this much, relative to the
// largest |f|.
constexpr double noisiest_miss = 4e-5;

// Derived: halving a piece divides its miss by 256 if f is smooth, and by about 2 at a kink. We
// chose a ratio between those. A miss that falls by less has stalled.
constexpr double stalled_ratio = 8;

// Derived: the closest nodes are a hundredth of a piece apart. So a piece of fewer grains has too
// few distinct nodes, and becomes a constant.
constexpr double narrowest_grains = 64;

// Derived: rounding a node changes its sample by up to the slope times the grain, and the nine
// terms of a miss add up about this many such changes.
constexpr double rounding_grains = 16;
// Derived: a jump makes a piece miss by 1/16 of its range, which must never pass for rounding.
constexpr double most_rounding = 1.0 / 32;

// Tuned: a window is this share of its piece. A longer one more often holds a kink by chance.
constexpr double window_share = 0x1p-10;

struct Pending {
  double a, b;
  double parents_miss = HUGE_VAL;
  bool has_stalled = false;
  bool may_be_noise = false;  // It has stalled, and its parent's miss is small enough.
  bool is_staircase = false;  // It may be noise, and its parent's windows were both level.
};

class Bisection {
 public:
  Bisection(Samples& f, double tolerance)
      : f_(f), grain_(f.domain().grain), tolerance_(tolerance) {}

  Cover run(const std::vector<double>& knots, std::size_t scan_points) {
    scan(scan_points);
    least_miss_ = std::ldexp(4 * std::numeric_limits<double>::denorm_min(), -f_.exponent());
    cover_.largest_scanned = f_.largest();
    start(knots);
    while (!halves_.empty()) {
      if (pieces_foreseen() > max_pieces && takes_steps_for_noise()) start(knots);
      if (cover_.pieces.size() + halves_.size() > max_pieces)
        refuse_count(halves_[halves_.size() / 2].a);
      const std::vector<Pending> round = std::exchange(halves_, {});
      // Now and then, windows also show whether a large round is hopeless.
      checks_roughness_ = round.size() >= next_roughness_check_;
      if (checks_roughness_) next_roughness_check_ = 4 * round.size();
      rough_pieces_ = 0;
      for (std::size_t i = 0; i < round.size(); i += most_at_once)
        judge(std::span(round).subspan(i, std::min(most_at_once, round.size() - i)));
      const auto added =
          witnesses_.insert(witnesses_.end(), new_witnesses_.begin(), new_witnesses_.end());
      std::ranges::inplace_merge(witnesses_, added, {}, &Point::x);
      new_witnesses_.clear();
    }
    std::ranges::sort(cover_.pieces, {}, &Piece::a);
    return std::move(cover_);
  }

 private:
  void start(const std::vector<double>& knots) {
    cover_.pieces.clear();
    cover_.error = 0;
    halves_.clear();
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) halves_.push_back({knots[i], knots[i + 1]});
  }

  // Each step of a staircase takes one more piece in every round, down to the narrowest.
  [[nodiscard]] double pieces_foreseen() const {
    auto count = static_cast<double>(cover_.pieces.size() + halves_.size());
    for (const Pending& p : halves_) {
      if (p.is_staircase) count += std::ilogb((p.b - p.a) / (narrowest_grains * grain_)) / 2.0;
    }
    return count;
  }

  // Quantised values have more small jumps than can be fitted one by one, although a window shows
  // no noise between them. This raises the noise to their size, once, if they fill the round.
  bool takes_steps_for_noise() {
    std::size_t small = 0;
    double miss = 0;
    for (const Pending& p : halves_) {
      if (!is_small(p.parents_miss)) continue;
      ++small;
      miss = std::max(miss, p.parents_miss);
    }
    if (2 * small < halves_.size() || std::exchange(has_raised_noise_, true)) return false;
    // Measured: a piece with many steps misses by up to four times as much as a piece with one.
    noise_ = std::max(noise_, std::min(4 * miss, noisiest_miss * f_.largest()));
    return true;
  }

  [[nodiscard]] bool is_small(double miss) const {
    return tolerance_ == 0 && miss <= noisiest_miss * f_.largest();
  }
  [[nodiscard]] bool has_windows(const Pending& p) const {
    return p.may_be_noise || (checks_roughness_ && p.has_stalled);
  }

  // An even grid finds the narrow features that lie between the nodes of a wide piece. Its
  // irrational offset keeps it off any round number. The origin is sampled too, but it may be at a
  // jump.
  void scan(std::size_t points) {
    constexpr double offset = 0.381966;
    const Domain& domain = f_.domain();
    scanned_.reserve(points);
    std::vector<double> x{domain.origin};
    x.reserve(std::min(points + 1, most_at_once * nodes));
    for (std::size_t i = 0; i < points; x.clear()) {
      const std::size_t skipped = x.size();
      for (; i < points && x.size() < most_at_once * nodes; ++i) {
        const double share = (static_cast<double>(i) + offset) / static_cast<double>(points);
        const double position = domain.origin + domain.period * share;
        if (position < domain.end) x.push_back(position);
      }
      const std::vector<double> y = f_.at(x);
      for (std::size_t k = skipped; k < x.size(); ++k) scanned_.push_back({x[k], y[k]});
    }
  }

  // Noise, unlike a kink or a jump, is also present in two short windows of a piece.
  static std::array<std::pair<double, double>, 2> windows(const Pending& p) {
    const auto at = [&](double t) { return p.a + (p.b - p.a) * t; };
    return {{{at(0.3), at(0.3 + window_share)}, {at(0.7), at(0.7 + window_share)}}};
  }

  void judge(std::span<const Pending> pending) {
    std::vector<double> x;
    x.reserve(pending.size() * nodes);
    for (const Pending& p : pending) {
      append_nodes(x, p.a, p.b, grain_);
      if (!has_windows(p)) continue;
      for (const auto& [a, b] : windows(p)) append_nodes(x, a, b, grain_);
    }
    const std::vector<double> y = f_.at(x);
    std::size_t used = 0;
    const auto next_piece = [&](double a, double b) {
      used += nodes;
      return Piece(a, b, &x[used - nodes], &y[used - nodes]);
    };
    for (const Pending& p : pending) {
      const Piece piece = next_piece(p.a, p.b);
      Windows seen;
      if (has_windows(p)) {
        const auto [first, second] = windows(p);
        const Piece left = next_piece(first.first, first.second);
        const Piece right = next_piece(second.first, second.second);
        seen = {std::min(left.miss, right.miss), std::max(left.miss, right.miss) == 0};
        count_roughness(left, right);
      }
      keep_or_halve(piece, p, seen);
    }
  }

  struct Windows {
    double noise = 0;  // the smaller of their misses
    bool are_level = false;
  };

  [[nodiscard]] double wanted_miss() const {
    const double aim = tolerance_ > 0 ? tolerance_ : default_tolerance;
    // A quarter of the tolerance is left for the rounding of x.
    return std::max(0.75 * aim * f_.largest() / error_per_miss, least_miss_);
  }

  // Returns the part of a miss that the rounding of x can explain. That is not noise of f.
  [[nodiscard]] double rounding_in(const Piece& piece) const {
    return std::min(rounding_grains * (grain_ / (piece.b - piece.a)), most_rounding) *
           (piece.most - piece.least);
  }

  // If even its windows are too rough, a piece must be cut into parts that are shorter than those.
  void count_roughness(const Piece& left, const Piece& right) {
    const auto is_rough = [&](const Piece& window) {
      return !is_small(window.miss) && window.miss > wanted_miss() + rounding_in(window);
    };
    if (is_rough(left) && is_rough(right)) rough_pieces_ += 1 / window_share;
    if (rough_pieces_ > 2 * max_pieces) refuse_count(left.a);
  }

  void keep_or_halve(Piece piece, const Pending& pending, const Windows& seen) {
    const double length = piece.b - piece.a;
    if (length < narrowest_grains * grain_) {
      piece.flatten();
      return cover_.pieces.push_back(piece);
    }
    const double rounding = rounding_in(piece);
    const double wanted = wanted_miss();
    const bool may_accept_noise = is_small(piece.miss);
    if (may_accept_noise && pending.may_be_noise && piece.miss <= stalled_ratio * seen.noise)
      noise_ = std::max(noise_, piece.miss);

    // Once noise is known, no piece needs to be better than it.
    const double allowed = std::max(wanted, noise_) + rounding;
    if (piece.miss <= allowed) check_probes(piece);
    if (piece.miss <= allowed) {
      const double counted = std::min(piece.miss, std::max(wanted, piece.miss - rounding));
      cover_.error = std::max(cover_.error, error_per_miss * counted);
      return cover_.pieces.push_back(piece);
    }
    // The nodes of the halves could miss what this piece has seen.
    new_witnesses_.push_back(piece.worst);
    const bool stalled = stalled_ratio * piece.miss > pending.parents_miss &&
                         window_share * length / 2 > narrowest_grains * grain_;
    const bool may_be_noise = stalled && may_accept_noise;
    const double middle = piece.a + length / 2;
    for (const auto& [a, b] : {std::pair{piece.a, middle}, {middle, piece.b}})
      halves_.push_back({a, b, piece.miss, stalled, may_be_noise, may_be_noise && seen.are_level});
  }

  // Raises the piece's miss if an earlier sample is farther from it.
  void check_probes(Piece& piece) const {
    const double margin = inset(piece.a, piece.b, grain_);
    const double per_length = 1 / (piece.b - piece.a);
    double farthest = 0;
    for (const std::vector<Point>* probes : {&scanned_, &witnesses_}) {
      auto probe = std::ranges::lower_bound(*probes, piece.a + margin, {}, &Point::x);
      for (; probe != probes->end() && probe->x <= piece.b - margin; ++probe)
        farthest =
            std::max(farthest, std::abs(piece.at((probe->x - piece.a) * per_length) - probe->y));
    }
    piece.miss = std::max(piece.miss, farthest / 2);
  }

  [[noreturn]] void refuse_count(double place) const {
    const std::string aim = tolerance_ > 0 ? " to meet the tolerance " + digits_of(tolerance_) : "";
    throw std::invalid_argument(
        "the fit needs more than " + std::to_string(max_pieces) + " pieces" + aim +
        "; f is too rough or too noisy near " + f_.place(place) +
        ". Name its jumps and kinks in breaks, give a larger tolerance, or use a table");
  }

  Samples& f_;
  double grain_, tolerance_;
  double least_miss_ = 0;  // what the rounding of subnormal values of f causes
  double noise_ = 0;       // the largest miss that noise has explained
  bool has_raised_noise_ = false;
  bool checks_roughness_ = false;
  std::size_t next_roughness_check_ = 1024;  // pieces in a round
  double rough_pieces_ = 0;                  // that this round's windows call for
  Cover cover_{};
  std::vector<Pending> halves_;
  // All three are sorted. A witness is the worst sample of a piece that was halved.
  std::vector<Point> scanned_, witnesses_, new_witnesses_;
};

}  // namespace

Cover bisect(Samples& f, const std::vector<double>& knots, double tolerance,
             std::size_t scan_points) {
  return Bisection(f, tolerance).run(knots, scan_points);
}

}  // namespace coscos::periodic
