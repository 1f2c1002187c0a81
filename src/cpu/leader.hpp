// A thread of our own that opens the parallel regions of one calling thread.
//
// libgomp's pool belongs to the thread that made it. Using the caller's would resize it, which
// erases the host's threadprivate data, and after a fork that pool hangs whoever uses it next.
// A leader's pool is ours alone, and a forked child simply starts another leader.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

namespace coscos::cpu {

class Leader {
 public:
  // It ends when the calling thread does. Null if no thread can be started.
  static Leader* of_this_thread();

  // The task must last until withdraw() or wait() returns.
  void offer(const std::function<void()>& task);
  // Returns at once if the task has not begun, which it then never will; else when it is done.
  void withdraw();
  void wait();

 private:
  enum class State { idle, offered, busy, dismissed };

  Leader();
  static void serve(void* leader);
  static void dismiss(void* leader);
  void announce(State state);
  template <class Ready>
  void await(Ready ready);

  long process_;
  const std::function<void()>* task_ = nullptr;
  std::atomic<State> state_ = State::idle;
  std::mutex mutex_;
  std::condition_variable changed_;
};

}  // namespace coscos::cpu
