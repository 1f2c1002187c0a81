// Options::stream. Built twice: against the stand-in, and against the real runtime.
#include "coscos/coscos.h"
#include "device_array.hpp"
#include "needs_gpu.hpp"
#include "support/checks.hpp"
#include "support/evaluate.hpp"

namespace {

using coscos::Backend;
using coscos::Options;
using support::DeviceArray;
using support::refuses;
using support::same_bits;
using In = std::span<const double>;
using Out = std::span<double>;

class Stream : public support::NeedsGpu {
 protected:
  void SetUp() override {
    NeedsGpu::SetUp();
    if (IsSkipped() || HasFailure()) return;
    ASSERT_EQ(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking), cudaSuccess);
  }
  void TearDown() override {
    if (stream != nullptr) cudaStreamDestroy(stream);
  }

  template <class T>
  std::vector<T> awaited(const DeviceArray<T>& array) const {
    EXPECT_EQ(cudaStreamSynchronize(stream), cudaSuccess);
    return array.read();
  }

  cudaStream_t stream = nullptr;
};

// Each kind of call takes the results of the one before. `out` has twice as many elements as `x`.
void every_kind(In x, Out out, const Options& options) {
  namespace vonmises = coscos::vonmises;
  const Out y = out.first(x.size());
  const Out z = out.last(x.size());
  const auto ran = [&](Backend backend) {
    EXPECT_EQ(backend == Backend::cuda, bool(options.stream));
  };
  const std::span pairs(reinterpret_cast<std::complex<double>*>(out.data()), x.size());
  ran(coscos::mean({.outer = coscos::Outer::expi, .depth = x}, 0, x, pairs, options));
  ran(coscos::integrate(x, y, y, options));
  ran(coscos::antiderivative(y, y, options));
  ran(coscos::derivative(z, z, options));
  ran(coscos::integrate({.amplitude = y}, 0, z, y, options));
  ran(coscos::integrate({.depth = y, .carrier = 2}, 0, x, y, options));
  ran(coscos::expectation({.depth = y}, {coscos::Density::laplace, x, z}, y, options));
  ran(vonmises::cdf(y, z, 0, y, options));
  ran(vonmises::ppf(y, 2, x, y, options));
  ran(vonmises::pdf(y, z, 0, z, options));
  ran(vonmises::cdf_dkappa(y, z, 0, y, options));
  ran(vonmises::circular_variance(z, z, options));
  ran(vonmises::probability(y, x, z, 0, y, options));
}

TEST_F(Stream, EveryKindOfCallIsCapturedAndReplayedOnNewValues) {
  const DeviceArray<double> x(std::vector<double>(300));
  const DeviceArray<double> out(std::vector<double>(600));
  cudaGraph_t graph = nullptr;
  cudaGraphExec_t runnable = nullptr;
  ASSERT_EQ(cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal), cudaSuccess);
  every_kind(x, out, {.stream = stream});
  ASSERT_EQ(cudaStreamEndCapture(stream, &graph), cudaSuccess);
  ASSERT_EQ(cudaGraphInstantiate(&runnable, graph, 0), cudaSuccess);
  for (const int seed : {1, 2}) {
    const std::vector<double> values = support::uniform_intervals<double>(300, 30, seed).lower;
    cudaMemcpy(x.begin(), values.data(), 300 * sizeof(double), cudaMemcpyHostToDevice);
    cudaDeviceSynchronize();
    ASSERT_EQ(cudaGraphLaunch(runnable, stream), cudaSuccess);
    std::vector<double> right(600);
    every_kind(values, right, {.backend = Backend::scalar});
    EXPECT_TRUE(same_bits(awaited(out), right));
  }
  cudaGraphExecDestroy(runnable);
  cudaGraphDestroy(graph);
}

