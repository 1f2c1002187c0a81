// The CUDA back end inside a host that has contexts and streams of its own.
#include "device_array.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"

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

}  // namespace
