// What only the stand-in can show: failures, resources, and which runtime calls are made.
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <thread>

#include "coscos/device.cuh"
#include "device_array.hpp"
#include "needs_gpu.hpp"
#include "stand_in_fixture.hpp"
#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Backend;
using coscos::BackendError;
using stand_in::machine;
using support::refuses;
using support::same_bits;

class StandIn : public stand_in::Fixture {
 protected:
  // Runs `attempt` once for each runtime call that it makes, with that call failing.
  template <class Attempt>
  static void fail_each_call(Attempt attempt) {
    const std::size_t resources = stand_in::live_resources();
    for (std::size_t failing = 1;; ++failing) {
      SCOPED_TRACE(failing);
      machine().calls.clear();
      machine().failing_call = failing;
      attempt();
      machine().failing_call = 0;
      const bool failed = machine().calls.size() >= failing;
      EXPECT_EQ(stand_in::queued_work(), 0U);
      EXPECT_EQ(cudaGetLastError(), cudaSuccess);
      int device = -1;
      cudaGetDevice(&device);
      EXPECT_EQ(device, 0);
      coscos::cuda::release_buffers();
      ASSERT_EQ(stand_in::live_resources(), resources);
      if (!failed) {
        EXPECT_GT(failing, 6U);
        return;
      }
    }
  }

  // A failed query about memory that the CPU can read is no reason to give up.
  static bool has_failed_beyond_a_query() {
    const std::size_t failing = machine().failing_call;
    return machine().calls.size() >= failing &&
           machine().calls[failing - 1] != "cuPointerGetAttributes";
  }

  static auto count_calls(const char* name) { return std::ranges::count(machine().calls, name); }
};

std::size_t elements_done(const BackendError& error) {
  const std::string message = error.what();
  EXPECT_NE(message.find("injected failure"), std::string::npos);
  const std::size_t at = message.find("the first ");
  return at == std::string::npos ? 0 : std::stoul(message.substr(at + 10));
}

// Five chunks of antiderivatives, the cheapest operation.
std::vector<double> long_input() {
  return support::uniform_intervals<double>(1'100'000, 100, 1).lower;
}

TEST_F(StandIn, WithFallbackAnyFailureStillGivesEachResultOnce) {
  const std::vector<double> x = long_input();
  const std::vector<double> right = support::antiderivatives(x);
  fail_each_call([&] {
    std::vector<double> data = x;
    const Backend ran =
        coscos::antiderivative(data, data, {.backend = Backend::cuda, .fallback = true});
    const bool failed = machine().calls.size() >= machine().failing_call;
    EXPECT_TRUE(ran == Backend::cuda ? !has_failed_beyond_a_query() : failed);
    EXPECT_TRUE(same_bits(data, right));
  });
}

TEST_F(StandIn, WithoutFallbackAFailureSaysHowFarItGot) {
  const std::vector<double> x = long_input();
  const std::vector<double> right = support::antiderivatives(x);
  fail_each_call([&] {
    std::vector<double> data = x;
    std::size_t done = x.size();
    try {
      coscos::antiderivative(data, data, {.backend = Backend::cuda});
      EXPECT_FALSE(has_failed_beyond_a_query()) << "a failure went unnoticed";
    } catch (const BackendError& error) {
      done = elements_done(error);
    }
    std::vector<double> expected = x;
    std::copy_n(right.begin(), done, expected.begin());
    EXPECT_TRUE(same_bits(data, expected));
  });
}

// A copy of an array in pinned memory. Except through read(), the CPU faults if it touches it.
class Pinned {
 public:
  Pinned(const std::vector<double>& values, bool forbidden) : size_(values.size()) {
    cudaMallocHost(&memory_, size_ * sizeof(double));
    std::ranges::copy(values, span().begin());
    stand_in::forbid_host_access(memory_, forbidden);
  }
  ~Pinned() { cudaFreeHost(memory_); }
  Pinned(const Pinned&) = delete;
  Pinned& operator=(const Pinned&) = delete;

