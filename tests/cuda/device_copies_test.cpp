// The table of a Periodic in device memory: that kernels read that copy, and how long it lives.
#include "cuda/device_copies.hpp"

#include <algorithm>
#include <thread>

#include "coscos/device.cuh"
#include "device_array.hpp"
#include "dispatch/dispatch.hpp"
#include "operations/periodic.hpp"
#include "periodic/pieces.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"

namespace {

using coscos::Backend;
using coscos::Periodic;
using stand_in::live_resources;
using stand_in::machine;
using support::DeviceArray;
using support::refuses;
using DeviceCopies = stand_in::Fixture;

// Its integral from 0 to 7.5 is 17.
Periodic steps() { return Periodic::steps({0, 1, 2}, {1, 4, 2}, 3); }

double integral_on_gpu(const Periodic& f) {
  std::vector<double> x{7.5};
  EXPECT_EQ(antiderivative(f, x, x, {.backend = Backend::cuda}), Backend::cuda);
  return x[0];
}

long calls_of(const char* name) { return std::ranges::count(machine().calls, name); }

TEST_F(DeviceCopies, TheStandInFailsAKernelThatReadsTheHostsTable) {
  if (!stand_in::watches_kernels) GTEST_SKIP() << "this compiler cannot watch a kernel's loads";
  using Op = coscos::operations::PeriodicIntegral<false>;
  const Periodic f = steps();
  const DeviceArray<double> out({0});
  const coscos::Job job{
      1,  sizeof(double), 3, 1, 0, &pieces_behind(f).view(), pieces_behind(f).memory(),
      {}, out.begin(),    {}};
  coscos::cuda::Compiled<Op>::launch(coscos::cuda::with_device_copy(job), nullptr);
  EXPECT_EQ(cudaStreamSynchronize(nullptr), cudaSuccess);
  coscos::cuda::Compiled<Op>::launch(job, nullptr);
  EXPECT_EQ(cudaStreamSynchronize(nullptr), cudaErrorIllegalAddress);
  machine().sticky_error = cudaSuccess;
}

TEST_F(DeviceCopies, AnOrdinaryCallCopiesOnceForEachContextAndTheNextCopyFrees) {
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
  cudaSetDevice(0);
  const std::size_t resources = live_resources();
  f.reset();
  EXPECT_EQ(integral_on_gpu(steps()), 17);
  EXPECT_EQ(live_resources(), resources - 2 + 1);
}

TEST_F(DeviceCopies, TheDestructorMakesNoCallAndSoMayRunInAHostCallback) {
  std::optional<Periodic> used = steps();
  std::optional<Periodic> loaded = steps();
  integral_on_gpu(*used);
  coscos::cuda::load(*loaded);
  machine().is_in_host_callback = true;
  machine().calls.clear();
  used.reset();
  loaded.reset();
  machine().is_in_host_callback = false;
  EXPECT_EQ(machine().calls, std::vector<std::string>{});
}

TEST_F(DeviceCopies, LoadingSparesAnotherThreadsCaptureAndAFailedReleaseLosesNothing) {
  const Periodic f = steps();
  coscos::cuda::load(f);
  coscos::cuda::load(steps());
  cudaStream_t stream = nullptr;
  cudaGraph_t graph = nullptr;
  cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking);
  cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
  std::thread([&] {
    EXPECT_NO_THROW(coscos::cuda::load(f));
    EXPECT_NO_THROW(coscos::cuda::load(steps()));
  }).join();
  EXPECT_EQ(cudaStreamEndCapture(stream, &graph), cudaSuccess);
  cudaGraphDestroy(graph);

  // The fixture then checks that a second release frees both orphans.
  cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
  EXPECT_TRUE(
      refuses<coscos::BackendError>("release_buffers() must wait", coscos::cuda::release_buffers));
  cudaStreamEndCapture(stream, &graph);
  cudaStreamDestroy(stream);
}

