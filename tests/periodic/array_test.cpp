// A PeriodicArray: the bits of its functions, its forms of index, and what it refuses.
#include <gtest/gtest.h>

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/evaluate.hpp"
#include "support/known_tables.hpp"
#include "support/strided.hpp"

namespace {

using coscos::Periodic;
using coscos::PeriodicArray;
using support::refuses;

// Tables on the knots of a random one. Their sizes differ by hundreds of orders of magnitude.
struct Channels {
  static constexpr int count = 19;  // This fills two of the widest vectors, and leaves a rest.
  std::vector<Periodic> alone;
  PeriodicArray all;

  Channels(const support::KnownTable& like, support::Random& random) : all(make(like, random)) {}

 private:
  PeriodicArray make(const support::KnownTable& like, support::Random& random) {
    std::vector<double> values;
    for (int i = 0; i < count; ++i) {
      support::KnownTable one = like;
      const double scale = i % 2 == 0 ? 1 : std::abs(random.magnitude(-800, 800));
      const bool has_zeros = like.kind != support::KnownTable::spline && i % 3 == 0;
      for (double& y : one.y)
        y = has_zeros && &y != one.y.data() && random.one_in(2) ? 0
                                                                : scale * random.uniform(1, 1.01);
      values.insert(values.end(), one.y.begin(), one.y.end());
      alone.push_back(one.make());
    }
    return std::array{PeriodicArray::steps, PeriodicArray::linear, PeriodicArray::spline,
                      PeriodicArray::pchip}[like.kind](like.x, values, alone.size(), like.period);
  }
};

TEST(PeriodicArray, EveryResultHasTheBitsOfTheFunctionAlone) {
  // Each seed runs twice: with the array as it was made, and as it is read from its bytes.
  for (int run = 0; run < 48; ++run) {
    const int seed = run / 2;
    support::Random random(seed);
    const support::KnownTable like = support::known_table(random);
    const Channels channels(like, random);
    const PeriodicArray all =
        run % 2 == 0 ? channels.all : PeriodicArray::from_bytes(channels.all.to_bytes());
    std::vector<int> which;
    std::vector<double> a;
    std::vector<double> b;
    std::array<std::vector<double>, 5> right;
    for (int i = 0; i < 141; ++i) {
      const int k = which.emplace_back(random.integer(0, Channels::count - 1));
      const Periodic& f = channels.alone[k];
      const auto [lower, upper] = hard_limits(like, random);
      a.push_back(i % 50 == 49 ? NAN : lower);
      b.push_back(i % 3 == 0 ? integrate(f, lower, upper) : upper);
      const auto results = [&](const auto& g, auto... index) {
        return std::vector{integrate(g, index..., a[i], b[i]), mean(g, index..., a[i], b[i]),
                           upper_limit(g, index..., a[i], b[i]), antiderivative(g, index..., a[i]),
                           g(index..., a[i])};
      };
      ASSERT_TRUE(support::same_bits(results(all, k), results(f))) << seed;
      ASSERT_TRUE(support::same_bits(results(all[k]), results(f))) << seed;
      ASSERT_EQ(all[k].to_bytes(), f.to_bytes());
      for (std::size_t op = 0; op < right.size(); ++op) right[op].push_back(results(f)[op]);
    }
    for (const coscos::Backend backend : coscos::available_backends()) {
      auto got = right;
      for (auto& each : got) std::ranges::fill(each, -1);
      integrate(all, which, a, b, got[0], {.backend = backend});
      mean(all, which, a, b, got[1], {.backend = backend});
      upper_limit(all, which, a, b, got[2], {.backend = backend});
      antiderivative(all, which, a, got[3], {.backend = backend});
      all(which, a, got[4], {.backend = backend});
      for (std::size_t op = 0; op < got.size(); ++op)
        EXPECT_TRUE(support::same_bits(got[op], right[op])) << seed << name(backend) << op;
    }
  }
}

TEST(PeriodicArray, TakesEveryFormOfIndexAndThreads) {
  const auto all = PeriodicArray::steps({0, 7, 22}, {2, 5, 1, 1, 3, 1}, 2, 24);
  EXPECT_EQ(integrate(all, 1, 6, 9), 7);
  constexpr std::size_t count = 100'003;
  std::vector<long long> wide(2 * count);
  std::vector<unsigned> narrow(count);
  std::vector<double> right(count);
  for (std::size_t i = 0; i < count; ++i) {
    wide[2 * i] = narrow[i] = i % 3 == 0 ? 1 : 0;
    right[i] = i % 3 == 0 ? 7 : 12;
  }
  const auto by = [&](coscos::Which which) {
    std::vector<double> out(count);
    integrate(all, which, 6, 9, out);
    return out;
  };
  EXPECT_EQ(by(narrow), right);
  EXPECT_EQ(by(std::vector<std::size_t>(narrow.begin(), narrow.end())), right);
  EXPECT_EQ(by(coscos::Strided{wide.data(), count, 2}), right);
  EXPECT_EQ(by(coscos::Strided{&narrow.back(), count, -1}),
            std::vector(right.rbegin(), right.rend()));
  EXPECT_EQ(by(1), std::vector(count, 7.0));
  static_assert(!std::is_convertible_v<std::vector<double>, coscos::Which>);
  static_assert(!std::is_convertible_v<std::vector<short>, coscos::Which>);
}

TEST(PeriodicArray, AMemberOutlivesItsArray) {
  const Periodic second = PeriodicArray::steps({0}, {2, 5}, 2, 24)[1];
  EXPECT_EQ(std::tuple(second.average(), second.period(), second.pieces()), std::tuple(5, 24, 1U));
}

TEST(PeriodicArray, RefusesABadIndexBeforeItWritesAnything) {
  const PeriodicArray all = support::portable_array();
  std::vector<double> out(300, 7);
  std::vector<std::int64_t> which(300);
  for (const std::int64_t bad :
       {std::int64_t{5}, std::int64_t{-1}, std::int64_t{1} << 32, INT64_MIN}) {
    which[299] = bad;
    EXPECT_TRUE(refuses("which[299] is " + std::to_string(bad) + ", but the array has 5 functions",
                        [&] { integrate(all, which, 0, 1, out); }));
    EXPECT_TRUE(refuses("which is", [&] { all(bad, 0, out); }));
    EXPECT_TRUE(refuses("i is " + std::to_string(bad), [&] { mean(all, bad, 0, 1); }));
    EXPECT_TRUE(refuses("expected 0 to 4", [&] { all[bad]; }));
  }
  which[299] = 4;
  EXPECT_TRUE(refuses("which[299] is 4, and function 4 is negative at x = 0",
                      [&] { upper_limit(all, which, 0, 1, out); }));
  EXPECT_TRUE(refuses("function 4 is negative", [&] { upper_limit(all, 4, 0, 1); }));
  EXPECT_TRUE(refuses("which has 2 elements but out has 300", [&] {
    all(std::vector{0, 1}, 0, out);
  }));
  EXPECT_TRUE(refuses("out overlaps which", [&] {
    all(std::span(reinterpret_cast<const int*>(out.data()), 300), 0, out);
  }));
  EXPECT_EQ(out, std::vector(300, 7.0));
  EXPECT_EQ(upper_limit(all, 3, 0, 1), 0.5);
}

TEST(PeriodicArray, RefusesABadTableAndNamesTheFunctionAndTheRow) {
  EXPECT_TRUE(refuses("row 1 of function 2 is inf", [] {
    PeriodicArray::linear({0, 1}, {1, 1, 1, 1, 1, HUGE_VAL}, 3, 2);
  }));
  EXPECT_TRUE(refuses("row 1 of function 1 is 3 but row 0 of function 1 is 2", [] {
    PeriodicArray::spline({0, 2}, {1, 1, 2, 3}, 2, 2);
  }));
  EXPECT_TRUE(refuses("count is 0", [] { PeriodicArray::steps({0}, {}, 0, 2); }));
  EXPECT_TRUE(refuses("which 2 functions cannot share", [] {
    PeriodicArray::steps({0}, {1, 2, 3}, 2, 2);
  }));
  EXPECT_TRUE(refuses("values has 2 for each function", [] {
    PeriodicArray::pchip({0}, {1, 2, 3, 4}, 2, 2);
  }));
  const double one = 1;
  constexpr std::size_t too_many = (1 << 25) + 1;
  EXPECT_TRUE(refuses("at most 67108864 pieces", [&] {
    PeriodicArray::steps({0, 1}, coscos::Strided{&one, 2 * too_many, 0}, too_many, 2);
  }));
}

TEST(PeriodicArrayInC, IsMadeStoredAndEvaluated) {
  const double x[] = {0, 1};
  const double values[] = {1, 1, 2, 4};
  for (const auto make : {coscos_periodic_array_steps, coscos_periodic_array_linear,
                          coscos_periodic_array_spline, coscos_periodic_array_pchip}) {
    coscos_periodic_array* made = nullptr;
    ASSERT_EQ(make(x, 2, values, 2, 2, 2, &made), COSCOS_OK);
    std::size_t size = 0;
    ASSERT_EQ(coscos_periodic_array_to_bytes(made, nullptr, 0, &size), COSCOS_OK);
    std::vector<char> bytes(size);
    EXPECT_EQ(coscos_periodic_array_to_bytes(made, bytes.data(), size - 1, &size),
              COSCOS_INVALID_ARGUMENT);
    ASSERT_EQ(coscos_periodic_array_to_bytes(made, bytes.data(), size, &size), COSCOS_OK);
    coscos_periodic_array_free(made);
    coscos_periodic_array* all = nullptr;
    ASSERT_EQ(coscos_periodic_array_from_bytes(bytes.data(), size, &all), COSCOS_OK);
    EXPECT_EQ(coscos_periodic_array_size(all), 2U);

    const std::int32_t narrow[] = {1, 0};
    const std::int64_t wide[] = {1, 0};
    const double twos[] = {2, 2};
    const double zeros[] = {0, 0};
    const double areas[] = {6, 2};
    std::array<double, 2> out{};
    for (const coscos_which which :
         {coscos_which{narrow, nullptr, 0}, coscos_which{nullptr, wide, 0}}) {
      const auto gives = [&](coscos_status status, double first, double second) {
        return status == COSCOS_OK && std::abs(out[0] - first) + std::abs(out[1] - second) < 1e-14;
      };
      EXPECT_TRUE(gives(
          coscos_periodic_array_integrate_f64(all, &which, zeros, twos, out.data(), 2, nullptr), 6,
          2));
      EXPECT_TRUE(gives(
          coscos_periodic_array_mean_f64(all, &which, zeros, twos, out.data(), 2, nullptr), 3, 1));
      EXPECT_TRUE(
          gives(coscos_periodic_array_antiderivative_f64(all, &which, twos, out.data(), 2, nullptr),
                6, 2));
      EXPECT_TRUE(
          gives(coscos_periodic_array_value_f64(all, &which, zeros, out.data(), 2, nullptr), 2, 1));
      EXPECT_TRUE(gives(
          coscos_periodic_array_upper_limit_f64(all, &which, zeros, areas, out.data(), 2, nullptr),
          2, 2));
    }
    const coscos_which both{narrow, wide, 0};
    const coscos_which third{nullptr, nullptr, 2};
    for (const coscos_which* bad : {&both, &third, static_cast<const coscos_which*>(nullptr)})
      EXPECT_EQ(coscos_periodic_array_value_f64(all, bad, zeros, out.data(), 2, nullptr),
                COSCOS_INVALID_ARGUMENT);

    coscos_periodic* second = nullptr;
    ASSERT_EQ(coscos_periodic_array_at(all, 1, &second), COSCOS_OK);
    coscos_periodic_array_free(all);
    EXPECT_EQ(coscos_periodic_value_one(second, 1), 4);
    coscos_periodic_free(second);
  }
}

}  // namespace
