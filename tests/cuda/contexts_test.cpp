// Calls whose arrays or stream belong to another context, and calls after the host's own CUDA
// errors.
#include "coscos/coscos.h"
#include "cuda/backend.hpp"
#include "device_array.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"
#include "support/every_operation.hpp"

namespace {

using coscos::Backend;
using stand_in::machine;
using support::DeviceArray;
using support::refuses;
using Contexts = stand_in::Fixture;
using Devices = std::set<int>;

const double slope_at_2 = coscos::derivative(2);

TEST_F(Contexts, MemoryThatTheDriverAnswers201ForIsHostMemory) {
  machine().initialised = true;
  machine().unknown_pointer_status = 201;
  for (const Backend backend :
       {Backend::automatic, Backend::scalar, Backend::cuda, Backend::cuda}) {
    std::vector<double> x{2};
    coscos::derivative(x, x, {.backend = backend});
    EXPECT_EQ(x[0], slope_at_2);
    cudaDeviceReset();  // Our own buffers are then unknown to the driver too.
  }
}

TEST_F(Contexts, TheCpuStillWorksAfterTheHostsKernelHasFailed) {
  DeviceArray<double> on_device({2});
  machine().sticky_error = cudaErrorLaunchTimeout;
  for (const coscos::Options options : {coscos::Options{.backend = Backend::scalar},
                                        {},
                                        {.backend = Backend::cuda, .fallback = true}}) {
    std::vector<double> x{2};
    EXPECT_NE(coscos::mean({.depth = x}, 0, 1, x, options), Backend::cuda);
    EXPECT_EQ(x[0], coscos::mean({.depth = 2}, 0, 1));
    std::array<std::complex<double>, 1> matrix;
    coscos::correlation({}, {.power = x}, matrix, options);
    EXPECT_EQ(matrix[0], x[0]);
    // The CPU would fault on this array.
    EXPECT_TRUE(refuses<coscos::BackendError>(
        "cuda failed", [&] { coscos::derivative(on_device, on_device, options); }));
  }
  machine().sticky_error = cudaSuccess;
}

TEST_F(Contexts, AfterLoadKernelsNoLaunchLoadsOne) {
  DeviceArray<double> x({2});
  DeviceArray<float> y({2});
  const coscos::Options queued{.stream = nullptr};
  coscos::derivative(x, x, queued);
  EXPECT_EQ(std::exchange(machine().lazy_loads, 0), 1U);
  EXPECT_EQ(coscos_cuda_load_kernels(), COSCOS_OK);
  coscos::integrate(y, y, y, queued);
  coscos::integrate(x, x, x, {.method = coscos::Method::fast, .stream = nullptr});
  coscos::mean({.depth = x}, 0, 1, x, queued);
  coscos::expectation({}, {.centre = x}, x, queued);
  coscos::vonmises::entropy(x, x, queued);
  EXPECT_EQ(machine().lazy_loads, 0U);
  cudaDeviceSynchronize();
}

TEST_F(Contexts, ArraysAreUsedInTheirOwnContext) {
  stand_in::enter_second_context();
  DeviceArray<double> x({2});
  cudaSetDevice(0);
  DeviceArray<double> primary({2});
  EXPECT_TRUE(refuses("different CUDA contexts", [&] { coscos::derivative(x, primary); }));
  EXPECT_EQ(coscos::mean({.depth = x}, 0, 1, x), Backend::cuda);
  EXPECT_EQ(primary.read()[0], 2);  // The caller's context is current again.
  stand_in::enter_second_context();
  EXPECT_EQ(x.read()[0], coscos::mean({.depth = 2}, 0, 1));
}

TEST_F(Contexts, WorkOnAStreamRunsInThatStreamsContext) {
  cudaSetDevice(1);
  DeviceArray<double> x({2});
  DeviceArray<double> y({2});
  cudaStream_t stream = nullptr;
  cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking);
  stand_in::forget_current_context();  // as in a new thread
  coscos::derivative(x, x, {.stream = stream});
  coscos::derivative(y, y, {.stream = cudaStreamPerThread});
  EXPECT_EQ(machine().contexts, Devices{1});
  EXPECT_EQ(stand_in::current_context(), -1);
  cudaSetDevice(1);
  cudaDeviceSynchronize();
  EXPECT_EQ(x.read()[0], slope_at_2);
  EXPECT_EQ(y.read()[0], slope_at_2);
  cudaStreamDestroy(stream);
}

TEST_F(Contexts, AStreamRefusesArraysThatItsContextCannotReach) {
  cudaSetDevice(1);
  DeviceArray<double> x({2});
  cudaSetDevice(0);
  EXPECT_TRUE(refuses("the stream's context cannot reach",
                      [&] { coscos::derivative(x, x, {.stream = nullptr}); }));
  EXPECT_TRUE(refuses("cannot reach",
                      [&] { coscos::cuda::integrate(x.begin(), x.begin(), x.begin(), 1); }));
  machine().peer_access = true;
  coscos::derivative(x, x, {.stream = nullptr});
  cudaDeviceSynchronize();
  cudaSetDevice(1);
  EXPECT_EQ(x.read()[0], slope_at_2);
}