  [[nodiscard]] std::span<double> span() const { return {static_cast<double*>(memory_), size_}; }
  [[nodiscard]] std::vector<double> read() const {
    stand_in::forbid_host_access(memory_, false);
    return {span().begin(), span().end()};
  }

 private:
  void* memory_ = nullptr;
  std::size_t size_;
};

TEST_F(StandIn, TheCpuDoesNotTouchPinnedArrays) {
  const auto in = support::uniform_intervals<double>(700'000, 100, 1);
  const Pinned lower(in.lower, true);
  const Pinned upper(in.upper, true);
  const Pinned out(in.lower, true);
  coscos::integrate(lower.span(), in.upper, out.span(), {.backend = Backend::cuda});
  coscos::integrate(lower.span(), upper.span(), upper.span(), {.backend = Backend::cuda});
  EXPECT_TRUE(same_bits(out.read(), integrals(in)));
  EXPECT_TRUE(same_bits(upper.read(), integrals(in)));
}

TEST_F(StandIn, AFailureLeavesPinnedArraysAsItLeavesOthers) {
  const std::vector<double> x = support::uniform_intervals<double>(600'000, 100, 1).lower;
  const std::vector<double> right = support::antiderivatives(x);
  const Pinned data(x, false);
  for (const bool in_place : {true, false}) {
    for (const bool fallback : {true, false}) {
      fail_each_call([&] {
        std::ranges::copy(x, data.span().begin());
        std::size_t done = x.size();
        try {
          coscos::antiderivative(in_place ? data.span() : std::span(x), data.span(),
                                 {.backend = Backend::cuda, .fallback = fallback});
        } catch (const BackendError& error) {
          EXPECT_FALSE(fallback);
          done = elements_done(error);
        }
        std::vector<double> expected = x;
        std::copy_n(right.begin(), done, expected.begin());
        EXPECT_TRUE(same_bits(data.read(), expected));
      });
    }
  }
}

TEST_F(StandIn, APinnedInputSurvivesAGpuThatDiesWhileWritingOverIt) {
  const std::vector<double> x = support::uniform_intervals<double>(1000, 100, 1).lower;
  void* memory = nullptr;
  cudaMallocHost(&memory, x.size() * sizeof(double));
  const std::span data(static_cast<double*>(memory), x.size());
  std::ranges::copy(x, data.begin());
  machine().dies_after_writing = memory;
  coscos::antiderivative(data, data, {.backend = Backend::cuda, .fallback = true});
  EXPECT_EQ(std::exchange(machine().sticky_error, cudaSuccess), cudaErrorLaunchFailure);
  EXPECT_TRUE(same_bits({data.begin(), data.end()}, support::antiderivatives(x)));
  cudaDeviceReset();  // Nothing could be freed in the dead context.
}

TEST_F(StandIn, CopiesOfOtherArraysUseTheThreadsOfTheCall) {
  if (coscos::max_threads() < 2) GTEST_SKIP() << "only one thread is allowed here";
  const auto threads_after = [](int allowed) {
    std::vector<double> x = long_input();
    coscos::antiderivative(x, x, {.backend = Backend::cuda, .threads = allowed});
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  // A calling thread gets its helper with its first threaded call, so this one must be new.
  std::thread([&] {
    const auto alone = threads_after(1);
    EXPECT_GT(threads_after(2), alone);
  }).join();
}

TEST_F(StandIn, DepthsInDeviceMemoryAreCheckedThere) {
  std::vector<double> depths(100'000, 1);
  depths[5] = HUGE_VAL;  // This gives NaN, and is not refused.
  depths[70'001] = -2e5;
  depths[90'000] = 3e5;
  const support::DeviceArray<double> x(depths);
  const auto check = [&](coscos::Strided<double> depth, coscos::Method method = {}) {
    return [=] { coscos::validate({.depth = depth}, depth.size, method); };
  };
  EXPECT_NO_THROW(check({x.begin(), 70'001, 1})());
  EXPECT_TRUE(refuses("depth[70001] is -200000; its size", check({x.begin(), 100'000, 1})));
  EXPECT_TRUE(refuses("depth[3333] is 300000", check({x.end() - 1, 30'000, -3})));
  EXPECT_TRUE(refuses("depth[70001] is -200000, but method c1",
                      check({x.begin(), 100'000, 1}, coscos::Method::c1)));
  EXPECT_LT(machine().bytes_to_host, 1000U);
}

TEST_F(StandIn, MemoryOnAnotherDeviceLeavesTheCallersCurrent) {
  cudaSetDevice(1);
  support::DeviceArray<double> out(std::vector<double>(100));
  cudaSetDevice(0);
  fail_each_call([&] {
    try {
      coscos::integrate({.depth = 2}, 0, 1, out);
      EXPECT_LT(machine().calls.size(), machine().failing_call) << "a failure went unnoticed";
    } catch (const BackendError&) {
      EXPECT_GE(machine().calls.size(), machine().failing_call);
    }
  });
  const support::DeviceArray<double> here(std::vector<double>(100));
  EXPECT_TRUE(refuses("different CUDA devices", [&] { coscos::integrate(here, here, out); }));
  cudaSetDevice(1);
  EXPECT_TRUE(same_bits(out.read(), std::vector(100, coscos::integrate({.depth = 2}, 0, 1))));
}

TEST_F(StandIn, BuffersAreBoundedAndReusedAndStreamsOverlap) {
  std::vector<double> x = long_input();
  coscos::antiderivative(x, x, {.backend = Backend::cuda});
  EXPECT_LE(machine().peak_device_bytes, 16U << 20);
  EXPECT_GE(machine().peak_busy_streams, 2U);
  machine().calls.clear();
  coscos::antiderivative(x, x, {.backend = Backend::cuda});
  EXPECT_GT(count_calls("cudaLaunchKernel"), 3);
  EXPECT_EQ(count_calls("cudaMalloc") + count_calls("cudaMallocHost") +
                count_calls("cudaStreamCreateWithFlags"),
            0);
}

TEST_F(StandIn, DevicePointersCostOneLaunchAndNothingElse) {
  const support::DeviceArray<float> x(std::vector<float>(10, 1));
  ASSERT_FALSE(coscos::cuda::devices().empty());  // which the first call would otherwise ask
  machine().calls.clear();
  coscos::cuda::integrate(x.begin(), x.begin(), x.begin(), 10);
  // These two queries neither wait nor allocate.
  for (const char* query : {"cuPointerGetAttributes", "cudaGetDevice"})
    std::erase(machine().calls, query);
  EXPECT_EQ(machine().calls, std::vector<std::string>{"cudaLaunchKernel"});
  EXPECT_EQ(stand_in::queued_work(), 1U);
  EXPECT_EQ(x.read(), std::vector<float>(10, 0));
  EXPECT_TRUE(refuses("upper is a null",
                      [&] { coscos::cuda::integrate(x.begin(), nullptr, x.begin(), 1); }));
  EXPECT_TRUE(refuses("overlaps",
                      [&] { coscos::cuda::integrate(x.begin(), x.begin(), x.begin() + 1, 5); }));
}

TEST_F(StandIn, OrdinaryCallsNeverTouchCuda) {
  std::vector<double> x = long_input();
  EXPECT_NE(coscos::integrate({.depth = 2}, 0, x, x), Backend::cuda);
  EXPECT_NE(coscos::integrate(x, x, x), Backend::cuda);
  EXPECT_TRUE(coscos::cuda::compiled());
  EXPECT_EQ(machine().calls, std::vector<std::string>{});
}

TEST_F(StandIn, EachReasonIsNamedAndFallbackRunsOnTheCpu) {
  struct Row {
    const char* reason;
    int driver;
    cudaError_t count, kernel;
  };
  for (const Row& row :
       {Row{"no driver", 0, cudaErrorInsufficientDriver, cudaSuccess},
        Row{"no driver", 0, cudaErrorStubLibrary, cudaSuccess},
        Row{"driver too old", 11020, cudaErrorInsufficientDriver, cudaSuccess},
        Row{"driver too old", 13000, cudaSuccess, cudaErrorUnsupportedPtxVersion},
        Row{"no device", 13000, cudaErrorNoDevice, cudaSuccess},
        Row{"unsupported architecture", 13000, cudaSuccess, cudaErrorNoKernelImageForDevice}}) {
    machine() = {};
    machine().initialised = true;
    machine().driver_version = row.driver;
    machine().device_count_status = row.count;
    machine().kernel_status = row.kernel;
    std::array<double, 1> x{2};
    EXPECT_TRUE(refuses<BackendError>(
        row.reason, [&] { coscos::derivative(x, x, {.backend = Backend::cuda}); }));
    EXPECT_NE(coscos::derivative(x, x, {.backend = Backend::cuda, .fallback = true}),
              Backend::cuda);
    EXPECT_EQ(x[0], coscos::derivative(2));
    EXPECT_EQ(coscos::cuda::devices().empty(), row.count != cudaSuccess);
  }
}

TEST_F(StandIn, AForkedChildLeavesItsParentsCudaAlone) {
  std::array<double, 1> x{2};
  coscos::derivative(x, x, {.backend = Backend::cuda});
  const pid_t child = fork();
  if (child == 0) {
    machine().calls.clear();
    const Backend ran = coscos::derivative(x, x, {.backend = Backend::cuda, .fallback = true});
    _exit(ran != Backend::cuda && machine().calls.empty() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

TEST(DeviceHeader, GivesTheBitsOfTheLibraryOnTheHost) {
  EXPECT_EQ(coscos::device::integrate(0, 1), coscos::integrate(0, 1));
  EXPECT_EQ(coscos::device::integrate(1e7F, -2.F, coscos::Method::c1),
            coscos::integrate(1e7F, -2.F, coscos::Method::c1));
}

TEST(DeviceHeader, GivesComplexExpectations) {
  const coscos::Spread spread{coscos::Density::laplace, 0.5, 0.2};
  const double2 got = coscos::device::expectation_expi({.outer = coscos::Outer::expi, .depth = 900},
                                                       {spread.density, 0.5, 0.2});
  EXPECT_EQ(got.x, coscos::expectation({.outer = coscos::Outer::cos, .depth = 900}, spread));
  EXPECT_EQ(got.y, coscos::expectation({.outer = coscos::Outer::sin, .depth = 900}, spread));
  EXPECT_TRUE(std::isnan(coscos::device::expectation_expi({}, {}).x));
  EXPECT_EQ(coscos::device::integrate(0, 1, coscos::Method::fast),
            coscos::integrate(0, 1, coscos::Method::fast));
}

TEST(DeviceHeader, GivesCompositesOrNanForWhatTheLibraryRefuses) {
  namespace device = coscos::device;
  using coscos::Method;
  EXPECT_EQ(device::mean({.depth = 40, .carrier = 2}, 0, 1),
            coscos::mean({.depth = 40, .carrier = 2}, 0, 1));
  EXPECT_EQ(device::integrate({.frequency = 2}, 0, 1, Method::c2),
            coscos::integrate({.frequency = 2}, 0, 1, Method::c2));
  EXPECT_EQ(device::integrate_expi({.outer = coscos::Outer::expi, .depth = 40}, 0, 1).y,
            coscos::integrate({.outer = coscos::Outer::sin, .depth = 40}, 0, 1));
  for (const double refused :
       {device::mean({.depth = 2e5}, 0, 1), device::mean({.depth = 2}, 0, 1, Method::c1),
        device::mean({.outer = coscos::Outer::expi}, 0, 1),
        device::mean_expi({.depth = 2}, 0, 1).x}) {
    EXPECT_TRUE(std::isnan(refused));
  }
}

}  // namespace
