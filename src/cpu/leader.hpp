// A leader is a helper thread that opens the OpenMP parallel regions for one calling thread.
//
// In libgomp, a thread pool belongs to the thread that created it. If we used the caller's pool, we
// would resize it, which erases the host's threadprivate data. After a fork, that pool would also
// hang whoever used it next. A leader's pool is ours alone, and a forked child simply starts a new
// leader.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

namespace coscos::cpu {

class Leader {
 public:
  // Returns the calling thread's leader, which ends when that thread does. It returns null if no
  // thread can be started.
  static Leader* of_this_thread();

  // Hands a task to the leader. The task must stay alive until withdraw() or wait() returns.
  void offer(const std::function<void()>& task);
  // Cancels the task if it has not begun. Otherwise it waits until the task is done.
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
