// What calls allocate. A program of its own, since it replaces operator new.
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <new>
#include <numeric>

#include "coscos/coscos.hpp"

namespace {

std::atomic<std::size_t> allocated = 0;

template <class Call>
std::size_t bytes_allocated_by(Call call) {
  const std::size_t before = allocated;
  call();
  return allocated - before;
}

TEST(Allocation, IsCounted) {
  EXPECT_GT(bytes_allocated_by([] { coscos::available_backends(); }), 0U);
}

TEST(Allocation, DoesNotGrowWithTheBatch) {
  std::vector<double> x(1 << 21, 1.5);
  EXPECT_LE(bytes_allocated_by([&] { coscos::integrate(x, x, x); }), 256U);
  EXPECT_LE(bytes_allocated_by([&] { coscos::mean({.depth = x}, 0, x, x); }), 256U);
}

TEST(Allocation, DoesNotGrowWithTheNumberOfMatrices) {
  std::vector<std::complex<double>> out(1 << 20);
  const auto bytes_for = [&](std::size_t count) {
    return bytes_allocated_by([&] {
      coscos::correlation({4, 2}, {.elevation_deviation = 0.1}, std::span(out).first(64 * count),
                          {.threads = 1});
    });
  };
  EXPECT_EQ(bytes_for(1 << 14), bytes_for(2));
}

TEST(Allocation, NoneInAScalarCallEvenTheFirst) {
  const auto f = coscos::Periodic::steps({0}, {1}, 1);
  const coscos::Periodic fit([](double x) { return 2 + std::sin(x); }, 2 * M_PI);
  const auto all = coscos::PeriodicArray::pchip({0, 1}, {1, 2, 0, 3}, 2, 2);
  EXPECT_EQ(bytes_allocated_by([&] {
              coscos::upper_limit(fit, integrate(fit, 1, 2), antiderivative(fit, 3));
              coscos::upper_limit(all, 1, all(0, 0), mean(all, 1, 0, 1e-9));
              coscos::upper_limit(f, f(0), coscos::upper_limit(0, 1));
              coscos::integrate(0, 1e300);
              coscos::integrate({.depth = 1e5, .carrier = 3}, 0, 1);
              coscos::mean({.frequency = 2}, 0, 1, coscos::Method::c2);
              coscos::expectation({.depth = 50}, {coscos::Density::laplace});
              coscos::vonmises::ppf(0.1, 2);
            }),
            0U);
}

TEST(Allocation, NoneInABatchOnOneThreadEvenTheFirst) {
  const coscos::Periodic fit([](double x) { return 2 + std::sin(x); }, 2 * M_PI);
  const auto all = coscos::PeriodicArray::pchip({0, 1}, {1, 2, 0, 3}, 2, 2);
  std::vector<double> x(50'000, 1.5);
  const coscos::Options one{.threads = 1};
  EXPECT_EQ(bytes_allocated_by([&] {
              coscos::integrate(0.0, x, x, one);
              coscos::upper_limit(fit, 0, x, x, one);
              coscos::mean(all, 1, 0, x, x, one);
              coscos::mean({.depth = x}, 0, x, x, one);
              coscos::expectation({.depth = x}, {}, x, one);
              coscos::vonmises::cdf(x, 2, 0, x, one);
            }),
            0U);
}

TEST(Allocation, OfTheLargestTableIsUnderOneGibibyte) {
  std::vector<double> x(1 << 22);
  std::iota(x.begin(), x.end(), 0.0);
  EXPECT_LT(bytes_allocated_by(
                [&] { EXPECT_EQ(coscos::Periodic::steps(x, x, 1 << 22)(-0.5), x.back()); }),
            1U << 30);
}

TEST(Allocation, NoneInTheReferenceAtAnyWidth) {
  EXPECT_EQ(bytes_allocated_by([] { EXPECT_TRUE(coscos::reference::simpson(0, 1e4).converged); }),
            0U);
  EXPECT_EQ(bytes_allocated_by([] { EXPECT_TRUE(coscos::reference::gauss(0, 1e4).converged); }),
            0U);
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  allocated += size;
  if (void* memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void* operator new[](std::size_t size) { return operator new(size); }
[[gnu::noinline]] void operator delete[](void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete[](void* memory, std::size_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
