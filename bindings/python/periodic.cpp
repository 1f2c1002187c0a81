// Makes a Periodic, and registers it under a handle. Its methods are rows of the table of
// functions.
#include "state.hpp"

#include <algorithm>
#include <vector>

#include "common/handles.hpp"

namespace coscos::python {
namespace {

using bindings::Handles;

// It unwinds the library while a Python error is set.
struct PythonError {};

// Returns a copy of a sequence of numbers, so that other threads cannot change it.
std::vector<double> numbers_in(PyObject* sequence) {
  const Owned owned(
      sequence == nullptr ? nullptr : PyArray_FROM_OTF(sequence, NPY_DOUBLE, NPY_ARRAY_IN_ARRAY));
  if (owned == nullptr) throw PythonError{};
  auto* array = reinterpret_cast<PyArrayObject*>(owned.get());
  const auto* first = static_cast<const double*>(PyArray_DATA(array));
  return {first, first + PyArray_SIZE(array)};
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

// Registers what `make` returns. The result is a tuple of its properties.
template <class Make>
PyObject* add_periodic(double handle, Make make) {
  try {
    const Periodic f = make();
    Handles::add(handle, f);
    return Py_BuildValue("ddddn", f.average(), f.period(), f.origin(), f.error(),
                         static_cast<Py_ssize_t>(f.pieces()));
  } catch (const PythonError&) {
    return nullptr;
  }
}

}  // namespace

PyObject* fit_periodic(PyObject* arguments) {
  double handle = 0;
  double period = 0;
  FitOptions options;
  PyObject* sampler = nullptr;
  PyObject* breaks = nullptr;
  if (PyArg_ParseTuple(arguments, "dOdddO", &handle, &sampler, &period, &options.origin,
                       &options.tolerance, &breaks) == 0) {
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
  int is_linear = 0;
  PyObject* x = nullptr;
  PyObject* values = nullptr;
  if (PyArg_ParseTuple(arguments, "dpOOd", &handle, &is_linear, &x, &values, &period) == 0)
    return nullptr;
  return add_periodic(handle, [&] {
    return (is_linear != 0 ? Periodic::linear : Periodic::steps)(numbers_in(x), numbers_in(values),
                                                                 period);
  });
}

PyObject* decode_periodic(PyObject* arguments) {
  double handle = 0;
  PyObject* bytes = nullptr;
  if (PyArg_ParseTuple(arguments, "dS", &handle, &bytes) == 0) return nullptr;
  const std::span stored(PyBytes_AsString(bytes), static_cast<std::size_t>(PyBytes_Size(bytes)));
  return add_periodic(handle, [&] { return Periodic::from_bytes(std::as_bytes(stored)); });
}

PyObject* encode_periodic(PyObject* arguments) {
  double handle = 0;
  if (PyArg_ParseTuple(arguments, "d", &handle) == 0) return nullptr;
  const std::vector<std::byte> bytes = Handles::find(handle).to_bytes();
  return PyBytes_FromStringAndSize(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
}

PyObject* free_periodic(PyObject* arguments) {
  double handle = 0;
  if (PyArg_ParseTuple(arguments, "d", &handle) == 0) return nullptr;
  Handles::remove(handle);
  Py_RETURN_NONE;
}

}  // namespace coscos::python
