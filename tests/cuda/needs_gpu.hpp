#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <string_view>

#include "coscos/cuda.hpp"

namespace support {

// Skips where there is no GPU, or fails if COSCOS_REQUIRE_GPU=1.
class NeedsGpu : public testing::Test {
 protected:
  void SetUp() override {
    const std::string_view reason = unavailable_reason(coscos::Backend::cuda);
    if (reason.empty()) return;
    const char* required = std::getenv("COSCOS_REQUIRE_GPU");
    ASSERT_FALSE(required != nullptr && std::string_view(required) == "1") << reason;
    GTEST_SKIP() << reason;
  }
  void TearDown() override { coscos::cuda::release_buffers(); }
};

}  // namespace support
