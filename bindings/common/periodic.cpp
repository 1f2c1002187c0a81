// The methods of a Periodic and of a PeriodicArray, as rows of the list of functions.
#include <cmath>

#include "common/functions.hpp"
#include "common/handles.hpp"

namespace coscos::bindings {
namespace {

// Returns the index that a number names, or -1.
int index_of(double number, const PeriodicArray& all) {
  return number >= 0 && number < static_cast<double>(all.size()) ? static_cast<int>(number) : -1;
}

// A loop also sees the elements under a mask, and the dummy values with which Dask finds a result's
// type. So an element that the library refuses gives NaN here. The host checks those that matter.
template <class Body>
void run_each(const Call<double>& call, const PeriodicArray& all) {
  for (std::size_t i = 0; i < call.count; ++i) {
    Operand<double> operands[Function::max_inputs];
    for (std::size_t k = 0; k < call.function.inputs.size(); ++k)
      operands[k] = {
          call.operands[k].data + static_cast<std::ptrdiff_t>(i) * call.operands[k].stride, 0};
    const int index = index_of(*operands[1].data, all);
    if (index >= 0 && all[index].has_inverse()) {
      Body{}({call.function, call.choices, operands, call.out + i, 1, call.options}, all, index);
    } else {
      call.out[i] = NAN;
    }
  }
}

template <class Body>
void run_on_array(const Call<double>& call) {
  const PeriodicArray all = Handles::find_array(*call.operands[0].data);
  const Values numbers = call["which"];
  std::vector<int> which(numbers.per_element() ? call.count : 0);
  for (std::size_t i = 0; i < which.size(); ++i) which[i] = index_of(numbers[i], all);
  try {
    Body{}(call, all, numbers.per_element() ? Which(which) : Which(index_of(numbers[0], all)));
  } catch (const std::invalid_argument&) {
    run_each<Body>(call, all);
  }
}

// `Body` takes the call and a Periodic, or the call, a PeriodicArray and its indices. An empty call
// only checks the choices, and has no handle.
template <class Body>
void add_method(std::vector<Function>& rows, std::string_view of_one, std::string_view of_array,
                std::vector<Input> inputs, Body /*body*/) {
  inputs.insert(inputs.begin(), {"f", {}, Given::as_handle});
  rows.push_back({of_one, inputs, {}, [](const Call<double>& call) {
                    if (call.count > 0) Body{}(call, Handles::find(*call.operands[0].data).first);
                  }});
  inputs.insert(inputs.begin() + 1, {"which"});
  rows.push_back({of_array, inputs, {}, [](const Call<double>& call) {
                    if (call.count > 0) run_on_array<Body>(call);
                  }});
}

std::vector<Function> make_methods() {
  using C = const Call<double>&;
  std::vector<Function> rows;
  add_method(rows, "Periodic.value", "PeriodicArray.value", {{"x"}},
             [](C c, const auto& f, auto... which) { f(which..., c["x"], c.reals(), c.options); });
  add_method(rows, "Periodic.integrate", "PeriodicArray.integrate", {{"lower"}, {"upper"}},
             [](C c, const auto& f, auto... which) {
               integrate(f, which..., c["lower"], c["upper"], c.reals(), c.options);
             });
  add_method(rows, "Periodic.mean", "PeriodicArray.mean", {{"lower"}, {"upper"}},
             [](C c, const auto& f, auto... which) {
               mean(f, which..., c["lower"], c["upper"], c.reals(), c.options);
             });
  add_method(rows, "Periodic.antiderivative", "PeriodicArray.antiderivative", {{"x"}},
             [](C c, const auto& f, auto... which) {
               antiderivative(f, which..., c["x"], c.reals(), c.options);
             });
  add_method(rows, "Periodic.upper_limit", "PeriodicArray.upper_limit", {{"lower"}, {"area"}},
             [](C c, const auto& f, auto... which) {
               upper_limit(f, which..., c["lower"], c["area"], c.reals(), c.options);
             });
  return rows;
}

}  // namespace

const std::vector<Function>& periodic_functions() {
  static const auto& all = *new std::vector(make_methods());
  return all;
}

}  // namespace coscos::bindings
