// Fits a function, and refuses it wherever the samples show that the fit would be wrong.
#include "periodic/bisection.hpp"

namespace coscos::periodic {
namespace {

constexpr double finest_resolution = 0x1p-24;  // in periods

// Returns how many even samples put one on every feature that is as wide as the resolution.
std::size_t scan_points(double period, double resolution) {
  return resolution == 0 ? 4096 : static_cast<std::size_t>(period / resolution) + 1;
}

// Returns the breaks, moved into the period. One that is the origin to rounding becomes the origin.
std::vector<double> breaks_in(const Domain& domain, const std::vector<double>& given) {
  std::vector<double> breaks;
  for (const double place : given) {
    const double x = domain.scaled(place);
    const double turns = std::floor((x - domain.origin) / domain.period);
    const double rest = std::fma(-turns, domain.period_low, std::fma(-turns, domain.period, x));
    const double rounding = domain.grain + 2 * eps * std::abs(x);
    breaks.push_back(
        rest - domain.origin > rounding && domain.end - rest > rounding ? rest : domain.origin);
  }
  std::ranges::sort(breaks);
  return breaks;
}

// Returns the ends of the first pieces: the breaks, and an even grid except where it nearly meets
// one.
std::vector<double> first_knots(const Domain& domain, const std::vector<double>& breaks) {
  constexpr int first_pieces = 32;
  const double margin = domain.period / first_pieces / 16;
  std::vector<double> knots = breaks;
  knots.insert(knots.end(), {domain.origin, domain.end});
  for (int i = 1; i < first_pieces; ++i) {
    const double x = domain.origin + domain.period * i / first_pieces;
    const auto nearest = std::ranges::lower_bound(breaks, x - margin);
    if (nearest == breaks.end() || *nearest > x + margin) knots.push_back(x);
  }
  std::ranges::sort(knots);
  knots.erase(std::unique(knots.begin(), knots.end()), knots.end());
  return knots;
}

// Bisection ends in narrow pieces at a jump and at a pole. Only a pole is clearly higher than the
// points some way off on both sides. At this distance even log |x| has fallen by a twentieth. A
// larger one would take a narrow pulse for a pole, if the origin is far from 0.
void check_bounded(Samples& f, const Cover& cover) {
  const Domain& domain = f.domain();
  const double distance = std::min(0x1p13 * domain.grain, domain.period / 64);
  std::vector<const Piece*> narrow;
  std::vector<double> x;
  double elsewhere = 0;  // the size of f on the wide pieces, which are never next to a pole
  for (const Piece& piece : cover.pieces) {
    if (piece.b - piece.a > domain.period / 4096)
      elsewhere = std::max({elsewhere, piece.most, -piece.least});
    if (piece.b - piece.a > distance / 8 || piece.most - piece.least <= cover.error) continue;
    narrow.push_back(&piece);
    const double left = piece.a - distance;
    const double right = piece.b + distance;
    x.push_back(left < domain.origin ? std::min(left + domain.period, domain.end - domain.grain)
                                     : left);
    x.push_back(right >= domain.end ? std::max(right - domain.period, domain.origin) : right);
  }
  const std::vector<double> y = f.at(x);
  for (std::size_t i = 0; i < narrow.size(); ++i) {
    const double margin = 0.01 * cover.largest_scanned + cover.error;
    const auto [low, high] = std::minmax(y[2 * i], y[2 * i + 1]);
    const double excess = std::max(narrow[i]->most, -narrow[i]->least) - std::max(high, -low);
    // At a removable singularity, the rounding of a numerator makes a spike. That is no higher than
    // f is elsewhere, and its area is that of a few grains.
    const bool is_rounding =
        excess <= elsewhere &&
        std::abs(narrow[i]->mean) * (narrow[i]->b - narrow[i]->a) <= 16 * domain.grain * elsewhere;
    if (!is_rounding && excess > 0.01 * std::max(high, -low) + margin) {
      throw std::invalid_argument(
          "f seems to be unbounded near " + f.place(narrow[i]->a) +
          "; f must be bounded, so limit it there. If f is 0 / 0 there, move the origin by no "
          "simple fraction of the period, or return the limit of f where the divisor is below "
          "1e-7");
    }
  }
}

// Returns the total variation of f over a period.
double variation_of(const std::vector<Piece>& pieces) {
  double sum = 0;
  for (const Piece* previous = &pieces.back(); const Piece& piece : pieces) {
    sum += (piece.most - piece.least) + std::abs(piece.first - previous->last);
    previous = &piece;
  }
  return sum;
}

// A jump at the origin usually means that the period is wrong, unless f repeats beyond its ends.
// The change of f over a few grains is its own rounding, and does not count.
void check_period(Samples& f, const std::vector<Piece>& pieces, double error) {
  const Domain& domain = f.domain();
  const double jump = std::abs(pieces.front().first - pieces.back().last);
  if (jump <= error) return;
  const double step = 32 * domain.grain;
  // The places are spread over the period, and also crowd towards both ends.
  std::vector<double> x{domain.origin + step, domain.end - step};
  for (int i = 1; i <= 12; ++i) {
    for (const double t :
         {std::fmod(i * 0.618034, 1), std::ldexp(0.7, -i), 1 - std::ldexp(0.7, -i)}) {
      const double place = domain.origin + t * (domain.period - 2 * step);
      x.insert(x.end(), {place, place + step, place + domain.period});
    }
  }
  const std::vector<double> ends = f.anywhere({x[0], x[1]});
  const double rounding =
      std::abs(ends[0] - pieces.front().first) + std::abs(ends[1] - pieces.back().last);
  if (jump <= error + rounding) return;

  const std::vector<double> y = f.anywhere(x);
  // A function that has no value beyond its period cannot be meant to have a longer one.
  if (!std::ranges::all_of(y, [](double value) { return std::isfinite(value); })) return;
  for (std::size_t i = 2; i < y.size(); i += 3) {
    if (std::abs(y[i + 2] - y[i]) <= 2 * error + std::abs(y[i + 1] - y[i])) continue;
    throw std::invalid_argument(
        "the period " + digits_of(domain.given_period) + " looks wrong: f is " +
        digits_of(f.given(pieces.front().first)) + " at the origin but " +
        digits_of(f.given(pieces.back().last)) + " one period later, and it does not repeat at " +
        f.place(x[i]) +
        ". Correct the period or, if f is meant to jump there, put the origin in breaks");
  }
}

// f may dip below zero between the samples, so this samples it where a piece does.
std::optional<double> find_negative(Samples& f, const std::vector<Piece>& pieces, double error) {
  std::vector<double> x;
  for (const Piece& piece : pieces) {
    if (f.lowest().y < -error) break;
    if (piece.least >= piece.most - piece.least) continue;
    const double t = piece.lowest_t();
    const double margin = inset(piece.a, piece.b, f.domain().grain);
    if (piece.at(t) < 0)
      x.push_back(
          std::clamp(piece.a + t * (piece.b - piece.a), piece.a + margin, piece.b - margin));
  }
  f.at(x);
  return f.lowest().y < -error ? std::optional(f.domain().given(f.lowest().x)) : std::nullopt;
}

[[noreturn]] void refuse_tolerance(double tolerance, double reachable) {
  throw std::invalid_argument(
      "tolerance is " + digits_of(tolerance) + ", but rounding limits the fit to " +
      digits_of(reachable) + "; give a larger tolerance or 0, or subtract a distant origin from x");
}

}  // namespace

void check_options(double period, const FitOptions& options) {
  const Domain domain(options.origin, period);
  for (std::size_t i = 0; i < options.breaks.size(); ++i) {
    if (std::isfinite(domain.scaled(options.breaks[i]))) continue;
    throw std::invalid_argument("breaks[" + std::to_string(i) + "] is " +
                                digits_of(options.breaks[i]) + "; expected a finite number");
  }
  const double tolerance = options.tolerance;
  if (!(tolerance >= 0 && std::isfinite(tolerance))) {
    throw std::invalid_argument("tolerance is " + digits_of(tolerance) +
                                "; expected a positive number, or 0 for as good as f allows");
  }
  if (tolerance > 0 && tolerance < rounding_error) refuse_tolerance(tolerance, rounding_error);
  const double resolution = options.resolution;
  if (!(resolution >= 0 && std::isfinite(resolution))) {
    throw std::invalid_argument("resolution is " + digits_of(resolution) +
                                "; expected a positive number, or 0 for period / 4096");
  }
  if (resolution > 0 && resolution < period * finest_resolution) {
    throw std::invalid_argument(
        "resolution is " + digits_of(resolution) + ", and the least is period / 2^24, or " +
        digits_of(period * finest_resolution) + "; name narrower features in breaks");
  }
}

Pieces fit(const Periodic::Sampler& sampler, double period, const FitOptions& options) {
  check_options(period, options);
  const Domain domain(options.origin, period);
  const double tolerance = options.tolerance;
  const std::vector<double> breaks = breaks_in(domain, options.breaks);

  Samples f(sampler, domain);
  const Cover cover =
      bisect(f, first_knots(domain, breaks), tolerance, scan_points(period, options.resolution));
  check_bounded(f, cover);
  // The rounding of x moves each rise and fall of f a little, and that recurs in every period.
  const double error = std::max(cover.error, rounding_error * f.largest()) +
                       4 * (domain.grain / domain.period) * variation_of(cover.pieces);
  if (tolerance > 0 && error > tolerance * f.largest())
    refuse_tolerance(tolerance, error / f.largest());
  if (breaks.empty() || breaks.front() != domain.origin)
    check_period(f, cover.pieces, std::max(error, tolerance * f.largest()));

  const std::optional<double> negative_at = find_negative(f, cover.pieces, error);
  const Facts facts{unit_exponent(f.given(f.largest())), f.given(error), negative_at};
  std::vector<double> starts;
  starts.reserve(cover.pieces.size());
  for (const Piece& piece : cover.pieces) starts.push_back(piece.a);
  Pieces made(domain, kernel::periodic::fit_terms, starts, 1);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const Piece& piece = cover.pieces[i];
    double* g = made.coefficients(0, i);
    double per_length = 1;
    for (int k = 0; k < made.terms(); ++k, per_length /= piece.b - piece.a) {
      const double power = std::ldexp(piece.powers[k], f.exponent() - facts.value_exponent);
      g[k] = power == 0 ? 0 : power * per_length / (k + 1);
    }
  }
  made.finish(0, facts);
  return made;
}

}  // namespace coscos::periodic
