// A list of the library's functions, for all the bindings. Each has a name, named inputs with
// their defaults, choices, and a batch call. Nothing in this folder depends on a host language.
#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "coscos/coscos.hpp"
#include "coscos/cuda.hpp"
#include "coscos/limits.hpp"

namespace coscos::bindings {

// The arguments that a call selects by name, such as the method.
struct Choices {
  Method method = Method::exact;
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  Density density = Density::normal;

  [[nodiscard]] bool is_complex() const { return outer == Outer::expi; }
  bool operator==(const Choices&) const = default;
};

// Describes one member of Choices.
struct Choice {
  std::string_view name;
  std::vector<std::string_view> options;  // The default comes first.
  // For an unknown name it throws std::invalid_argument, which lists the options.
  void (*parse)(Choices&, std::string_view);
  std::string_view (*of)(const Choices&);
  // Stored ufuncs are found by name. If the default was once the only option, their names omit it.
  bool names_its_default = true;
};

// The limit on a parameter for which the library refuses some finite values.
struct Limit {
  Values Composite::*parameter;
  detail::SizeRange detail::CompositeLimits::*range;

  [[nodiscard]] bool allows(Method method, double value) const;
  // Throws what a call would throw, with the index of the element.
  void check(Method method, const Values& values) const;
};

// An input that is given `as_handle` is the object that the function is a method of; see
// handles.hpp.
enum class Given { by_place_or_name, by_name, as_handle };

struct Input {
  std::string_view name;
  std::optional<double> by_default = {};
  Given given = Given::by_place_or_name;
  std::optional<Limit> limit = {};
};

// One input of a batch. A stride of 0 means that one value serves all elements.
template <class T>
struct Operand {
  const T* data;
  std::ptrdiff_t stride;  // in elements
};

struct Function;

// One batch. The operands are in the order of the function's inputs.
template <class T>
struct Call {
  const Function& function;
  const Choices& choices;
  const Operand<T>* operands;
  T* out;  // A complex result takes two numbers.
  std::size_t count;
  Options options;

  [[nodiscard]] const Operand<T>& operand(std::string_view name) const;
  [[nodiscard]] auto operator[](std::string_view name) const {
    using Result = std::conditional_t<std::is_same_v<T, double>, Values, BasicValues<T>>;
    const Operand<T>& in = operand(name);
    return in.stride == 0 ? Result(*in.data) : Result(Strided<T>{in.data, count, in.stride});
  }
  [[nodiscard]] std::span<T> reals() const { return {out, count}; }
  [[nodiscard]] std::span<std::complex<T>> complexes() const {
    return {reinterpret_cast<std::complex<T>*>(out), count};
  }
};

struct Function {
  static constexpr std::size_t max_inputs = 8;

  std::string_view name;  // with its module, as in "vonmises.cdf"
  std::vector<Input> inputs;
  std::vector<Choice> choices;
  void (*doubles)(const Call<double>&);
  // This is null unless the function has a float version.
  void (*floats)(const Call<float>&) = nullptr;

  // Returns inputs.size() if the function has no input of that name.
  [[nodiscard]] std::size_t place_of(std::string_view input) const {
    std::size_t k = 0;
    while (k < inputs.size() && inputs[k].name != input) ++k;
    return k;
  }
};

template <class T>
const Operand<T>& Call<T>::operand(std::string_view name) const {
  return operands[function.place_of(name)];
}

// Returns the elementwise functions. If two rows share a name, the second is the plain form of the
// first.
const std::vector<Function>& functions();

// Returns the methods of a Periodic, for the hosts that have that class.
const std::vector<Function>& periodic_functions();

// Finds a function in both lists. Throws std::invalid_argument for an unknown name.
const Function& find_function(std::string_view name);

// Returns the plain form of a function, or null if it has none. A plain form has only the first
// inputs and some of the choices. It replaces the function if each of the others is a single value
// at its default.
const Function* plain_form(const Function& function);

// Describes the inputs and choices of correlation(). That function is not elementwise, so
// matrices.hpp calls it.
const Function& correlation_function();

}  // namespace coscos::bindings
