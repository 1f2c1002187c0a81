// What correlation() refuses, and that neither threads nor the place of `out` change a bit.
#include <gtest/gtest.h>

#if defined(_OPENMP)
#include <omp.h>
#endif

#include "coscos/coscos.h"
#include "support/checks.hpp"
#include "support/correlations.hpp"

namespace {

using coscos::AntennaArray;
using coscos::Backend;
using coscos::Density;
using support::evaluate;
using support::refuses;
using support::Results;
using support::same_bits;

template <class Error = std::invalid_argument>
testing::AssertionResult refused(std::string_view text, const AntennaArray& array,
                                 const coscos::Scattering& scattering = {},
                                 const coscos::Options& options = {}) {
  Results out(32, 7);
  const auto result = refuses<Error>(text, [&] { correlation(array, scattering, out, options); });
  if (out != Results(32, 7)) return testing::AssertionFailure() << "something was written";
  return result;
}

TEST(CorrelationArguments, ABadArrayIsRefusedBeforeAnythingIsWritten) {
  EXPECT_TRUE(refused("columns is 0", {0, 1}));
  EXPECT_TRUE(refused("rows is 0", {4, 0}));
  EXPECT_TRUE(refused("column_spacing is nan", {4, 1, std::nan("")}));
  EXPECT_TRUE(refused("row_spacing is inf", {4, 1, 0.5, HUGE_VAL}));
  EXPECT_TRUE(refused("no whole number of 3 by 3", {3}));
  EXPECT_TRUE(refused("larger than any array", {SIZE_MAX, 1, 0}));
  EXPECT_TRUE(refused("larger than any array", {1ULL << 32, 1ULL << 32, 0, 0}));
  EXPECT_TRUE(refused("15916 wavelengths across", {2, 1, 15916}));
  EXPECT_TRUE(refused("at most 100000", {2, 2, -12000, 12000}));
  EXPECT_TRUE(refused("at most 100000", {4, 1, 1e308}));
}

TEST(CorrelationArguments, BadScatteringOrOptionsAreRefusedLikewise) {
  const std::vector<double> three(3), last_has_spread{0, 0.25};
  EXPECT_TRUE(refused("azimuth has 3 elements but out has 2 matrices", {4}, {.azimuth = three}));
  EXPECT_TRUE(refused("power has 3", {4}, {.power = three, .clusters = 3}));
  EXPECT_TRUE(refused("clusters is 0", {4}, {.clusters = 0}));
  EXPECT_TRUE(refused("was it negative", {4}, {.clusters = SIZE_MAX}));
  EXPECT_TRUE(refused("density", {4}, {static_cast<Density>(3)}));
  EXPECT_TRUE(refused("elevation_deviation[1] is 0.25, but the array is 1002 wavelengths",
                      {4, 1, 334}, {.elevation_deviation = last_has_spread}));
  EXPECT_TRUE(refused("method c2", {4}, {}, {coscos::Method::c2}));
  EXPECT_TRUE(refused("threads is -1", {4}, {}, {.threads = -1}));

  Results out(16);
  const std::span inside(reinterpret_cast<const double*>(out.data()) + 31, 1);
  EXPECT_TRUE(
      refuses("out overlaps power", [&] { coscos::correlation({4}, {.power = inside}, out); }));
}

TEST(CorrelationArguments, AGpuIsRefusedUnlessItMayFallBack) {
  EXPECT_TRUE(refused<coscos::BackendError>("no GPU kernel", {4}, {}, {.backend = Backend::cuda}));
  EXPECT_TRUE(
      refused<coscos::BackendError>("a stream", {4}, {}, {.fallback = true, .stream = nullptr}));
  Results out(16);
  EXPECT_NE(coscos::correlation({4}, {}, out, {.backend = Backend::cuda, .fallback = true}),
            Backend::cuda);
  EXPECT_EQ(out[0], 1.0);
}

TEST(CorrelationArguments, NoMatricesAndOneAntennaAreFine) {
  const std::vector<double> none;
  EXPECT_TRUE(evaluate({4}, {.azimuth = none}, 0).empty());
  EXPECT_EQ(evaluate({1, 1, 1e300}, {.elevation_deviation = 0.1, .power = 3}, 2), Results(2, 3));
}

#if defined(_OPENMP)
TEST(CorrelationThreads, ChangeNoBitOfManyMatricesOrOfOneLarge) {
  const int before = omp_get_max_threads();
  omp_set_num_threads(5);
  const std::vector<double> azimuth = support::uniform_intervals<double>(4002, 3, 5).lower;
  for (const auto& [array, count] : {std::pair<AntennaArray, std::size_t>{{4}, 2001},
                                     {{401}, 1},
                                     {{300, 1, 3}, 3},
                                     {{37, 9, 2}, 1},
                                     {{2, 150, 1, 2}, 1},
                                     {{3, 110, 0, 2}, 1}}) {
    for (const double upward : {0.0, 0.1}) {
      const coscos::Scattering s{
          Density::uniform, std::span(azimuth).first(2 * count), 0.1, 0.2, upward, 0.5, 2};
      const Results alone = evaluate(array, s, count, {.threads = 1});
      for (const int threads : {2, 5}) {
        ASSERT_EQ(coscos::max_threads({.threads = threads}), threads);
        EXPECT_TRUE(same_bits(evaluate(array, s, count, {.threads = threads}), alone))
            << array.columns << " by " << array.rows << " on " << threads;
      }
    }
  }
  omp_set_num_threads(before);
}
#endif

// Past 16 MiB the stores bypass the cache, which depends on the alignment.
TEST(CorrelationStores, ALargeResultIsRightWhereverItStarts) {
  for (const AntennaArray array : {AntennaArray{37}, {5, 3}, {1, 9}}) {
    const coscos::Scattering scattering{Density::normal, 0.5, 0.1};
    const Results one = evaluate(array, scattering, 1);
    const std::size_t count = 1'100'000 / one.size();
    std::vector<double> memory(2 * count * one.size() + 9);
    for (const std::size_t start : {1, 2, 4}) {
      std::ranges::fill(memory, 7);
      const std::span out(reinterpret_cast<std::complex<double>*>(&memory[start]),
                          count * one.size());
      correlation(array, scattering, out);
      std::size_t wrong = 0;
      for (std::size_t i = 0; i < count; ++i) {
        wrong += std::memcmp(&out[i * one.size()], one.data(), 16 * one.size()) != 0 ? 1 : 0;
      }
      EXPECT_EQ(wrong, 0U);
      EXPECT_EQ(memory[start - 1] + memory[start + 2 * out.size()], 14);
    }
  }
}

TEST(CorrelationInC, GivesTheBitsOfCppAndItsRefusals) {
  const double azimuth[] = {0.1, 0.2, 0.3, 0.4};
  const double deviation = 0.2;
  const coscos_antenna_array array{3, 2, 0.5, 0.8};
  coscos_scattering scattering{};
  Results out(72);
  const auto call = [&](const coscos_antenna_array* antennas, std::size_t count) {
    return coscos_correlation_c128(antennas, &scattering, reinterpret_cast<double*>(out.data()),
                                   count, nullptr);
  };
  ASSERT_EQ(call(&array, 2), COSCOS_OK);
  EXPECT_TRUE(same_bits(out, evaluate({3, 2, 0.5, 0.8}, {}, 2)));

  scattering = {COSCOS_DENSITY_LAPLACE, {azimuth, 4}, {&deviation, 1}, {}, {&deviation, 1}, {}, 2};
  ASSERT_EQ(call(&array, 2), COSCOS_OK);
  EXPECT_TRUE(same_bits(
      out, evaluate({3, 2, 0.5, 0.8}, {Density::laplace, azimuth, 0.2, 0, 0.2, 1, 2}, 2)));

  EXPECT_EQ(call(nullptr, 2), COSCOS_INVALID_ARGUMENT);
  EXPECT_EQ(call(&array, 1), COSCOS_INVALID_ARGUMENT);
  EXPECT_EQ(call(&array, SIZE_MAX / 36 + 1), COSCOS_INVALID_ARGUMENT);
  EXPECT_NE(std::strstr(coscos_last_error(), "larger than any array"), nullptr);
}

TEST(CorrelationPolling, ChangesNoBitAndCanStopACall) {
  const std::vector<double> azimuth = support::uniform_intervals<double>(60, 3, 6).lower;
  // The estimate is that of a wide spread, so this call is cut into many steps although it is
  // quick.
  const coscos::Scattering s{Density::normal, azimuth, 0.3, 0.2, 0.3, 0.1, 30};
  const AntennaArray array{400, 1, 2};
  Results out(std::size_t{2} * 400 * 400, 7);
  int polls = 0;
  correlation(array, s, out, {}, [&] { ++polls; });
  EXPECT_GT(polls, 8);
  EXPECT_TRUE(same_bits(out, evaluate(array, s, 2)));

  std::ranges::fill(out, 7);
  EXPECT_THROW(correlation(array, s, out, {}, [] { throw std::runtime_error("stop"); }),
               std::runtime_error);
  EXPECT_EQ(out.back(), 7.0);
}

}  // namespace
