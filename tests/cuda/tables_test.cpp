// The table of a Periodic in device memory: that kernels read that copy, and how long it lives.
#include "cuda/tables.hpp"

#include <algorithm>

#include "coscos/device.cuh"
#include "device_array.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/periodic.hpp"
#include "periodic/table.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"

namespace {

using coscos::Backend;
using coscos::Periodic;
using stand_in::live_resources;
using stand_in::machine;
using support::DeviceArray;
using support::refuses;
using Tables = stand_in::Fixture;

// Its integral from 0 to 7.5 is 17.
Periodic steps() { return Periodic::steps({0, 1, 2}, {1, 4, 2}, 3); }

double integral_on_gpu(const Periodic& f) {
  std::vector<double> x{7.5};
  EXPECT_EQ(antiderivative(f, x, x, {.backend = Backend::cuda}), Backend::cuda);
  return x[0];
}

long calls_of(const char* name) { return std::ranges::count(machine().calls, name); }

TEST_F(Tables, TheStandInFailsAKernelThatReadsTheHostsTable) {
  if (!stand_in::watches_kernels) GTEST_SKIP() << "this compiler cannot watch a kernel's loads";
  using Op = coscos::operations::PeriodicIntegral;
  const Periodic f = steps();
  const DeviceArray<double> out({0});
  const Op::Constants constants{table_behind(f).view(), false};
  const coscos::Job job{1,  sizeof(double), 2, 1, &constants, table_behind(f).memory(),
                        {}, out.begin(),    {}};
  coscos::cuda::Compiled<Op>::launch(coscos::cuda::with_loaded_table(job), nullptr);
  EXPECT_EQ(cudaStreamSynchronize(nullptr), cudaSuccess);
  coscos::cuda::Compiled<Op>::launch(job, nullptr);
  EXPECT_EQ(cudaStreamSynchronize(nullptr), cudaErrorIllegalAddress);
  machine().sticky_error = cudaSuccess;
}

TEST_F(Tables, AnOrdinaryCallCopiesOnceForEachContextAndTheLastOwnerFrees) {
  std::optional<Periodic> f = steps();
  EXPECT_EQ(integral_on_gpu(*f), 17);
  const long allocations = calls_of("cudaMalloc");
  EXPECT_EQ(integral_on_gpu(Periodic(*f)), 17);
  EXPECT_EQ(calls_of("cudaMalloc"), allocations);
  {
    cudaSetDevice(1);
    const DeviceArray<double> x({7.5});
    cudaSetDevice(0);
    antiderivative(*f, x, x);
    cudaSetDevice(1);
    EXPECT_EQ(x.read()[0], 17);
  }
  const std::size_t resources = live_resources();
  f.reset();
  EXPECT_EQ(live_resources(), resources - 2);
}

TEST_F(Tables, ATableLargerThanABufferArrivesWhole) {
  std::vector<double> x(100'000);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = static_cast<double>(i);
  const auto f = Periodic::steps(x, x, 1e5);
  std::vector<double> out(x.size());
  f(x, out, {.backend = Backend::cuda});
  EXPECT_EQ(out, x);
}

TEST_F(Tables, ACallOnAStreamNeedsLoadAndThenOnlyLaunches) {
  const Periodic f = steps();
  const DeviceArray<double> x({7.5});
  integral_on_gpu(f);
  EXPECT_TRUE(
      refuses("cuda::load(f) first", [&] { antiderivative(f, x, x, {.stream = nullptr}); }));
  coscos::cuda::load(f);
  machine().calls.clear();
  antiderivative(f, x, x, {.stream = nullptr});
  EXPECT_EQ(
      calls_of("cudaMalloc") + calls_of("cudaMemcpyAsync") + calls_of("cudaStreamSynchronize"), 0);
  EXPECT_EQ(x.read()[0], 17);
}

TEST_F(Tables, OutliveTheWorkThatIsQueued) {
  const DeviceArray<double> x({7.5});
  cudaStream_t stream = nullptr;
  cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking);
  {
    const Periodic f = steps();
    coscos::cuda::load(f);
    antiderivative(f, x, x, {.stream = stream});
  }
  EXPECT_EQ(stand_in::queued_work(), 1U);  // The destructor did not wait.
  const std::size_t resources = live_resources();
  const Periodic next = Periodic::steps({0}, {9}, 1);
  coscos::cuda::load(next);
  EXPECT_EQ(live_resources(), resources);  // The new table has replaced the old one.
  EXPECT_EQ(x.read()[0], 17);
  cudaStreamDestroy(stream);
}

TEST_F(Tables, MayEndWithAReset) {
  const Periodic f = steps();
  coscos::cuda::load(f);
  coscos::cuda::load(steps());
  cudaDeviceReset();
  {
    const DeviceArray<double> x({7.5});
    EXPECT_TRUE(refuses("cuda::load", [&] { antiderivative(f, x, x, {.stream = nullptr}); }));
  }
  EXPECT_EQ(integral_on_gpu(f), 17);
  cudaDeviceReset();
}

TEST_F(Tables, AnyFailureOfTheCopyFallsBackAndLeaksNothing) {
  integral_on_gpu(steps());
  const std::size_t calls = machine().calls.size();
  for (std::size_t failing = 1; failing <= calls; ++failing) {
    coscos::cuda::release_buffers();
    const Periodic f = steps();
    std::vector<double> x{7.5};
    machine().calls.clear();
    machine().failing_call = failing;
    antiderivative(f, x, x, {.backend = Backend::cuda, .fallback = true});
    machine().failing_call = 0;
    EXPECT_EQ(x[0], 17) << failing;
  }
}

TEST_F(Tables, AUsersKernelTakesTheViewAndGetsNanForARefusal) {
  namespace device = coscos::device;
  const Periodic f = steps();
  const auto negative = Periodic::steps({0}, {-1}, 1);
  const DeviceArray<double> out(std::vector<double>(5));
  stand_in::launch(
      [to = out.begin(), view = coscos::cuda::load(f), other = coscos::cuda::load(negative)] {
        to[0] = device::integrate(view, -1, 7.5);
        to[1] = device::mean(view, 1, 1);
        to[2] = device::antiderivative(view, 7.5);
        to[3] = device::upper_limit(view, 0, 17);
        to[4] = device::upper_limit(other, 0, 1);
      },
      dim3(1), dim3(1), nullptr);
  EXPECT_TRUE(support::same_bits(out.read(), {19, 4, 17, 7.5, std::nan("")}));
}

}  // namespace
