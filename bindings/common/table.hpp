// The library's functions as every binding sees them: a name, named inputs with their defaults,
// choices, and a batch call. Nothing in this folder knows a language.
#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "coscos/coscos.hpp"
#include "coscos/cuda.hpp"

namespace coscos::bindings {

// What a call selects by name.
struct Choices {
  Method method = Method::exact;
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  Density density = Density::normal;

  [[nodiscard]] bool is_complex() const { return outer == Outer::expi; }
  bool operator==(const Choices&) const = default;
};

// One member of Choices.
struct Choice {
  std::string_view name;
  std::vector<std::string_view> options;      // the default first
  void (*parse)(Choices&, std::string_view);  // throws std::invalid_argument, listing them
  std::string_view (*of)(const Choices&);
  // Stored ufuncs are found by name. If the default was once the only option, their names omit it.
  bool names_its_default = true;
};

// A parameter of which the library refuses some finite values.
struct Limit {
  Values Composite::*parameter;
  double largest;    // size, for Method::exact
  double for_paper;  // the one size that c1 and c2 take

  [[nodiscard]] bool allows(Method method, double value) const;
  // Throws what a call would, and names the element.
  void check(Method method, const Values& values) const;
};

enum class Given { by_place_or_name, by_name };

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
  T* out;  // two numbers for each complex result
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

  // inputs.size() if it has none of that name.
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

// The elementwise functions. Where two rows share a name, the second is the plain form of the
// first.
const std::vector<Function>& functions();

// Throws std::invalid_argument for an unknown name.
const Function& find_function(std::string_view name);

// What stands in for a function whose other choices, and whose inputs by name, are each one value
// at the default. It has the same first inputs. Null for most.
const Function* plain_form(const Function& function);

// The inputs and choices of correlation(), which is not elementwise: matrices.hpp calls it.
const Function& correlation_function();

}  // namespace coscos::bindings
