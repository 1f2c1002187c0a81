// Noticing the driver without loading or initialising it, against a mock of its library.
#include "cuda/driver.hpp"

#include <dlfcn.h>
#include <gtest/gtest.h>

TEST(Driver, CountsOnlyOnceLoadedAndInitialised) {
  EXPECT_FALSE(coscos::cuda::driver_is_initialised());
  void* mock = dlopen(COSCOS_MOCK_DRIVER, RTLD_NOW | RTLD_LOCAL);
  ASSERT_NE(mock, nullptr) << dlerror();
  EXPECT_FALSE(coscos::cuda::driver_is_initialised());
  reinterpret_cast<int (*)(unsigned)>(dlsym(mock, "cuInit"))(0);
  EXPECT_TRUE(coscos::cuda::driver_is_initialised());
  EXPECT_EQ(reinterpret_cast<void*>(coscos::cuda::driver().cuCtxSetCurrent),
            dlsym(mock, "cuCtxSetCurrent"));
  reinterpret_cast<void (*)()>(dlsym(mock, "shut_down"))();
  EXPECT_FALSE(coscos::cuda::driver_is_initialised());
}