TEST_F(Contexts, AStreamRefusesOrdinaryHostMemoryUnlessTheDeviceReachesIt) {
  std::vector<double> x{2};
  EXPECT_TRUE(
      refuses("ordinary host memory", [&] { coscos::derivative(x, x, {.stream = nullptr}); }));
  EXPECT_EQ(cudaDeviceSynchronize(), cudaSuccess);
  machine().pageable_memory_access = true;
  coscos::derivative(x, x, {.stream = nullptr});
  EXPECT_EQ(cudaDeviceSynchronize(), cudaSuccess);
  EXPECT_EQ(x[0], slope_at_2);

  machine().pageable_memory_access = false;
  void* pinned = nullptr;
  cudaMallocHost(&pinned, sizeof(double));
  coscos::derivative(2, std::span(static_cast<double*>(pinned), 1), {.stream = nullptr});
  EXPECT_EQ(cudaDeviceSynchronize(), cudaSuccess);
  EXPECT_EQ(*static_cast<double*>(pinned), slope_at_2);
  cudaFreeHost(pinned);
}

TEST_F(Contexts, AStreamRefusesThePoolOfAnotherDevice) {
  void* memory = nullptr;
  cudaSetDevice(1);
  cudaMallocAsync(&memory, sizeof(double), nullptr);
  const auto queue = [&] {
    coscos::derivative(2, std::span(static_cast<double*>(memory), 1), {.stream = nullptr});
  };
  queue();
  EXPECT_EQ(cudaDeviceSynchronize(), cudaSuccess);
  cudaSetDevice(0);
  machine().peer_access = true;
  EXPECT_TRUE(refuses("memory pool of device 1", queue));
  machine().pool_access = true;
  queue();
  EXPECT_EQ(cudaDeviceSynchronize(), cudaSuccess);
  cudaFree(memory);
}

TEST_F(Contexts, ManagedArraysStillServeTheCpuAfterAnyStickyError) {
  cudaSetDevice(0);
  for (const int error : {214, 226, 700, 702, 710, 714, 719, 721, 810, 911}) {
    machine().sticky_error = static_cast<cudaError_t>(error);
    EXPECT_NO_THROW(coscos::cuda::await_managed({coscos::cuda::Memory::managed, 0, nullptr}))
        << error;
    machine().sticky_error = cudaSuccess;
  }
}

TEST_F(Contexts, EveryOperationLaunchesEveryKernel) {
  cudaDeviceReset();
  const std::size_t others = stand_in::kernels_loaded();
  EXPECT_FALSE(support::EveryOperation(2).by_batches({.backend = Backend::cuda}).empty());
  const std::size_t launched = stand_in::kernels_loaded();
  EXPECT_GT(launched, others);
  coscos::cuda::load_kernels();
  EXPECT_EQ(stand_in::kernels_loaded(), launched) << "add the operation to every_operation.hpp";
}

TEST_F(Contexts, AStreamGetsFewLaunchesIfTheHostKnowsTheCost) {
  const DeviceArray<double> x({1});
  const auto launches = [&](const coscos::Composite& f, const coscos::Spread& spread) {
    machine().calls.clear();
    machine().operations_per_thread = 1;  // The launches are not run, so `out` need not exist.
    void* const far_away =
        reinterpret_cast<void*>(std::uintptr_t{1} << 60);  // NOLINT(performance-no-int-to-ptr)
    machine().pageable_memory_access = true;
    coscos::expectation(f, spread, std::span(static_cast<double*>(far_away), 100'000'000),
                        {.stream = nullptr});
    return std::ranges::count(machine().calls, "cudaLaunchKernel");
  };
  const coscos::Strided<double> unknown{x.begin(), 100'000'000, 0};
  EXPECT_LT(launches({.depth = 3}, {.deviation = unknown}), 200);
  EXPECT_LT(launches({.depth = unknown}, {.deviation = 0.2}), 700);
  EXPECT_GT(launches({.depth = unknown}, {.deviation = unknown}), 9000);
}

TEST_F(Contexts, ADeadContextIsNeitherUsedNorRestarted) {
  cudaSetDevice(1);
  void* memory = nullptr;
  cudaMallocManaged(&memory, sizeof(double));
  const std::span managed(static_cast<double*>(memory), 1);
  managed[0] = 2;
  DeviceArray<double> x({2});
  cudaSetDevice(0);
  cudaDeviceReset();

  EXPECT_EQ(coscos::available_backends().back(), Backend::cuda);
  std::vector<double> many(1 << 15);
  EXPECT_NE(coscos::expectation({}, {coscos::Density::laplace}, many, {.threads = 1}),
            Backend::cuda);
  coscos::derivative(managed, managed, {.backend = Backend::scalar});
  coscos::derivative(x, x, {.stream = nullptr});
  EXPECT_EQ(machine().contexts, Devices{1});

  cudaSetDevice(1);
  EXPECT_EQ(x.read()[0], slope_at_2);
  EXPECT_EQ(managed[0], slope_at_2);
  cudaFree(memory);
}

}  // namespace
