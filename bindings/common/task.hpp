// A function with its choices made, and the settings under which it runs.
#pragma once

#include <array>
#include <atomic>
#include <type_traits>
#include <utility>

#include "common/functions.hpp"

namespace coscos::bindings {

// The settings hold for the whole process, because a ufunc can take only arrays. A setter returns
// the previous value, or throws for a bad one.
class Settings {
 public:
  static Options options() {
    const int all = threads_;
    const int own = own_threads_;
    return {.backend = backend_, .threads = own > 0 && (all == 0 || own < all) ? own : all};
  }

  // Returns the back end that would run, which is never `automatic`.
  static Backend backend() { return resolved(backend_); }
  static Backend set_backend(Backend backend) {
    resolved(backend);
    return backend_.exchange(backend);
  }

  static int threads() { return max_threads(options()); }
  static int set_threads(int threads) {
    max_threads({.threads = threads});
    return threads_.exchange(threads);
  }
  // Sets a further limit for the calls of this thread only. 0 means no limit.
  static int limit_this_thread(int threads) { return std::exchange(own_threads_, threads); }

 private:
  // An empty batch makes all the choices and checks that a real one would.
  static Backend resolved(Backend requested) {
    return derivative({}, std::span<double>(), {.backend = requested});
  }

  static inline std::atomic<Backend> backend_ = Backend::automatic;
  static inline std::atomic<int> threads_ = 0;
  static inline thread_local int own_threads_ = 0;
};

template <class T>
using Operands = std::array<Operand<T>, Function::max_inputs>;

struct Task {
  const Function* function;
  Choices choices = {};

  template <class T>
  void run(const Operands<T>& operands, T* out, std::size_t count, Options options) const {
    options.method = choices.method;
    const Call<T> call{*function, choices, operands.data(), out, count, options};
    if constexpr (std::is_same_v<T, float>) {
      function->floats(call);
    } else {
      function->doubles(call);
    }
  }

  // Returns the task for the plain form, if there is one and the choices that it lacks are at their
  // defaults.
  [[nodiscard]] std::optional<Task> plain() const {
    const Function* form = plain_form(*function);
    if (form == nullptr) return std::nullopt;
    Task task{form};
    for (const Choice& choice : form->choices) choice.parse(task.choices, choice.of(choices));
    return task.choices == choices ? std::optional(task) : std::nullopt;
  }

  bool operator==(const Task&) const = default;

  // Throws std::invalid_argument, as the library would, if the choices cannot be combined.
  void check() const {
    std::array<double, Function::max_inputs> defaults{};
    Operands<double> operands{};
    for (std::size_t k = 0; k < function->inputs.size(); ++k) {
      defaults[k] = function->inputs[k].by_default.value_or(0);
      operands[k] = {&defaults[k], 0};
    }
    run<double>(operands, nullptr, 0, {.backend = Backend::scalar});
  }
};

}  // namespace coscos::bindings
