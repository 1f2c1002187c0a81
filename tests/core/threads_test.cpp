// Thread counts, concurrent callers and fork.
#include <gtest/gtest.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <filesystem>
#include <thread>

#if defined(_OPENMP)
#include <omp.h>
#endif

#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

class Threads : public testing::Test {
 protected:
  void SetUp() override {
#if defined(_OPENMP)
    omp_set_num_threads(5);
#endif
  }

  [[nodiscard]] bool right(int threads = 0) const {
    return support::same_bits(integrals(intervals, {.threads = threads}), expected);
  }

  support::Intervals<double> intervals = support::uniform_intervals<double>(200'003, 10, 8);
  std::vector<double> expected = scalar_integrals(intervals);
};

TEST_F(Threads, AnyCountGivesTheSameBits) {
  for (const int threads : {0, 1, 2, 3, 5, 1'000'000}) EXPECT_TRUE(right(threads)) << threads;
}

TEST_F(Threads, ManyMayCallAtOnce) {
  std::atomic<int> correct = 0;
  std::vector<std::thread> callers(8);
  for (auto& caller : callers) caller = std::thread([&] { correct += right() && right() ? 1 : 0; });
  for (auto& caller : callers) caller.join();
  EXPECT_EQ(correct, 8);
}

TEST_F(Threads, AForkedChildMayCallAfterItsParent) {
  ASSERT_TRUE(right());
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(right() ? 0 : 1);
  }
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
  EXPECT_TRUE(right());
}

#if defined(_OPENMP)
TEST_F(Threads, ACallInsideTheCallersRegionStaysOnItsThread) {
  int correct = 0;
#pragma omp parallel num_threads(3) reduction(+ : correct)
  correct += right() && coscos::max_threads() == 1 ? 1 : 0;
  EXPECT_EQ(correct, 3);
}

TEST_F(Threads, TheLimitFollowsTheCallersProcessors) {
  cpu_set_t all;
  cpu_set_t one;
  ASSERT_EQ(sched_getaffinity(0, sizeof all, &all), 0);
  if (CPU_COUNT(&all) == 1) GTEST_SKIP() << "there is one processor";
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  EXPECT_TRUE(right());
  sched_setaffinity(0, sizeof one, &one);
  EXPECT_EQ(coscos::max_threads(), 1);
  EXPECT_TRUE(right());
  sched_setaffinity(0, sizeof all, &all);
  EXPECT_EQ(coscos::max_threads(), 5);
}

TEST_F(Threads, TheLimitFollowsOpenMp) {
  EXPECT_EQ(coscos::max_threads(), 5);
  EXPECT_EQ(coscos::max_threads({.threads = 2}), 2);
  EXPECT_EQ(coscos::max_threads({.threads = 9}), 5);
}
#endif

#if defined(_LIBGOMP_OMP_LOCK_DEFINED)
TEST_F(Threads, OnlyALargeBatchStartsAny) {
  const auto running = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  // libgomp gives each calling thread a pool of its own.
  std::thread([&] {
    omp_set_num_threads(3);
    const auto before = running();
    integrals(support::uniform_intervals<double>(100, 10, 9));
    EXPECT_LE(running(), before);
    EXPECT_TRUE(right());
    EXPECT_GT(running(), before);
  }).join();
}
#endif

// Large enough for streaming stores, which need an aligned address that `out` does not have.
template <class T>
class Streaming : public testing::Test {};
TYPED_TEST_SUITE(Streaming, support::Precisions, );

TYPED_TEST(Streaming, GivesTheSameBitsAtAnOddAddress) {
  using T = TypeParam;
  const auto intervals = support::uniform_intervals<T>((17 << 20) / sizeof(T) + 5, 100, 10);
  std::vector<T> expected = scalar_integrals(intervals);
  expected.insert(expected.begin(), -7);
  expected.push_back(-7);
  for (const coscos::Backend backend : coscos::available_backends()) {
    if (backend == coscos::Backend::scalar) continue;  // it has no streaming stores
    std::vector<T> out(expected.size(), -7);
    coscos::integrate(intervals.lower, intervals.upper, std::span(out).subspan(1, intervals.size()),
                      {.backend = backend});
    EXPECT_TRUE(support::same_bits(out, expected)) << name(backend);
  }
}

}  // namespace
