// Which path of the periodic kernel an element takes, how much arithmetic that costs, and how much
// memory a function takes.
#include <gtest/gtest.h>

#include <map>

#include "operations/periodic.hpp"
#include "periodic/pieces.hpp"
#include "support/counting_lane.hpp"
#include "support/known_tables.hpp"

namespace {

using coscos::Periodic;
using coscos::PeriodicView;
using namespace coscos::kernel::periodic;
using One = coscos::kernel::Scalar<double, struct PathTest>;

std::string path_of_integral(const PeriodicView& f, double lower, double upper) {
  if (f.has_grid) {
    GridInterval<One> found;
    locate<One>(f, lower, upper, found);
    if (all(integral_on_grid<One>(f, found, lower, upper, false).solved))
      return all(is_narrow<One>(f, std::abs(upper - lower))) ? "narrow on the grid" : "grid";
  }
  Interval<One> found;
  reduce<One>(f, 0, lower, upper, found);
  return !found.is_ordinary ? "extreme"
         : !f.is_even       ? "guide"
         : found.has_cells  ? "at an even knot"
                            : "even";
}

std::string path_of_inverse(const PeriodicView& f, double lower, double area) {
  if (f.has_guesses && all(upper_limit_on_grid<One>(f, lower, area).solved))
    return "inverse on the grid";
  const Point<One> at = point_at<One>(f, 0, lower);
  if (all(within_step<One>(f, at, lower, area).solved)) return "within a step";
  return all(attempt_upper_limit<One>(f, at, lower, area).solved)
             ? "inverse of " + std::to_string(f.terms) + " terms"
             : "careful";
}

// Calls visit(f, lower, upper) for inputs like those of the accuracy tests.
template <class Visit>
void for_seeded_inputs(Visit visit) {
  for (int seed = 0; seed < 60; ++seed) {
    support::Random random(seed);
    const auto visit_some = [&](const auto& known) {
      const Periodic f = known.make();
      for (int i = 0; i < 60; ++i) {
        const auto [lower, upper] = hard_limits(known, random);
        visit(f, lower, upper);
      }
    };
    visit_some(support::known_periodic(random));
    visit_some(support::known_table(random));
  }
}

TEST(Paths, PeriodicFunctionsReachEveryOne) {
  std::map<std::string, int> counts;
  for_seeded_inputs([&](const Periodic& f, double lower, double upper) {
    const coscos::periodic::Pieces& inside = pieces_behind(f);
    ++counts[path_of_integral(inside.view(), lower, upper)];
    if (inside.all_have_inverses())
      ++counts[path_of_inverse(inside.view(), lower, integrate(f, lower, upper))];
  });
  for (const char* path : {"grid", "narrow on the grid", "extreme", "guide", "at an even knot",
                           "even", "inverse on the grid", "within a step", "inverse of 2 terms",
                           "inverse of 4 terms", "inverse of 8 terms", "careful"})
    EXPECT_GE(counts[path], 20) << path;
}

TEST(Paths, TheUsualPeriodicElementNeedsNoSearch) {
  const auto share_on = [](const Periodic& f, const std::string& path, auto path_of) {
    support::Random random(1);
    int hits = 0;
    for (int i = 0; i < 2000; ++i)
      hits += path_of(pieces_behind(f).view(), random.uniform(-100, 100),
                      random.uniform(-100, 100)) == path;
    return hits / 2000.0;
  };
  const Periodic smooth([](double x) { return std::exp(std::sin(x) + std::cos(3 * x)); }, 2 * M_PI);
  const Periodic kinked([](double x) { return std::max(0.0, 0.2 + std::sin(x)); }, 2 * M_PI,
                        {.origin = 1});
  for (const Periodic& f : {smooth, Periodic::from_bytes(smooth.to_bytes()), kinked}) {
    EXPECT_GT(share_on(f, "grid", path_of_integral), 0.97);
    EXPECT_GT(share_on(f, "inverse on the grid", path_of_inverse), 0.97);
  }
  for (const int rows : {3, 97, 100'000}) {
    std::vector<double> x(rows);
    for (int i = 0; i < rows; ++i) x[i] = 1.7 + i * (0.3 / rows);
    EXPECT_GT(share_on(Periodic::linear(x, x, 0.3), "even", path_of_integral), 0.99);
    EXPECT_GT(share_on(Periodic::linear(x, x, 0.3), "inverse of 2 terms", path_of_inverse), 0.99);
  }
}

template <class Op>
void expect_within_worst_case(const PeriodicView& f,
                              const typename Op::template Inputs<support::Counting>& inputs) {
  EXPECT_LE(support::count_operations<Op>(inputs, f), Op::cost(f).worst / 2);
}

TEST(Cost, NoPeriodicOperationExceedsItsWorstCase) {
  using namespace coscos::operations;
  const auto check = [](const Periodic& f, double lower, double upper) {
    const PeriodicView& view = pieces_behind(f).view();
    expect_within_worst_case<PeriodicIntegral<false>>(view, {0, lower, upper});
    expect_within_worst_case<PeriodicIntegral<true>>(view, {0, lower, upper});
    expect_within_worst_case<PeriodicAtPoint<false>>(view, {0, lower});
    expect_within_worst_case<PeriodicAtPoint<true>>(view, {0, lower});
    expect_within_worst_case<PeriodicUpperLimit>(view, {0, lower, integrate(f, lower, upper)});
  };
  for_seeded_inputs(check);
  // These have the longest reduction, the longest walk and the flattest root.
  check(Periodic::steps({0}, {1}, 3e-308), -1.7e308, 1.7e308);
  std::vector<double> x(1 << 16);
  std::vector<double> y(x.size(), 1e-30);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = static_cast<double>(i);
  y[0] = 1;
  check(Periodic::steps(x, y, 1 << 16), 0.5, 1);
  const Periodic flat([](double at) { return std::pow(std::sin(at), 6); }, M_PI);
  for (double distance = 1; distance > 1e-20; distance /= 3)
    check(flat, 1, -distance), check(flat, 0, distance);
}

TEST(PeriodicMemory, ASmallTableIsSmall) {
  // Besides the kernels' memory, there are the object, its facts and two headers of malloc.
  const auto bytes_of = [](const Periodic& f) {
    return pieces_behind(f).memory().bytes + sizeof(coscos::periodic::Pieces) + 112;
  };
  EXPECT_LE(bytes_of(Periodic::steps({0, 7, 22}, {2, 5, 1}, 24)), 1024U);
  std::vector<double> x(100);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = 0.24 * static_cast<double>(i);
  EXPECT_LE(bytes_of(Periodic::steps(x, x, 24)), 7 * 1024U);
}

}  // namespace
