// Makes a Periodic, and registers it under a handle. Its methods are in the list of functions.
#include "state.hpp"

#include <algorithm>
#include <vector>

#include "common/handles.hpp"

namespace coscos::python {
namespace {

using bindings::Handles;

// It unwinds the library while a Python error is set.
struct PythonError {};

// A sequence of numbers, as contiguous doubles. An array that already is that is read in place.
class Numbers {
 public:
  explicit Numbers(PyObject* sequence)
      : owned_(sequence == nullptr ? nullptr
                                   : PyArray_FROM_OTF(sequence, NPY_DOUBLE, NPY_ARRAY_IN_ARRAY)) {
    if (owned_ == nullptr) throw PythonError{};
  }

  [[nodiscard]] std::span<const double> span() const {
    auto* array = reinterpret_cast<PyArrayObject*>(owned_.get());
    return {static_cast<const double*>(PyArray_DATA(array)),
            static_cast<std::size_t>(PyArray_SIZE(array))};
  }

 private:
  Owned owned_;
};

// Returns a copy, so that other threads cannot change it.
std::vector<double> numbers_in(PyObject* sequence) {
  const Numbers numbers(sequence);
  return {numbers.span().begin(), numbers.span().end()};
}

void sample(PyObject* sampler, std::span<const double> x, std::span<double> y) {
  auto count = static_cast<npy_intp>(x.size());
  const Owned array(PyErr_CheckSignals() == 0 ? PyArray_SimpleNew(1, &count, NPY_DOUBLE) : nullptr);
  if (array == nullptr) throw PythonError{};
  std::ranges::copy(
      x, static_cast<double*>(PyArray_DATA(reinterpret_cast<PyArrayObject*>(array.get()))));
  const Owned result(PyObject_CallFunctionObjArgs(sampler, array.get(), nullptr));
  const std::vector<double> values = numbers_in(result.get());
  if (values.size() != y.size()) throw std::invalid_argument("the sampler returned another size");
  std::ranges::copy(values, y.begin());
}

void remove_handle(PyObject* capsule) {
  const std::unique_ptr<double> handle(
      static_cast<double*>(PyCapsule_GetPointer(capsule, nullptr)));
  Handles::remove(*handle);
}

// Registers what `make` returns. The result is a capsule, whose deallocator removes it again. A
// finalizer must not do that, because other finalizers may still use the function (PEP 442).
template <class Make>
PyObject* add_periodic(double handle, Make make) {
  try {
    auto kept = std::make_unique<double>(handle);
    Handles::add(handle, make());
    PyObject* capsule = PyCapsule_New(kept.get(), nullptr, remove_handle);
    capsule == nullptr ? Handles::remove(handle) : static_cast<void>(kept.release());
    return capsule;
  } catch (const PythonError&) {
    return nullptr;
  }
}

template <class Table, class... Count>
Table joined(std::string_view joint, const std::vector<double>& x, std::span<const double> values,
             double period, Count... count) {
  const auto join = joint == "steps"    ? Table::steps
                    : joint == "linear" ? Table::linear
                    : joint == "spline" ? Table::spline
                                        : Table::pchip;
  return join(x, values, count..., period);
}

}  // namespace

PyObject* fit_periodic(PyObject* arguments) {
  double handle = 0;
  double period = 0;
  FitOptions options;
  PyObject* sampler = nullptr;
  PyObject* breaks = nullptr;
  if (PyArg_ParseTuple(arguments, "dOdddOd", &handle, &sampler, &period, &options.origin,
                       &options.tolerance, &breaks, &options.resolution) == 0) {
    return nullptr;
  }
  return add_periodic(handle, [&] {
    options.breaks = numbers_in(breaks);
    return Periodic::from_sampler([&](auto x, auto y) { sample(sampler, x, y); }, period, options);
  });
}

PyObject* tabulate_periodic(PyObject* arguments) {
  double handle = 0;
  double period = 0;
  const char* joint = nullptr;
  PyObject* x = nullptr;
  PyObject* values = nullptr;
  Py_ssize_t count = -1;  // for one function
  if (PyArg_ParseTuple(arguments, "dsOOd|n", &handle, &joint, &x, &values, &period, &count) == 0)
    return nullptr;
  return add_periodic(handle, [&]() -> bindings::Registered {
    const Numbers table(values);
    if (count < 0) return joined<Periodic>(joint, numbers_in(x), table.span(), period);
    return joined<PeriodicArray>(joint, numbers_in(x), table.span(), period, count);
  });
}

PyObject* select_periodic(PyObject* arguments) {
  double handle = 0;
  double of_array = 0;
  Py_ssize_t index = 0;
  if (PyArg_ParseTuple(arguments, "ddn", &handle, &of_array, &index) == 0) return nullptr;
  return add_periodic(handle, [&] { return Handles::find_array(of_array)[index]; });
}

PyObject* decode_periodic(PyObject* arguments) {
  double handle = 0;
  PyObject* bytes = nullptr;
  if (PyArg_ParseTuple(arguments, "dS", &handle, &bytes) == 0) return nullptr;
  const std::span stored(PyBytes_AsString(bytes), static_cast<std::size_t>(PyBytes_Size(bytes)));
  return add_periodic(handle, [&] { return PeriodicArray::from_bytes(std::as_bytes(stored)); });
}

PyObject* encode_periodic(PyObject* arguments) {
  double handle = 0;
  if (PyArg_ParseTuple(arguments, "d", &handle) == 0) return nullptr;
  const bindings::Registered found = Handles::find(handle);
  const std::vector<std::byte> bytes = found.all ? found.all->to_bytes() : found.first.to_bytes();
  return PyBytes_FromStringAndSize(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

PyObject* describe_periodic(PyObject* arguments) {
  double handle = 0;
  if (PyArg_ParseTuple(arguments, "d", &handle) == 0) return nullptr;
  const auto [first, all] = Handles::find(handle);
  const npy_intp shape[] = {all ? static_cast<npy_intp>(all->size()) : 1, 3};
  PyObject* each = PyArray_SimpleNew(2, shape, NPY_DOUBLE);
  if (each == nullptr) return nullptr;
  auto* row = static_cast<double*>(PyArray_DATA(reinterpret_cast<PyArrayObject*>(each)));
  for (npy_intp i = 0; i < shape[0]; ++i) {
    const Periodic f = all ? (*all)[i] : first;
    row =
        std::ranges::copy(std::array{f.average(), f.error(), f.has_inverse() ? 1.0 : 0.0}, row).out;
  }
  return Py_BuildValue("ddnN", first.period(), first.origin(),
                       static_cast<Py_ssize_t>(first.pieces()), each);
}

}  // namespace coscos::python
