// The library's batch calls, in one form. Nothing here knows Python.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "coscos/coscos.hpp"

namespace coscos::python {

// `core` keeps float32, and so has loops of its own. The next two take two numbers and then the six
// parameters of a Composite.
enum class Family { core, composite, expectation, von_mises };

struct Task;
using Batch = void (*)(const Task&, const Values* in, double* out, std::size_t count,
                       const Options&);

struct Function {
  std::string_view name;
  Family family;
  int inputs;
  Batch batch;
};

// A function with its names chosen: one ufunc.
struct Task {
  static constexpr int max_inputs = 8;

  const Function* function;
  Method method = Method::exact;
  Outer outer = Outer::cos;
  Inner inner = Inner::cos;
  Density density = Density::normal;

  [[nodiscard]] bool is_complex() const { return outer == Outer::expi; }
  [[nodiscard]] bool takes_composite() const {
    return function->family == Family::composite || function->family == Family::expectation;
  }
  // A ufunc pickles by its bare name, so this is one that no other module has.
  [[nodiscard]] std::string name() const;

  void run(const Values* in, double* out, std::size_t count, Options options) const {
    options.method = method;
    function->batch(*this, in, out, count, options);
  }
};

const std::vector<Task>& all_tasks();

// Throws std::invalid_argument, as the library would, unless these go together.
const Task& find_task(std::string_view function, Method method, Outer outer, Inner inner,
                      Density density);

}  // namespace coscos::python