TEST_F(Stream, AValueThatTheHostCannotCheckGivesNan) {
  const DeviceArray<double> values({1, 2, 1e300, -100001});
  const DeviceArray<double> zeros({0, 1, 0, 1e-9});
  const DeviceArray<double> out({0, 0, 0, 0});
  const double nan = std::nan("");
  const auto mean = [](double depth, coscos::Method method) {
    return coscos::mean({.depth = depth}, 0, 1, method);
  };
  const double c2 = mean(1, coscos::Method::c2);
  const Options paper{.method = coscos::Method::c2, .stream = stream};
  coscos::mean({.depth = values}, 0, 1, out, {.stream = stream});
  EXPECT_TRUE(same_bits(awaited(out), {mean(1, {}), mean(2, {}), nan, nan}));
  coscos::mean({.depth = values}, 0, 1, out, paper);
  EXPECT_TRUE(same_bits(awaited(out), {c2, nan, nan, nan}));
  for (const coscos::Composite& f : {coscos::Composite{.carrier = zeros}, {.offset = zeros}}) {
    coscos::mean(f, 0, 1, out, paper);
    EXPECT_TRUE(same_bits(awaited(out), {c2, nan, c2, nan}));
  }
  coscos::expectation({.depth = values}, {}, out, {.stream = stream});
  EXPECT_TRUE(same_bits(awaited(out), {coscos::expectation({}, {}),
                                       coscos::expectation({.depth = 2}, {}), nan, nan}));
  EXPECT_TRUE(refuses("depth is 200000",
                      [&] { coscos::mean({.depth = 2e5}, 0, 1, out, {.stream = stream}); }));
}

TEST_F(Stream, APeriodicRunsAfterLoad) {
  const auto f = coscos::Periodic::steps({0, 5}, {0.5, 3}, 7);
  const DeviceArray<double> x({2, 10.5});
  coscos::cuda::load(f);
  upper_limit(f, 4, x, x, {.stream = stream});
  EXPECT_EQ(awaited(x), (std::vector{5.5, 12.5}));
}

TEST_F(Stream, AnIndexThatTheHostCannotCheckGivesNan) {
  const auto all = coscos::PeriodicArray::steps({0}, {2, -1, 4}, 3, 1);
  const DeviceArray<std::int64_t> which({2, 1, 3, -1, std::int64_t{1} << 32, 0});
  const DeviceArray<double> out(std::vector<double>(6));
  const double nan = std::nan("");
  coscos::cuda::load(all);
  upper_limit(all, std::span<const std::int64_t>(which), 0, 1, out, {.stream = stream});
  EXPECT_TRUE(same_bits(awaited(out), {0.25, nan, nan, nan, nan, 0.5}));
  all(3, 0, out, {.stream = stream});
  EXPECT_TRUE(same_bits(awaited(out), std::vector(6, nan)));
}

TEST_F(Stream, ACpuBackendIsRefused) {
  DeviceArray<double> x({2});
  EXPECT_TRUE(refuses("scalar cannot run on a stream", [&] {
    coscos::derivative(x, x, {.backend = Backend::scalar, .fallback = true, .stream = stream});
  }));
}

TEST_F(Stream, IsReachedFromC) {
  const DeviceArray<float> x({2, 3});
  coscos_options options{};
  ASSERT_EQ(coscos_options_set_stream(&options, stream), COSCOS_OK);
  cudaGraph_t graph = nullptr;
  cudaStreamBeginCapture(stream, cudaStreamCaptureModeGlobal);
  EXPECT_EQ(coscos_derivative_f32(x.begin(), x.begin(), 2, &options), COSCOS_OK);
  EXPECT_EQ(cudaStreamEndCapture(stream, &graph), cudaSuccess);
  cudaGraphDestroy(graph);

  EXPECT_EQ(coscos_derivative_f32(x.begin(), x.begin(), 2, &options), COSCOS_OK);
  EXPECT_EQ(coscos_last_backend(), COSCOS_BACKEND_CUDA);
  EXPECT_TRUE(same_bits(awaited(x), {coscos::derivative(2.F), coscos::derivative(3.F)}));
  EXPECT_EQ(coscos_options_set_stream(nullptr, stream), COSCOS_INVALID_ARGUMENT);
}

}  // namespace
