// Equal bits with the CPU. Built twice: against the stand-in, and against the real runtime.
#include <thread>

#include "cuda/workspace.hpp"
#include "device_array.hpp"
#include "needs_gpu.hpp"
#include "support/checks.hpp"
#include "support/composites.hpp"
#include "support/every_operation.hpp"
#include "support/strided.hpp"

namespace {

using coscos::Backend;
using support::DeviceArray;
using support::same_bits;

constexpr coscos::Options on_gpu{.backend = Backend::cuda};
constexpr coscos::Options on_cpu{.backend = Backend::scalar};

template <class T>
class Cuda : public support::NeedsGpu {};
TYPED_TEST_SUITE(Cuda, support::Precisions, );

TYPED_TEST(Cuda, HostArraysGiveTheBitsOfTheCpu) {
  const auto in = with_special_values(support::hard_intervals<TypeParam>(5000, 1));
  for (const coscos::Method method : support::methods) {
    const coscos::Options gpu{.method = method, .backend = Backend::cuda};
    const coscos::Options cpu{.method = method};
    EXPECT_TRUE(same_bits(integrals(in, gpu), integrals(in, cpu)));
    EXPECT_TRUE(same_bits(support::antiderivatives(in.upper, gpu),
                          support::antiderivatives(in.upper, cpu)));
    EXPECT_TRUE(
        same_bits(support::derivatives(in.upper, gpu), support::derivatives(in.upper, cpu)));
  }
}

TYPED_TEST(Cuda, InPlaceAroundChunkEdges) {
  using T = TypeParam;
  const std::size_t chunk = coscos::cuda::Slot::bytes / (3 * sizeof(T)) / 64 * 64;
  const auto in = support::uniform_intervals<T>(4 * chunk + 2, 100, 2);
  const std::vector<T> right = integrals(in);
  for (const std::size_t count :
       {0UL, 1UL, 129UL, chunk - 1, chunk, chunk + 1, 3 * chunk, 4 * chunk + 1}) {
    std::vector<T> data = in.lower;
    std::vector<T> expected = in.lower;
    std::copy_n(right.begin(), count, expected.begin());
    const auto part = std::span(data).first(count);
    EXPECT_EQ(coscos::integrate(part, std::span(in.upper).first(count), part, on_gpu),
              Backend::cuda);
    ASSERT_TRUE(same_bits(data, expected)) << count;
  }
}

// More elements than the grid has threads.
TYPED_TEST(Cuda, DevicePointersOnTheCallersStream) {
  using T = TypeParam;
  const auto in = support::uniform_intervals<T>((1 << 21) + 77, 100, 3);
  const DeviceArray<T> lower(in.lower);
  const DeviceArray<T> upper(in.upper);
  cudaStream_t stream = nullptr;
  ASSERT_EQ(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking), cudaSuccess);
  coscos::cuda::integrate(lower.begin(), upper.begin(), upper.begin(), in.size(),
                          coscos::Method::c2, stream);
  ASSERT_EQ(cudaStreamSynchronize(stream), cudaSuccess);
  ASSERT_EQ(cudaStreamDestroy(stream), cudaSuccess);
  EXPECT_TRUE(same_bits(upper.read(), integrals(in, {.method = coscos::Method::c2})));
}

TYPED_TEST(Cuda, AutomaticSendsDeviceMemoryToTheDevice) {
  using T = TypeParam;
  const auto in = support::hard_intervals<T>(300, 4);
  DeviceArray<T> lower(in.lower);
  DeviceArray<T> upper(in.upper);
  EXPECT_TRUE(support::refuses("scalar cannot read",
                               [&] { coscos::integrate(lower, upper, lower, on_cpu); }));
  EXPECT_TRUE(
      support::refuses("some in host memory", [&] { coscos::integrate(in.lower, upper, lower); }));
  EXPECT_EQ(coscos::integrate(lower, upper, lower), Backend::cuda);
  EXPECT_TRUE(same_bits(lower.read(), integrals(in)));
}

using CudaCalls = support::NeedsGpu;

TEST_F(CudaCalls, ManagedMemoryGoesToEitherSide) {
  void* memory = nullptr;
  ASSERT_EQ(cudaMallocManaged(&memory, sizeof(double)), cudaSuccess);
  const std::span x(static_cast<double*>(memory), 1);
  x[0] = 2;
  EXPECT_EQ(coscos::derivative(x, x), Backend::cuda);
  EXPECT_EQ(coscos::derivative(x, x, on_cpu), Backend::scalar);
  EXPECT_EQ(x[0], coscos::derivative(coscos::derivative(2)));
  EXPECT_EQ(cudaFree(memory), cudaSuccess);
}

