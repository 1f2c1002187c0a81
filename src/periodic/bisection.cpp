#include "periodic/bisection.hpp"

#include <span>
#include <utility>

namespace coscos::periodic {
namespace {

constexpr std::size_t max_pieces = std::size_t{1} << 18;
constexpr double default_tolerance = 1e-13;
// Noise of 1e-5 makes a piece miss by up to this much, relative to the largest |f|.
constexpr double noisiest_miss = 4e-5;
// Halving a smooth piece divides its miss by 256. One that falls by less than this has stalled.
constexpr double stalled_ratio = 8;
// A piece of fewer grains has too few distinct nodes, so it is a constant.
constexpr double narrowest_grains = 64;

struct Pending {
  double a, b;
  double parents_miss = HUGE_VAL;
  bool may_be_noise = false;
};

class Bisection {
 public:
  Bisection(Samples& f, double tolerance)
      : f_(f), grain_(f.domain().grain), tolerance_(tolerance) {}

  Cover run(const std::vector<double>& knots) {
    scan();
    least_miss_ = std::ldexp(4 * std::numeric_limits<double>::denorm_min(), -f_.exponent());
    cover_.largest_scanned = f_.largest();
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) halves_.push_back({knots[i], knots[i + 1]});
    while (!halves_.empty()) {
      if (cover_.pieces.size() + halves_.size() > max_pieces) refuse_count();
      const std::vector<Pending> round = std::exchange(halves_, {});
      // This bounds the memory, and the time for which a host such as Python cannot interrupt.
      constexpr std::size_t most_at_once = 8192;
      for (std::size_t i = 0; i < round.size(); i += most_at_once)
        judge(std::span(round).subspan(i, std::min(most_at_once, round.size() - i)));
      const auto added = probes_.insert(probes_.end(), witnesses_.begin(), witnesses_.end());
      std::ranges::inplace_merge(probes_, added, {}, &Point::x);
      witnesses_.clear();
    }
    std::ranges::sort(cover_.pieces, {}, &Piece::a);
    return std::move(cover_);
  }

 private:
  // An even grid finds the narrow features that lie between the nodes of a wide piece. Its
  // irrational offset keeps it off any round number. The origin is sampled too, but it may be at a
  // jump.
  void scan() {
    constexpr int points = 4096;
    constexpr double offset = 0.381966;
    const Domain& domain = f_.domain();
    std::vector<double> x{domain.origin};
    for (int i = 0; i < points; ++i) {
      const double position = domain.origin + domain.period * ((i + offset) / points);
      if (position < domain.end) x.push_back(position);
    }
    const std::vector<double> y = f_.at(x);
    probes_.reserve(2 * x.size());
    for (std::size_t i = 1; i < x.size(); ++i) probes_.push_back({x[i], y[i]});
  }

  // Noise, unlike a kink or a jump, is also present in two short windows of a piece.
  static std::array<std::pair<double, double>, 2> windows(const Pending& p) {
    const auto at = [&](double t) { return p.a + (p.b - p.a) * t; };
    return {{{at(0.3), at(0.3 + 0x1p-10)}, {at(0.7), at(0.7 + 0x1p-10)}}};
  }

  void judge(std::span<const Pending> pending) {
    std::vector<double> x;
    x.reserve(pending.size() * nodes);
    for (const Pending& p : pending) {
      append_nodes(x, p.a, p.b, grain_);
      if (!p.may_be_noise) continue;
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
      double noise = 0;
      if (p.may_be_noise) {
        noise = HUGE_VAL;
        for (const auto& [a, b] : windows(p)) noise = std::min(noise, next_piece(a, b).miss);
      }
      keep_or_halve(piece, p.parents_miss, noise);
    }
  }

  // `noise` is the smaller miss of the piece's windows, or 0 if it has none.
  void keep_or_halve(Piece piece, double parents_miss, double noise) {
    const double length = piece.b - piece.a;
    if (length < narrowest_grains * grain_) {
      piece.flatten();
      return cover_.pieces.push_back(piece);
    }
    // Rounding a node changes its sample by the slope times the grain. That is not noise of f.
    // A jump makes a piece miss by 1/16 of its range, which must never pass for rounding.
    const double rounding = std::min(16 * (grain_ / length), 1.0 / 32) * (piece.most - piece.least);
    const double aim = tolerance_ > 0 ? tolerance_ : default_tolerance;
    // A quarter of the tolerance is left for the rounding of x.
    const double wanted = std::max(0.75 * aim * f_.largest() / error_per_miss, least_miss_);
    const bool may_accept_noise = tolerance_ == 0 && piece.miss <= noisiest_miss * f_.largest();
    if (may_accept_noise && piece.miss <= stalled_ratio * noise)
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
    witnesses_.push_back(piece.worst);
    const bool stalled = may_accept_noise && stalled_ratio * piece.miss > parents_miss &&
                         0x1p-11 * length > narrowest_grains * grain_;
    const double middle = piece.a + length / 2;
    halves_.push_back({piece.a, middle, piece.miss, stalled});
    halves_.push_back({middle, piece.b, piece.miss, stalled});
  }

  // Raises the piece's miss if an earlier sample is farther from it.
  void check_probes(Piece& piece) const {
    const double margin = inset(piece.a, piece.b, grain_);
    const double per_length = 1 / (piece.b - piece.a);
    auto probe = std::ranges::lower_bound(probes_, piece.a + margin, {}, &Point::x);
    double farthest = 0;
    for (; probe != probes_.end() && probe->x <= piece.b - margin; ++probe)
      farthest =
          std::max(farthest, std::abs(piece.at((probe->x - piece.a) * per_length) - probe->y));
    piece.miss = std::max(piece.miss, farthest / 2);
  }

  [[noreturn]] void refuse_count() const {
    const std::string aim = tolerance_ > 0 ? " to meet the tolerance " + digits_of(tolerance_) : "";
    throw std::invalid_argument(
        "the fit needs more than " + std::to_string(max_pieces) + " pieces" + aim +
        "; f is too rough or too noisy near " + f_.place(halves_[halves_.size() / 2].a) +
        ". Name its jumps and kinks in breaks, give a larger tolerance, or use a table");
  }

  Samples& f_;
  double grain_, tolerance_;
  double least_miss_ = 0;  // what the rounding of subnormal values of f causes
  double noise_ = 0;       // the largest miss that noise has explained
  Cover cover_{};
  std::vector<Pending> halves_;
  std::vector<Point> probes_,
      witnesses_;  // Both are sorted. The second are this round's new probes.
};

}  // namespace

Cover bisect(Samples& f, const std::vector<double>& knots, double tolerance) {
  return Bisection(f, tolerance).run(knots);
}

}  // namespace coscos::periodic
