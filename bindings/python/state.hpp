// What the module's functions and its ufuncs share.
#pragma once

#include "numpy.hpp"

#include <limits>
#include <memory>
#include <new>
#include <string>

#include "common/task.hpp"

namespace coscos::python {

using bindings::Settings;
using bindings::Task;

// This is set while the module is created, like all state except the settings. So calls do not need
// the GIL to protect them from each other.
inline PyObject* backend_error = nullptr;

struct Release {
  void operator()(PyObject* object) const { Py_DecRef(object); }
};
using Owned = std::unique_ptr<PyObject, Release>;

// Returns a new reference to None. In the headers of Python 3.12, the macros Py_RETURN_NONE and its
// like add no reference, so a wheel that used them would abort an older Python.
inline PyObject* none() { return Py_BuildValue(""); }

inline PyObject* text(std::string_view value) {
  return PyUnicode_FromStringAndSize(value.data(), static_cast<Py_ssize_t>(value.size()));
}

// Converts the current C++ exception to a Python error. Call it inside a catch block, with the GIL
// held.
inline PyObject* raise_current_exception() {
  try {
    throw;
  } catch (const std::invalid_argument& error) {
    PyErr_SetString(PyExc_ValueError, error.what());
  } catch (const BackendError& error) {
    PyErr_SetString(backend_error, error.what());
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  }
  return nullptr;
}

// Returns false, with a Python error set, if it fails.
bool add_ufuncs(PyObject* module);

// Pickle finds a ufunc by its bare name. So the name must be unique among all modules, and must
// never change.
std::string ufunc_name(const Task& task);

// Returns an equal task that lives as long as the process.
const Task& kept_task(const Task& task);

// These are functions of the module, which _native.pyi declares. They may throw.
PyObject* describe_functions(PyObject* empty);
PyObject* describe_correlation(PyObject* empty);
PyObject* describe_task(PyObject* arguments);
PyObject* check_correlation(PyObject* arguments);
PyObject* fill_correlation(PyObject* arguments);
PyObject* fit_periodic(PyObject* arguments);
PyObject* tabulate_periodic(PyObject* arguments);
PyObject* decode_periodic(PyObject* arguments);
PyObject* encode_periodic(PyObject* arguments);
PyObject* select_periodic(PyObject* arguments);
PyObject* describe_periodic(PyObject* arguments);

// Returns a Python function for the task. That function returns None unless all its arguments are
// plain numbers.
PyObject* scalar_function(const Task& task);

}  // namespace coscos::python
