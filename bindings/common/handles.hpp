// Lets an elementwise function take a Periodic, although all its inputs are numbers. The first
// input is a handle: a number under which the host has registered the Periodic.
#pragma once

#if !defined(_WIN32)
#include <pthread.h>
#endif

#include <map>
#include <memory>
#include <mutex>
#include <stdexcept>

#include "coscos/periodic_array.hpp"

namespace coscos::bindings {

// One function, or an array and its first function.
struct Registered {
  Registered(const Periodic& f) : first(f) {}
  Registered(const PeriodicArray& array)
      : first(array[0]), all(std::make_shared<PeriodicArray>(array)) {}

  Periodic first;
  std::shared_ptr<const PeriodicArray> all;  // It is null for one function.
};

class Handles {
 public:
  // The host chooses the handle. It should be random, so that handles from different processes
  // differ.
  static void add(double handle, const Registered& f) {
    const std::lock_guard lock(all().mutex);
    if (!all().functions.emplace(handle, f).second)
      throw std::invalid_argument("that handle is in use");
  }

  static void remove(double handle) {
    const std::lock_guard lock(all().mutex);
    all().functions.erase(handle);
  }

  static Registered find(double handle) {
    const std::lock_guard lock(all().mutex);
    const auto found = all().functions.find(handle);
    if (found == all().functions.end() || found->first != handle)
      throw std::invalid_argument("the handle names no Periodic in this process");
    return found->second;
  }

  static PeriodicArray find_array(double handle) {
    const auto array = find(handle).all;
    if (!array) throw std::invalid_argument("the handle names one function, and not an array");
    return *array;
  }

 private:
  Handles() {
#if !defined(_WIN32)
    // A child that was forked while another thread held the lock could never take it.
    pthread_atfork([] { all().mutex.lock(); }, [] { all().mutex.unlock(); },
                   [] { all().mutex.unlock(); });
#endif
  }

  // It is never destroyed, because the host may still use it while it shuts down.
  static Handles& all() {
    static auto& instance = *new Handles;
    return instance;
  }

  std::mutex mutex;
  std::map<double, Registered> functions;
};

}  // namespace coscos::bindings
