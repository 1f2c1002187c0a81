// An element's bits do not depend on its neighbours in a SIMD vector, even if those are extreme.
// A GPU thread has no neighbours, so this is also what makes its bits equal those of the CPU.
#include <gtest/gtest.h>

#include <functional>

#include "coscos/coscos.hpp"
#include "support/checks.hpp"
#include "support/periodics.hpp"

namespace {

using coscos::Composite;
using coscos::Options;
using coscos::Values;
using Out = std::span<double>;
using Inputs = std::array<Values, 8>;
using Call = std::function<void(const Inputs&, Out, const Options&)>;

constexpr std::size_t count = 1500;

double extreme(support::Random& random) {
  const std::array special{0.0, -0.0, 5e-324, 1.7e308, -1.7e308, HUGE_VAL, -HUGE_VAL, std::nan("")};
  if (random.one_in(3)) return special[random.integer(0, special.size() - 1)];
  return random.one_in(2) ? random.magnitude(-1070, 1023) : random.magnitude(500, 1023);
}

// One element in three has some extreme inputs. Input 3 stays within the limit of a depth.
std::array<std::vector<double>, 8> mixed_inputs(int seed) {
  support::Random random(seed);
  std::array<std::vector<double>, 8> columns;
  for (std::size_t i = 0; i < count; ++i) {
    const bool is_extreme = random.one_in(3);
    for (std::size_t k = 0; k < columns.size(); ++k) {
      double value = k == 3                       ? random.magnitude(-3, 9)
                     : k >= 6 && random.one_in(2) ? 0
                                                  : random.magnitude(-6, 3);
      if (is_extreme && random.one_in(3)) value = extreme(random);
      if (k == 3 && std::isfinite(value)) value = std::fmod(value, 1000);
      columns[k].push_back(k == 1 && !random.one_in(8) ? std::abs(value) : value);
    }
  }
  return columns;
}

// `width` is the number of doubles in a result.
testing::AssertionResult is_as_alone(const Call& call, std::size_t width = 1, int seed = 1) {
  const auto columns = mixed_inputs(seed);
  const auto inputs = [&](auto of) {
    return std::apply([&](const auto&... each) { return Inputs{of(each)...}; }, columns);
  };
  std::vector<double> alone(count * width);
  for (std::size_t i = 0; i < count; ++i)
    call(inputs([&](const auto& column) { return Values(std::span(column).subspan(i, 1)); }),
         Out(alone).subspan(i * width, width), {});

  for (const coscos::Backend backend : coscos::available_backends()) {
    std::vector<double> together(alone.size());
    call(inputs([](const auto& column) { return Values(column); }), together, {.backend = backend});
    for (std::size_t i = 0; i < alone.size(); ++i) {
      if (std::bit_cast<std::uint64_t>(together[i]) == std::bit_cast<std::uint64_t>(alone[i]))
        continue;
      auto failure = testing::AssertionFailure()
                     << name(backend) << " gives " << together[i] << " for " << alone[i] << " at";
      for (const auto& column : columns) failure << ' ' << column[i / width];
      return failure;
    }
  }
  return testing::AssertionSuccess();
}

std::span<std::complex<double>> as_complex(Out out) {
  return {reinterpret_cast<std::complex<double>*>(out.data()), out.size() / 2};
}

Composite composite_of(const Inputs& in, coscos::Outer outer, coscos::Inner inner) {
  return {outer, inner, in[2], in[3], in[4], in[5], in[6], in[7]};
}

TEST(Lanes, TheCheckSeesALeak) {
  EXPECT_FALSE(is_as_alone(
      [](const Inputs& in, Out out, const Options&) { std::ranges::fill(out, in[0][0]); }));
}

TEST(Lanes, OfCosCosAreApart) {
  for (const coscos::Method method : coscos::all_methods()) {
    const auto with = [=](const Options& options) { return Options{method, options.backend}; };
    EXPECT_TRUE(is_as_alone([&](const Inputs& in, Out out, const Options& o) {
      coscos::integrate(in[0], in[1], out, with(o));
    }));
    EXPECT_TRUE(is_as_alone([&](const Inputs& in, Out out, const Options& o) {
      coscos::upper_limit(in[0], in[1], out, with(o));
    }));
    EXPECT_TRUE(is_as_alone([&](const Inputs& in, Out out, const Options& o) {
      coscos::antiderivative(in[0], out, with(o));
    }));
    EXPECT_TRUE(is_as_alone([&](const Inputs& in, Out out, const Options& o) {
      coscos::derivative(in[0], out, with(o));
    }));
  }
}

TEST(Lanes, OfCompositesAndExpectationsAreApart) {
  using enum coscos::Outer;
  using coscos::Density;
  int seed = 0;
  for (const coscos::Outer outer : {cos, sin, expi}) {
    const auto expect_apart = [&](auto call) {
      const auto inner = static_cast<coscos::Inner>(++seed % 2);
      EXPECT_TRUE(is_as_alone(
          [&](const Inputs& in, Out out, const Options& o) {
            const Composite f = composite_of(in, outer, inner);
            outer == expi ? call(f, in, as_complex(out), o) : call(f, in, out, o);
          },
          outer == expi ? 2 : 1, seed))
          << ", seed " << seed;
    };
    expect_apart([](const Composite& f, const Inputs& in, auto out, const Options& o) {
      integrate(f, in[0], in[1], out, o);
    });
    expect_apart([](const Composite& f, const Inputs& in, auto out, const Options& o) {
      mean(f, in[0], in[1], out, o);
    });
    for (const Density density : {Density::normal, Density::laplace, Density::uniform}) {
      expect_apart([&](const Composite& f, const Inputs& in, auto out, const Options& o) {
        expectation(f, {density, in[0], in[1]}, out, o);
      });
    }
  }
}

TEST(Lanes, AnExpectationWhosePhaseOverflowsIsNan) {
  EXPECT_TRUE(std::isnan(coscos::expectation({.depth = 50, .frequency = 1e200},
                                             {coscos::Density::normal, 1e200, 0.3})));
}

TEST(Lanes, OfVonMisesAreApart) {
  using namespace coscos::vonmises;
  using AtPoint = coscos::Backend (*)(Values, Values, Values, Out, const Options&);
  for (const AtPoint f : std::array<AtPoint, 10>{pdf, logpdf, cdf, sf, logcdf, logsf, ppf, isf,
                                                 cdf_dkappa, ppf_dkappa})
    EXPECT_TRUE(is_as_alone(
        [&](const Inputs& in, Out out, const Options& o) { f(in[0], in[1], in[2], out, o); }));
  using OfKappa = coscos::Backend (*)(Values, Out, const Options&);
  for (const OfKappa f :
       std::array<OfKappa, 4>{circular_variance, resultant, resultant_dkappa, entropy})
    EXPECT_TRUE(
        is_as_alone([&](const Inputs& in, Out out, const Options& o) { f(in[1], out, o); }));
  EXPECT_TRUE(is_as_alone([](const Inputs& in, Out out, const Options& o) {
    probability(in[0], in[2], in[1], in[4], out, o);
  }));
}

TEST(Lanes, OfPeriodicFunctionsAreApart) {
  for (const coscos::Periodic& f : support::portable_periodics()) {
    EXPECT_TRUE(is_as_alone(
        [&](const Inputs& in, Out out, const Options& o) { integrate(f, in[0], in[1], out, o); }));
    EXPECT_TRUE(is_as_alone(
        [&](const Inputs& in, Out out, const Options& o) { mean(f, in[0], in[1], out, o); }));
    EXPECT_TRUE(is_as_alone([&](const Inputs& in, Out out, const Options& o) {
      upper_limit(f, in[0], in[2], out, o);
    }));
    EXPECT_TRUE(is_as_alone(
        [&](const Inputs& in, Out out, const Options& o) { upper_limit(f, 0.3, in[2], out, o); }));
    EXPECT_TRUE(is_as_alone(
        [&](const Inputs& in, Out out, const Options& o) { antiderivative(f, in[0], out, o); }));
    EXPECT_TRUE(
        is_as_alone([&](const Inputs& in, Out out, const Options& o) { f(in[0], out, o); }));
  }
}

}  // namespace
