// The sweep of Periodic: fits and tables, against their exact integrals.
#include "support/known_tables.hpp"
#include "sweep/search.hpp"

namespace sweep {
namespace {

template <class Known>
struct PeriodicInput {
  std::shared_ptr<const Known> known;
  std::shared_ptr<const coscos::Periodic> f;
  std::size_t seed;
  double lower, upper;

  friend std::ostream& operator<<(std::ostream& out, const PeriodicInput& in) {
    return out << "seed " << in.seed << ", " << *in.known << ", limits " << in.lower << " and "
               << in.upper;
  }
};

Errors errors_of(const PeriodicInput<support::KnownPeriodic>& in) {
  const auto& [known, f, seed, lower, upper] = in;
  if (!std::isfinite(upper - lower)) return {};
  const std::string kind =
      std::array{"smooth", "kinked", "stepped", "steps", "linear"}[known->kind];
  Errors all{{"integrate, " + kind, share_of_integral(*known, *f, lower, upper)},
             {"antiderivative, " + kind, share_of_antiderivative(*known, *f, lower)}};
  const double area = integrate(*f, lower, upper);
  if (known->level >= known->wave && std::isnormal(area) && std::abs(area) < 1e300)
    all.emplace_back("upper_limit, " + kind, share_of_inverse(*known, *f, lower, area));
  return all;
}

Errors errors_of(const PeriodicInput<support::KnownTable>& in) {
  const auto& [known, f, seed, lower, upper] = in;
  const std::string kind = std::array{"steps", "linear", "spline", "pchip"}[known->kind];
  const double area = integrate(*f, lower, upper);
  Errors all{{"integrate, " + kind, share_of_integral(*known, *f, area, lower, upper)},
             {"antiderivative, " + kind,
              share_of_integral(*known, *f, antiderivative(*f, upper), 0, upper)}};
  if (known->kind != support::KnownTable::spline && std::ranges::min(known->y) >= 0)
    all.emplace_back("upper_limit, " + kind, share_of_inverse(*known, *f, lower, area, 2));
  return all;
}

// Each function is made once, and serves 64 pairs of limits.
template <class Known>
bool sweep_kind(const Task& task, Known (*make)(Random&)) {
  using Input = PeriodicInput<Known>;
  const auto draw = [=](Random& random, std::size_t index) {
    thread_local Input in{};
    if (in.f == nullptr || in.seed != index / 64) {
      Random of_function(in.seed = index / 64);
      in.known = std::make_shared<const Known>(make(of_function));
      in.f = std::make_shared<const coscos::Periodic>(in.known->make());
    }
    std::tie(in.lower, in.upper) = hard_limits(*in.known, random);
    return in;
  };
  return search(
      task, draw, [](const Input& in) { return errors_of(in); },
      [](Input& in, Random& random) { nudge(random.one_in(2) ? in.lower : in.upper, random); });
}

}  // namespace

bool periodics(std::size_t count) {
  const bool fits_pass = sweep_kind({"periodic functions", count}, support::known_periodic);
  return sweep_kind({"periodic tables", count}, support::known_table) && fits_pass;
}

}  // namespace sweep
