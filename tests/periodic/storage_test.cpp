// The stored bytes of a Periodic and of a PeriodicArray.
#include <gtest/gtest.h>

#include <bit>

#include "support/checks.hpp"
#include "support/periodics.hpp"

namespace {

using coscos::Periodic;
using coscos::PeriodicArray;
using support::refuses;

// Writes the bytes as the comment in src/periodic/storage.cpp describes them.
std::vector<std::byte> stored(std::uint64_t format, const std::vector<double>& numbers) {
  std::vector<std::byte> bytes;
  const auto put = [&](std::uint64_t word) {
    for (int i = 0; i < 8; ++i) bytes.push_back(static_cast<std::byte>(word >> 8 * i));
  };
  for (const char letter : std::string_view("coscosPF"))
    bytes.push_back(static_cast<std::byte>(letter));
  put(format);
  for (const double number : numbers) put(std::bit_cast<std::uint64_t>(number));
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const std::byte byte : bytes)
    hash = (hash ^ static_cast<std::uint64_t>(byte)) * 0x100000001b3;
  put(hash);
  return bytes;
}

constexpr double nowhere = std::numeric_limits<double>::quiet_NaN();

TEST(PeriodicBytes, HaveTheDocumentedLayouts) {
  const auto first = stored(1, {0, 24, 2, 0, 0x1p-47, nowhere, 0, 2, 0, 7, 4, 0});
  EXPECT_EQ(Periodic::steps({0, 7}, {2, 4}, 24).to_bytes(), first);
  EXPECT_EQ(integrate(Periodic::from_bytes(first), 6, 9), 10);
  EXPECT_EQ(PeriodicArray::from_bytes(first).size(), 1U);

  const auto second = stored(
      2, {0, 24, 2, 2, 2, 0, 7, 0, 0x1p-47, nowhere, 2, 0, 4, 0, 0, 0x1p-49, 7, 1, 0, -1, 0});
  EXPECT_EQ(PeriodicArray::steps({0, 7}, {2, 4, 1, -1}, 2, 24).to_bytes(), second);
  EXPECT_EQ(integrate(PeriodicArray::from_bytes(second), 1, 6, 9), -1);
  EXPECT_TRUE(
      refuses("read them with PeriodicArray::from_bytes", [&] { Periodic::from_bytes(second); }));
}

TEST(PeriodicBytes, ThatNoReleaseWritesAreRefused) {
  const auto is_refused = [](std::uint64_t format, const std::vector<double>& numbers) {
    return refuses("damaged", [&] { PeriodicArray::from_bytes(stored(format, numbers)); });
  };
  EXPECT_FALSE(is_refused(1, {0, 1, 2, 0, 0, nowhere, 0, 1, 0}));
  EXPECT_TRUE(is_refused(0, {0, 1, 2, 0, 0, nowhere, 0, 1, 0}));
  EXPECT_TRUE(is_refused(3, {0, 1, 2, 0, 0, nowhere, 0, 1, 0}));
  for (const double error : {nowhere, -1.0, HUGE_VAL})
    EXPECT_TRUE(is_refused(1, {0, 1, 2, 0, error, nowhere, 0, 1, 0}));
  EXPECT_TRUE(is_refused(1, {0, 1, 2, 0, 0, HUGE_VAL, 0, 1, 0}));
  EXPECT_TRUE(is_refused(1, {0, 1, 4, 0, 0, nowhere, 0, 1, 0, 0, 0}));
  EXPECT_TRUE(is_refused(1, {0, 1, 2, 0, 0, nowhere, 0, nowhere, 0}));
  EXPECT_FALSE(is_refused(2, {0, 1, 2, 1, 1, 0, 0, 0, nowhere, 1, 0}));
  for (const double count : {0.0, 1.5, 2.0, 1e18, nowhere}) {
    EXPECT_TRUE(is_refused(2, {0, 1, 2, count, 1, 0, 0, 0, nowhere, 1, 0}));
    EXPECT_TRUE(is_refused(2, {0, 1, 2, 1, count, 0, 0, 0, nowhere, 1, 0}));
  }
}

TEST(PeriodicBytes, GiveTheSameFunctionAndShowAnyDamage) {
  for (const Periodic& f : support::portable_periodics()) {
    const std::vector<std::byte> bytes = f.to_bytes();
    const Periodic again = Periodic::from_bytes(bytes);
    EXPECT_EQ(std::tuple(again.error(), again.average(), again(0.7)),
              std::tuple(f.error(), f.average(), f(0.7)));
    for (std::size_t i = 0; i < bytes.size(); i += 1 + i / 16) {
      std::vector<std::byte> damaged = bytes;
      damaged[i] ^= std::byte{4};
      EXPECT_TRUE(refuses("damaged", [&] { Periodic::from_bytes(damaged); })) << i;
      EXPECT_TRUE(refuses("damaged", [&] { Periodic::from_bytes(std::span(bytes).first(i)); }))
          << i;
    }
  }
}

}  // namespace