TEST_F(DeviceCopies, LoadingInALoopNeverRunsOutOfMemory) {
  coscos::cuda::load(steps());
  machine().device_memory = machine().peak_device_bytes + 2000;
  const DeviceArray<double> x({0});
  for (int i = 1; i <= 50; ++i) {
    const auto f = Periodic::steps({0}, {1.0 * i}, 1);
    coscos::cuda::load(f);
    integrate(f, x, 1, x, {.stream = nullptr});
  }
  double right = 0;
  for (int i = 1; i <= 50; ++i) right = i * (1 - right);
  EXPECT_NEAR(x.read()[0] / right, 1, 1e-12);
}

TEST_F(DeviceCopies, AThreadWithNoContextFindsALoadedTable) {
  const Periodic f = steps();
  coscos::cuda::load(f);
  void* pinned = nullptr;
  void* pooled = nullptr;
  cudaMallocHost(&pinned, sizeof(double));
  cudaMallocAsync(&pooled, sizeof(double), nullptr);
  for (void* out : {pinned, pooled}) {
    stand_in::forget_current_context();
    EXPECT_NO_THROW(
        antiderivative(f, 7.5, std::span(static_cast<double*>(out), 1), {.stream = nullptr}));
  }
  double got = 0;
  cudaMemcpy(&got, pooled, sizeof got, cudaMemcpyDeviceToHost);
  EXPECT_EQ(std::pair(got, *static_cast<double*>(pinned)), std::pair(17.0, 17.0));
  cudaFreeHost(pinned);
  cudaFree(pooled);
}

TEST_F(DeviceCopies, AnArrayAndItsMembersShareOneCopy) {
  const auto all = coscos::PeriodicArray::steps({0, 1, 2}, {1, 1, 1, 1, 4, 2}, 2, 3);
  coscos::cuda::load(all);
  const long allocations = calls_of("cudaMalloc");
  EXPECT_EQ(integral_on_gpu(all[1]), 17);
  EXPECT_EQ(integral_on_gpu(all[0]), 7.5);
  EXPECT_EQ(calls_of("cudaMalloc"), allocations);
}

TEST_F(DeviceCopies, ATableLargerThanABufferArrivesWhole) {
  std::vector<double> x(100'000);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = static_cast<double>(i);
  const auto f = Periodic::steps(x, x, 1e5);
  std::vector<double> out(x.size());
  f(x, out, {.backend = Backend::cuda});
  EXPECT_EQ(out, x);
}

TEST_F(DeviceCopies, ACallOnAStreamNeedsLoadAndThenOnlyLaunches) {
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

TEST_F(DeviceCopies, OutliveTheWorkThatIsQueued) {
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
  EXPECT_EQ(live_resources(), resources + 1);
  EXPECT_EQ(stand_in::queued_work(), 1U);  // Nor did the next load.
  coscos::cuda::release_buffers();
  EXPECT_EQ(x.read()[0], 17);
  cudaStreamDestroy(stream);
}

TEST_F(DeviceCopies, MayEndWithAReset) {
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

TEST_F(DeviceCopies, AnyFailureOfTheCopyFallsBackAndLeaksNothing) {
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

TEST_F(DeviceCopies, AUsersKernelTakesAnArray) {
  namespace device = coscos::device;
  const auto all = coscos::PeriodicArray::steps({0, 1, 2}, {1, -1, 1, 1, 4, 2}, 2, 3);
  const DeviceArray<double> out(std::vector<double>(6));
  stand_in::launch(
      [to = out.begin(), view = coscos::cuda::load(all)] {
        to[0] = device::integrate(view, 1, -1, 7.5);
        to[1] = device::mean(view, 0, 1, 1);
        to[2] = device::antiderivative(view, 1, 7.5);
        to[3] = device::upper_limit(view, 1, 0, 17);
        to[4] = device::upper_limit(view, 0, 0, 1);
        to[5] = device::integrate(view, 2, 0, 1);
      },
      dim3(1), dim3(1), nullptr);
  EXPECT_TRUE(support::same_bits(out.read(), {19, -1, 17, 7.5, std::nan(""), std::nan("")}));
}

TEST_F(DeviceCopies, AUsersKernelTakesTheViewAndGetsNanForARefusal) {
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
