// Starts each test on a new machine, and checks that it leaves nothing behind.
#pragma once

#include <gtest/gtest.h>

#include "coscos/cuda.hpp"
#include "stand_in.hpp"

namespace stand_in {

class Fixture : public testing::Test {
 protected:
  void SetUp() override {
    machine() = {};
    forget_current_context();
  }
  void TearDown() override {
    machine() = {};
    machine().initialised = true;
    machine().contexts = {0, 1};
    coscos::cuda::release_buffers();
    EXPECT_EQ(live_resources(), 0U);
    forget_current_context();
  }
};

}  // namespace stand_in
