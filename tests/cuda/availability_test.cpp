// The library as built, on this machine: with or without the toolkit, with or without a GPU.
#include "coscos/cuda.hpp"
#include "support/checks.hpp"

namespace {

using coscos::Backend;
using coscos::BackendError;

TEST(CudaAvailability, TheReasonMatchesTheBuild) {
  EXPECT_EQ(coscos::cuda::compiled(), COSCOS_WITH_CUDA);
  EXPECT_EQ(unavailable_reason(Backend::cuda).starts_with("not compiled in"), !COSCOS_WITH_CUDA);
}

TEST(CudaAvailability, WithoutAGpuCallsSayWhyOrFallBack) {
  const std::string_view reason = unavailable_reason(Backend::cuda);
  if (reason.empty()) GTEST_SKIP() << "this machine has a GPU";
  std::array<double, 1> x{2};
  EXPECT_TRUE(support::refuses<BackendError>(
      reason, [&] { coscos::derivative(x, x, {.backend = Backend::cuda}); }));
  EXPECT_TRUE(support::refuses<BackendError>(
      reason, [&] { coscos::cuda::integrate(x.data(), x.data(), x.data(), 1); }));
  EXPECT_TRUE(support::refuses<BackendError>(
      reason, [&] { coscos::derivative(x, x, {.fallback = true, .stream = nullptr}); }));
  EXPECT_NE(coscos::derivative(x, x, {.backend = Backend::cuda, .fallback = true}), Backend::cuda);
  EXPECT_EQ(x[0], coscos::derivative(2));
}

}  // namespace
