#include "cpu/leader.hpp"

#include <pthread.h>

#include <chrono>
#include <new>
#include <thread>

#include "platform/process.hpp"

namespace coscos::cpu {

Leader::Leader() : process_(platform::process_id()) {}

// We use a pthread key, because the destructor of a thread_local object would run before the host's
// static destructors. We use pthread_once, because it survives a fork and a function-local static
// does not.
Leader* Leader::of_this_thread() {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  static pthread_key_t key;
  static bool has_key = false;
  pthread_once(&once, [] { has_key = pthread_key_create(&key, dismiss) == 0; });
  if (!has_key) return nullptr;

  auto* leader = static_cast<Leader*>(pthread_getspecific(key));
  // A leader from before a fork has no thread, and its mutex may be locked. We abandon it.
  if (leader != nullptr && leader->process_ == platform::process_id()) return leader;
  leader = new (std::nothrow) Leader;
  if (leader == nullptr || !platform::start_thread(serve, leader)) {
    delete leader;
    return nullptr;
  }
  pthread_setspecific(key, leader);
  return leader;
}

void Leader::offer(const std::function<void()>& task) {
  task_ = &task;
  announce(State::offered);
}

void Leader::withdraw() {
  State expected = State::offered;
  if (!state_.compare_exchange_strong(expected, State::idle)) wait();
}

void Leader::wait() {
  await([&] { return state_ == State::idle; });
}

void Leader::serve(void* leader) {
  auto& self = *static_cast<Leader*>(leader);
  for (State seen = State::idle; seen != State::dismissed;) {
    self.await([&] { return self.state_ != State::idle; });
    seen = State::offered;
    if (self.state_.compare_exchange_strong(seen, State::busy)) {
      (*self.task_)();
      self.announce(State::idle);
    }
  }
  self.mutex_.lock();  // This waits until dismiss() has released the mutex.
  self.mutex_.unlock();
  delete &self;
}

void Leader::dismiss(void* leader) {
  auto& self = *static_cast<Leader*>(leader);
  if (self.process_ == platform::process_id()) self.announce(State::dismissed);
}

void Leader::announce(State state) {
  const std::lock_guard lock(mutex_);
  state_ = state;
  changed_.notify_all();
}

// Waking a thread takes as long as a small batch, so we spin for a while before we sleep.
template <class Ready>
void Leader::await(Ready ready) {
  using Clock = std::chrono::steady_clock;
  const auto patience = Clock::now() + std::chrono::microseconds(300);
  while (Clock::now() < patience) {
    if (ready()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, ready);
}

}  // namespace coscos::cpu
