// The paths for large depths give the same bits on every back end and machine.
#include <gtest/gtest.h>

#include "support/checks.hpp"
#include "support/deep.hpp"
#include "support/hash.hpp"

namespace {

// The batches mix several paths, so each element has different neighbours on each back end.
TEST(DeepBits, EveryBackEndAgreesWithTheScalarCall) {
  const auto check = [](const auto& batches, auto... quantity) {
    for (const auto& batch : batches) {
      support::Results alone;
      for (const auto& e : batch) alone.push_back(support::evaluate(e, quantity...));
      for (const coscos::Backend backend : coscos::available_backends()) {
        EXPECT_TRUE(
            support::same_bits(support::evaluate(batch, quantity..., {.backend = backend}), alone))
            << name(backend);
      }
    }
  };
  check(support::deep_batches(40, 16, 3), support::Quantity::integral);
  check(support::deep_expectations(40, 12, 4));
}

// The hash records agreement between machines, not accuracy. Its inputs need no libm function.
TEST(DeepBits, OneHashHoldsOnEveryMachine) {
  support::Random random(5);
  support::Hash hash;
  for (const coscos::Density density : support::densities) {
    support::Expectations batch(64, {{coscos::Outer::expi}, density});
    for (support::Expectation& e : batch) {
      e.f.depth = random.magnitude(8, 15);
      e.f.carrier = random.one_in(3) ? 0 : e.f.depth * random.uniform(0, 1.1);
      e.centre = random.uniform(-4, 4);
      e.deviation = std::abs(random.magnitude(-5, 3));
    }
    hash.add(evaluate(batch));
  }
  EXPECT_EQ(hash.value, 0x5ab5987f68e16ef3U);
}

}  // namespace
