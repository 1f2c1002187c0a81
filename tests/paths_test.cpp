// The seeded inputs of the accuracy tests reach every path. So a moved border cannot leave a path
// untested.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "correlation/plan.hpp"
#include "coscos/kernel/vonmises/extremum.hpp"
#include "support/correlations.hpp"
#include "support/deep.hpp"
#include "support/vonmises.hpp"

namespace {

using Names = std::set<std::string>;
using support::OneLane;

// Returns the paths that at least five of the inputs take.
template <class... Batches>
Names reached_by(const Batches&... sets) {
  std::map<std::string, int> counts;
  Names reached;
  for (const auto& batches : {sets...}) {
    for (const auto& batch : batches) {
      for (const auto& e : batch) {
        const std::string name = support::path_of(e).name;
        if (++counts[name] == 5) reached.insert(name);
      }
    }
  }
  return reached;
}

const Names composite_paths{"carrierless series", "carrier series", "short rule", "ends", "panels",
                            "steepest descent"};

TEST(Paths, CompositesReachEveryOne) {
  Names all = composite_paths;
  all.insert("core");
  EXPECT_EQ(reached_by(support::hard_batches(900, 7, 1), support::aimed_batches(900, 7, 21),
                       support::deep_batches(150, 10, 1)),
            all);
}

TEST(Paths, ShallowInputsAloneDoNot) {
  EXPECT_FALSE(reached_by(support::hard_batches(900, 2, 1)).contains("steepest descent"));
}

TEST(Paths, ExpectationsReachEveryOne) {
  Names all{"normal, window", "normal, carrierless upward", "normal, carrier upward",
            "laplace, steepest descent"};
  for (const std::string& path : composite_paths) all.insert("uniform, " + path);
  for (const std::string density : {"normal, ", "laplace, "}) {
    for (const char* path : {"narrow", "samples", "carrierless downward", "carrier downward"})
      all.insert(density + path);
  }
  EXPECT_EQ(
      reached_by(support::hard_expectations(1200, 8, 1), support::deep_expectations(100, 10, 2)),
      all);
}

TEST(Paths, ABorderIsFoundToTheLastDigits) {
  support::Random random(1);
  const support::Element start{.depth = 100, .upper = 0x1p-8};
  int on_a_border = 0;
  for (int i = 0; i < 40; ++i) {
    support::Element shorter = support::near_border_in_width(random, start, 0);
    support::Element longer = shorter;
    shorter.upper *= 1 - 1e-12;
    longer.upper *= 1 + 1e-12;
    on_a_border +=
        support::path_of(shorter).name == "short rule" && support::path_of(longer).name == "ends";
  }
  EXPECT_GE(on_a_border, 10);
}

TEST(Paths, VonMisesReachesEveryRule) {
  using Rule = coscos::kernel::vonmises::ExtremumRule<OneLane>;
  std::set<std::array<bool, 3>> reached;
  for (const support::Circular& e : support::hard_circulars(1500, 1)) {
    const double sine = std::sin((e.x - e.loc) / 2);
    const Rule rule(sine * sine, 1 - sine * sine, e.kappa);
    reached.insert({any(rule.to_mode), any(rule.gentle), any(rule.steep)});
  }
  EXPECT_EQ(reached.size(), Rule::count + 1);  // The gentle rule runs to either extremum.
}

TEST(Paths, CorrelationsReachEveryOne) {
  using coscos::matrices::Path;
  const auto side = [](std::size_t antennas, double spacing) {
    return coscos::matrices::Side{antennas, spacing == 0 ? 1 : antennas,
                                  2 * M_PI * std::abs(spacing), spacing < 0};
  };
  std::set<Path> reached;
  support::Random random(1);
  for (int i = 0; i < 60; ++i) {
    const support::Correlation e = support::hard_correlation(random, i % 2 == 0 ? 2 : 13);
    coscos::matrices::Plan plan{};
    plan.columns = side(e.array.columns, e.array.column_spacing);
    plan.rows = side(e.array.rows, e.array.row_spacing);
    plan.density = e.density;
    choose_paths(plan, e.elevation_deviation == 0, e.elevation_deviation != 0);
    reached.insert({plan.without_spread, plan.with_spread});
  }
  EXPECT_EQ(reached, (std::set{Path::none, Path::fixed_elevation, Path::by_expectation, Path::line,
                               Path::grid}));
}

}  // namespace
