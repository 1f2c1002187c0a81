// When `automatic` takes the GPU, and how much one launch holds.
#include "cuda/choice.hpp"

#include "device_array.hpp"
#include "dispatch/estimate.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"

namespace {

using coscos::Backend;
using coscos::Density;
using stand_in::machine;
using Choice = stand_in::Fixture;

TEST(ChoiceRule, FollowsTheTable) {
  struct Row {
    const char* what;
    coscos::cuda::Workload work;
    bool gpu;
  };
  for (const auto& [what, work, gpu] : {
           Row{"a thousand pairs", {2e-6, 24e3, 1e3, 55, true}, false},
           Row{"a billion pairs, bound by transfer", {2, 24e9, 1e9, 55, true}, false},
           Row{"a billion pairs without SIMD", {70, 24e9, 1e9, 55, false}, true},
           Row{"deep composites, too few to start CUDA for", {0.2, 32e6, 1e6, 5e3, false}, false},
           Row{"the same once there is a context", {0.2, 32e6, 1e6, 5e3, true}, true},
           Row{"the same with many cores", {0.01, 32e6, 1e6, 5e3, true}, false},
           Row{"as much work, in too few elements to fill a grid",
               {0.2, 32e3, 1e3, 5e6, true},
               false},
           Row{"a hundred times as many", {20, 32e8, 1e8, 5e3, false}, true},
       }) {
    EXPECT_EQ(coscos::cuda::gpu_pays(work), gpu) << what;
  }
}

// docs/cuda.md promises these counts. The estimate is the one that dispatch uses.
TEST(ChoiceRule, NeverSendsHostDataPastSoManyThreads) {
  const auto pays = [](double operations, Backend set, int threads) {
    const coscos::Job job{std::size_t{1} << 30,     sizeof(double), 0, 1, 0, nullptr, {},
                          {operations, operations}, nullptr,        {}};
    return coscos::cuda::gpu_pays(coscos::workload_of(job, set, threads, true));
  };
  for (const auto& [set, most] :
       {std::pair{Backend::neon, 8}, {Backend::avx2, 4}, {Backend::avx512, 2}}) {
    EXPECT_TRUE(pays(1e6, set, most));
    EXPECT_FALSE(pays(1e6, set, most + 1));
  }
}

Backend laplace(coscos::Values depth, std::span<double> out, const coscos::Options& options) {
  return coscos::expectation({.depth = depth}, {Density::laplace, 0, 0.2}, out, options);
}

TEST_F(Choice, AFewDeepElementsStayOnTheCpu) {
  cudaSetDevice(0);
  ASSERT_EQ(coscos::available_backends().back(), Backend::cuda);
  std::vector<double> out(16);
  EXPECT_NE(laplace(1e5, out, {.threads = 1}), Backend::cuda);
}

TEST_F(Choice, StartUpIsChargedUntilAContextExists) {
  machine().operations_per_thread = 1;
  ASSERT_EQ(coscos::available_backends().back(), Backend::cuda);
  std::vector<double> out(16384);
  EXPECT_NE(laplace(300, out, {.threads = 1}), Backend::cuda);
  EXPECT_TRUE(machine().contexts.empty());
  cudaSetDevice(0);
  EXPECT_EQ(laplace(300, out, {.threads = 1}), Backend::cuda);
}

// Each thread is charged 50,000 operations, which is more than any one path of a composite or of a
// Laplace expectation takes. One launch of the whole batch would then take 3 s.
class Watchdog : public stand_in::Fixture {
 protected:
  static constexpr std::size_t count = 6'000'000;
  void SetUp() override {
    Fixture::SetUp();
    machine().operations_per_thread = 5e4;
  }
  static void expect_all_launched() {
    EXPECT_EQ(cudaDeviceSynchronize(), cudaSuccess);
    EXPECT_EQ(std::exchange(machine().threads_launched, 0) / 1000, count / 1000);
  }
};

TEST_F(Watchdog, EndsALongLaunchAndAllThatFollows) {
  stand_in::launch([] {}, dim3(count / 100), dim3(100), nullptr);
  EXPECT_EQ(cudaDeviceSynchronize(), cudaErrorLaunchTimeout);
}

TEST_F(Watchdog, SparesDeepElementsInHostMemory) {
  std::vector<double> out(count);
  laplace(1e5, out, {.backend = Backend::cuda});
  expect_all_launched();
  // A warp waits for its slowest thread, so a few deep elements are enough to slow a launch.
  std::vector<double> depths(count, 1);
  for (std::size_t i = 0; i < count; i += 50) depths[i] = 1e5;
  laplace(depths, out, {.backend = Backend::cuda});
  expect_all_launched();
}

TEST_F(Watchdog, SparesDeepElementsInDeviceMemory) {
  support::DeviceArray<double> x(std::vector<double>(count, 1e5));
  laplace(1e5, x, {});
  expect_all_launched();
  laplace(x, x, {.stream = nullptr});
  expect_all_launched();
  coscos::integrate({.depth = 1e5, .carrier = x}, x, x, x, {.stream = nullptr});
  expect_all_launched();
}

}  // namespace