TEST_F(CudaCalls, StridedArraysGiveTheBitsOfTheCpuFromEitherSide) {
  const auto in = support::uniform_intervals<double>(400'000, 100, 7);
  const support::Spaced lower(in.lower, 2);
  const support::Spaced upper(in.upper, -3);
  std::vector<double> out(in.size());
  coscos::integrate(lower.view(), upper.view(), out, on_gpu);
  EXPECT_TRUE(same_bits(out, integrals(in)));

  const DeviceArray<double> lower_there(lower.storage);
  const DeviceArray<double> upper_there(upper.storage);
  DeviceArray<double> out_there(in.lower);
  coscos::integrate(lower.view_of(lower_there.begin()), upper.view_of(upper_there.begin()),
                    out_there);
  EXPECT_TRUE(same_bits(out_there.read(), out));
}

TEST_F(CudaCalls, ManyThreadsMayCallAtOnce) {
  std::vector<std::thread> callers(4);
  for (int seed = 0; seed < 4; ++seed) {
    callers[seed] = std::thread([seed] {
      const auto in = support::uniform_intervals<double>(200'000, 100, seed);
      EXPECT_TRUE(same_bits(integrals(in, on_gpu), integrals(in)));
    });
  }
  for (auto& caller : callers) caller.join();
}

TEST_F(CudaCalls, EveryOperationGivesTheBitsOfTheCpu) {
  const support::EveryOperation all(200);
  EXPECT_TRUE(same_bits(all.by_batches(on_gpu), all.by_batches(on_cpu)));
}

TEST_F(CudaCalls, CompositesGiveTheBitsOfTheCpu) {
  for (const auto& batch : support::hard_batches(300, 8, 5)) {
    for (const auto quantity : {support::Quantity::integral, support::Quantity::mean}) {
      EXPECT_TRUE(same_bits(evaluate(batch, quantity, on_gpu), evaluate(batch, quantity, on_cpu)));
    }
  }
}

TEST_F(CudaCalls, SharedParametersGiveTheBitsOfTheCpu) {
  const auto in = support::uniform_intervals<double>(200'000, 100, 6);
  const auto expect_same = [](const coscos::Composite& f, coscos::Values upper, std::size_t count) {
    const auto on = [&](const coscos::Options& options) {
      return support::evaluate(f, 0.5, upper, count, support::Quantity::integral, options);
    };
    EXPECT_TRUE(same_bits(on(on_gpu), on({})));
  };
  expect_same({.amplitude = 3}, in.upper, in.size());
  expect_same({.outer = coscos::Outer::expi, .depth = 0.1}, in.upper, in.size());  // two chunks
  expect_same({.depth = coscos::max_depth}, 2, 64);  // the largest table, and no array at all
}

TEST_F(CudaCalls, IndicesInDeviceMemoryAreCheckedToo) {
  const coscos::PeriodicArray all = support::portable_array();
  std::vector<int> which(100, 3);
  const DeviceArray<double> out(std::vector<double>(100));
  const auto call = [&] {
    return upper_limit(all, std::span<const int>(DeviceArray<int>(which)), 0, 1, out);
  };
  EXPECT_EQ(call(), Backend::cuda);
  which[70] = -1;
  EXPECT_TRUE(support::refuses("which[70] is -1", call));
  which[30] = 4;
  EXPECT_TRUE(support::refuses("which[30] is 4, and function 4 is negative", call));
  EXPECT_EQ(out.read(), std::vector(100, 0.5));
}

TEST_F(CudaCalls, ADepthInDeviceMemoryIsCheckedToo) {
  std::vector<double> depths(100, 2.5);
  DeviceArray<double> out(depths);
  EXPECT_EQ(coscos::integrate({.depth = out}, 0, 1, out), Backend::cuda);
  EXPECT_TRUE(same_bits(out.read(), std::vector(100, coscos::integrate({.depth = 2.5}, 0, 1))));
  depths[70] = 2e5;
  const DeviceArray<double> deep(depths);
  EXPECT_TRUE(
      support::refuses("depth[70]", [&] { coscos::integrate({.depth = deep}, 0, 1, out); }));
}

}  // namespace
