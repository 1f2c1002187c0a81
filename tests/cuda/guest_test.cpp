// The CUDA back end inside a host that has contexts and streams of its own.
#include <thread>

#include "coscos/coscos.h"
#include "device_array.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Backend;
using stand_in::machine;
using support::DeviceArray;
using Guest = stand_in::Fixture;
using Devices = std::set<int>;

// An array that a non-blocking stream has yet to fill with `value`.
class BeingWritten {
 public:
  BeingWritten(cudaError_t (*allocate)(void**, std::size_t), double value) {
    allocate(&memory_, sizeof value);
    cudaStreamCreateWithFlags(&stream_, cudaStreamNonBlocking);
    stand_in::launch([this, value] { values()[0] = value; }, dim3(1), dim3(1), stream_);
  }
  ~BeingWritten() {
    cudaStreamSynchronize(stream_);
    cudaStreamDestroy(stream_);
    cudaFree(memory_);
  }
  BeingWritten(const BeingWritten&) = delete;
  BeingWritten& operator=(const BeingWritten&) = delete;

  [[nodiscard]] std::span<double> values() const { return {static_cast<double*>(memory_), 1}; }

 private:
  void* memory_ = nullptr;
  cudaStream_t stream_ = nullptr;
};

TEST_F(Guest, ACallOnTheCpuCreatesNoContext) {
  machine().initialised = true;
  std::vector<double> x(100, 2);
  EXPECT_NE(coscos::integrate({.depth = x}, 0, x, x), Backend::cuda);
  EXPECT_EQ(machine().contexts, Devices{});
}

TEST_F(Guest, ACallOnTheCpuSurvivesAGpuThatIsTaken) {
  machine().initialised = true;
  machine().context_status = cudaErrorDevicesUnavailable;
  std::array<double, 1> x{2};
  coscos::derivative(x, x);
  EXPECT_EQ(x[0], coscos::derivative(2));
}

TEST_F(Guest, ListingTheBackendsCreatesNoContext) {
  EXPECT_EQ(coscos::available_backends().back(), Backend::cuda);
  machine().compute_capability = 6;
  EXPECT_TRUE(unavailable_reason(Backend::cuda).starts_with("unsupported architecture"));
  EXPECT_EQ(machine().contexts, Devices{});
}

TEST_F(Guest, NoContextAppearsOnADeviceThatIsNotUsed) {
  cudaSetDevice(1);
  DeviceArray<double> x({2, 3});
  for (const Backend backend : {Backend::automatic, Backend::cuda}) {
    stand_in::forget_current_context();  // as in a new thread
    EXPECT_EQ(coscos::integrate({.depth = x}, 0, 1, x, {.backend = backend}), Backend::cuda);
    EXPECT_EQ(machine().contexts, Devices{1});
    EXPECT_EQ(stand_in::current_context(), -1);
  }
}

TEST_F(Guest, AnOldDriversDeviceMemoryIsRefusedAndItsManagedMemoryRead) {
  DeviceArray<double> x({2, 3});
  const BeingWritten managed(cudaMallocManaged, 2);
  machine().driver_version = 11020;
  machine().device_count_status = cudaErrorInsufficientDriver;
  EXPECT_TRUE(
      support::refuses<coscos::BackendError>("driver too old", [&] { coscos::derivative(x, x); }));
  EXPECT_TRUE(support::refuses<coscos::BackendError>("driver too old",
                                                     [&] { coscos::mean({.depth = x}, 0, 1, x); }));
  EXPECT_NE(coscos::derivative(managed.values(), managed.values()), Backend::cuda);
  EXPECT_EQ(managed.values()[0], coscos::derivative(2));
  machine().device_count_status = cudaSuccess;
}

TEST_F(Guest, DeviceArraysAreReadAfterTheStreamsThatWriteThem) {
  DeviceArray<double> out({0});
  const BeingWritten x(cudaMalloc, 2);
  coscos::derivative(x.values(), out);
  EXPECT_EQ(out.read()[0], coscos::derivative(2));
}

TEST_F(Guest, ManagedArraysAreReadAfterTheStreamsThatWriteThem) {
  for (const Backend backend : {Backend::automatic, Backend::scalar}) {
    cudaSetDevice(1);
    const BeingWritten x(cudaMallocManaged, 2);
    stand_in::forget_current_context();
    coscos::derivative(x.values(), x.values(), {.backend = backend});
    EXPECT_EQ(x.values()[0], coscos::derivative(2));
    EXPECT_EQ(machine().contexts, Devices{1});
    cudaSetDevice(1);  // to free it
  }
}

TEST_F(Guest, AParameterIsCheckedAfterTheStreamsThatWriteIt) {
  for (const auto allocate : {cudaMalloc, cudaMallocManaged}) {
    const BeingWritten depth(allocate, 2e5);
    EXPECT_TRUE(support::refuses("depth[0] is 200000",
                                 [&] { coscos::validate({.depth = depth.values()}, 1); }));
  }
}

