// The hand-written synchronisation of Leader. CI runs these tests under ThreadSanitizer, which
// reports any access to the plain variables here that the handover does not order.
#include "cpu/leader.hpp"

#include <gtest/gtest.h>

#include <chrono>
#include <thread>
#include <vector>

namespace {

using coscos::cpu::Leader;
using namespace std::chrono_literals;

TEST(Leader, HandsDataToATaskAndBack) {
  Leader& leader = *Leader::of_this_thread();
  int value = 0;
  for (int turn = 0; turn < 300; ++turn) {
    // Now and then each side waits so long that the other goes to sleep.
    if (turn % 50 == 0) std::this_thread::sleep_for(2ms);
    const std::function<void()> task = [&] {
      if (turn % 50 == 25) std::this_thread::sleep_for(2ms);
      value += turn;
    };
    value = 1;
    leader.offer(task);
    leader.wait();
    ASSERT_EQ(value, 1 + turn);
  }
}

TEST(Leader, AWithdrawnTaskHasFinishedOrNeverStarts) {
  Leader& leader = *Leader::of_this_thread();
  int started = 0;
  int finished = 0;
  for (int turn = 0; turn < 2000; ++turn) {
    const std::function<void()> task = [&] {
      ++started;
      std::this_thread::yield();
      ++finished;
    };
    leader.offer(task);
    for (int i = 0; i < turn % 8; ++i) std::this_thread::yield();
    leader.withdraw();
    ASSERT_EQ(started, finished);
  }
}

TEST(Leader, EndsCleanlyWithEachOfManyCallers) {
  std::vector<int> runs(32);
  std::vector<std::thread> callers;
  callers.reserve(runs.size());
  for (int& count : runs) {
    callers.emplace_back([&count] {
      const std::function<void()> task = [&count] { ++count; };
      Leader::of_this_thread()->offer(task);
      Leader::of_this_thread()->wait();
    });
  }
  for (std::thread& caller : callers) caller.join();
  EXPECT_EQ(runs, std::vector<int>(32, 1));
}

// This test has a deliberate race. CI runs it to show that the sanitizer sees the leader's thread.
TEST(Leader, DISABLED_RacesIfTheCallerDoesNotWait) {
  Leader& leader = *Leader::of_this_thread();
  int value = 0;
  const std::function<void()> task = [&] { ++value; };
  leader.offer(task);
  ++value;
  std::this_thread::sleep_for(20ms);
  leader.wait();
  EXPECT_GT(value, 0);
}

}  // namespace
