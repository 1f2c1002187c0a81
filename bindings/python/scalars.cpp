// Runs a task on plain numbers, for users who call it in a loop. A ufunc with eight inputs would
// take several microseconds to start.
#include "state.hpp"

#include <array>
#include <optional>

namespace coscos::python {
namespace {

// Converts only those types for which the ufunc would return a plain double.
std::optional<double> number(PyObject* object) {
  if (!PyFloat_CheckExact(object) && !PyLong_CheckExact(object) &&
      !Py_IS_TYPE(object, &PyDoubleArrType_Type) && !Py_IS_TYPE(object, &PyLongArrType_Type)) {
    return std::nullopt;
  }
  const double value = PyFloat_AsDouble(object);
  if (value != -1 || PyErr_Occurred() == nullptr) return value;
  PyErr_Clear();
  return std::nullopt;
}

PyObject* call(PyObject* capsule, PyObject* const* arguments, Py_ssize_t count) {
  const auto& task = *static_cast<const Task*>(PyCapsule_GetPointer(capsule, nullptr));
  if (count != std::ssize(task.function->inputs)) return none();
  std::array<double, bindings::Function::max_inputs> values{};
  bindings::Operands<double> in{};
  for (Py_ssize_t k = 0; k < count; ++k) {
    const bool is_handle =
        task.function->inputs[k].given == bindings::Given::as_handle && PyFloat_Check(arguments[k]);
    const std::optional<double> value =
        is_handle ? PyFloat_AsDouble(arguments[k]) : number(arguments[k]);
    if (!value) return none();
    values[k] = *value;
    in[k] = {&values[k], 0};
  }
  double result[2];
  try {
    task.run(in, result, 1, Settings::options());
  } catch (const std::exception&) {
    return raise_current_exception();
  }
  PyArray_Descr* type = PyArray_DescrFromType(task.choices.is_complex() ? NPY_CDOUBLE : NPY_DOUBLE);
  const Owned owned(reinterpret_cast<PyObject*>(type));
  return PyArray_Scalar(result, type, nullptr);
}

}  // namespace

PyObject* scalar_function(const Task& task) {
  static PyMethodDef definition{"scalar",
                                reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(call)),
                                METH_FASTCALL, nullptr};
  PyObject* capsule = PyCapsule_New(const_cast<Task*>(&task), nullptr, nullptr);
  if (capsule == nullptr) return nullptr;
  PyObject* function = PyCFunction_NewEx(&definition, capsule, nullptr);
  Py_DECREF(capsule);
  return function;
}

}  // namespace coscos::python