TEST_F(Guest, TheHostTouchesNoManagedArrayWhileOurKernelsRun) {
  const auto in = support::uniform_intervals<double>(400'000, 100, 1);
  const std::vector<double> right = integrals(in);
  void* memory = nullptr;
  cudaMallocManaged(&memory, in.size() * sizeof(double));
  const std::span managed(static_cast<double*>(memory), in.size());
  std::ranges::copy(in.lower, managed.begin());
  std::vector<double> out(in.size());
  EXPECT_EQ(coscos::integrate(managed, in.upper, out, {.backend = Backend::cuda}), Backend::cuda);
  EXPECT_TRUE(support::same_bits(out, right));
  coscos::integrate(in.lower, in.upper, managed, {.backend = Backend::cuda});
  EXPECT_TRUE(support::same_bits({managed.begin(), managed.end()}, right));
  cudaFree(memory);
}

TEST_F(Guest, CorrelationWaitsForManagedArraysAndRefusesThoseOfADevice) {
  std::array<std::complex<double>, 1> out{};
  const BeingWritten power(cudaMallocManaged, 2);
  coscos::correlation({}, {.power = power.values()}, out);
  EXPECT_EQ(out[0], 2.0);
  const DeviceArray<double> azimuth({1});
  EXPECT_TRUE(support::refuses("azimuth is in device memory",
                               [&] { coscos::correlation({}, {.azimuth = azimuth}, out); }));
}

bool host_call_works() {
  std::array<double, 1> x{2};
  return coscos::derivative(x, x, {.backend = Backend::cuda}) == Backend::cuda &&
         x[0] == coscos::derivative(2);
}

TEST_F(Guest, OurBuffersMayEndWithAReset) {
  EXPECT_TRUE(host_call_works());
  cudaDeviceReset();
  const DeviceArray<double> where_ours_were(std::vector<double>(1 << 19, 7));
  EXPECT_TRUE(host_call_works());
  EXPECT_EQ(where_ours_were.read()[0], 7);
}

TEST_F(Guest, ReleasingAfterAResetFreesNothingTwice) {
  EXPECT_TRUE(host_call_works());
  cudaDeviceReset();
  machine().calls.clear();
  EXPECT_EQ(coscos_cuda_release_buffers(), COSCOS_OK);
  EXPECT_EQ(std::ranges::count(machine().calls, "cudaFree"), 0);
}

TEST_F(Guest, EachContextHasBuffersOfItsOwn) {
  EXPECT_TRUE(host_call_works());
  for (int life = 0; life < 2; ++life) {
    stand_in::enter_second_context();
    EXPECT_TRUE(host_call_works());
    if (life == 0) stand_in::destroy_second_context();
    cudaSetDevice(0);
    EXPECT_TRUE(host_call_works());
  }
  EXPECT_EQ(coscos_cuda_release_buffers(), COSCOS_OK);
  EXPECT_EQ(stand_in::live_resources(), 0U);
}

TEST_F(Guest, ACaptureSurvivesCallsOnHostArraysButNotAWaitForTheDevice) {
  DeviceArray<double> x({2});
  cudaStream_t stream = nullptr;
  cudaGraph_t graph = nullptr;
  cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking);
  cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
  std::thread([] { EXPECT_TRUE(host_call_works()); }).join();
  EXPECT_TRUE(host_call_works());
  EXPECT_EQ(cudaStreamEndCapture(stream, &graph), cudaSuccess);
  cudaGraphDestroy(graph);
  auto mode = cudaStreamCaptureModeGlobal;
  cudaThreadExchangeStreamCaptureMode(&mode);
  EXPECT_EQ(mode, cudaStreamCaptureModeGlobal);

  cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
  EXPECT_TRUE(
      support::refuses<coscos::BackendError>("Options::stream", [&] { coscos::derivative(x, x); }));
  EXPECT_EQ(cudaStreamEndCapture(stream, &graph), cudaErrorStreamCaptureInvalidated);
  cudaStreamDestroy(stream);
}

TEST_F(Guest, ACallOnAStreamOnlyQueriesAndLaunches) {
  DeviceArray<double> x({2, 3});
  ASSERT_FALSE(coscos::cuda::devices().empty());
  machine().calls.clear();
  coscos::mean({.depth = x, .carrier = x}, 0, x, x,
               {.method = coscos::Method::c1, .stream = nullptr});
  coscos::expectation({.depth = x}, {}, x, {.stream = nullptr});
  for (const char* query : {"cuPointerGetAttributes", "cudaGetDevice"})
    std::erase(machine().calls, query);
  EXPECT_EQ(machine().calls, std::vector<std::string>(2, "cudaLaunchKernel"));
  EXPECT_EQ(stand_in::queued_work(), 2U);
  cudaDeviceSynchronize();

  machine().device_count_status = cudaErrorNoDevice;
  EXPECT_TRUE(support::refuses<coscos::BackendError>(
      "no device", [&] { coscos::derivative(x, x, {.fallback = true, .stream = nullptr}); }));
  machine().device_count_status = cudaSuccess;
}

}  // namespace
