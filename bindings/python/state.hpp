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

// Set while the module is made, like all else that is not a setting. So no call needs the GIL to
// keep it from another.
inline PyObject* backend_error = nullptr;

struct Release {
  void operator()(PyObject* object) const { Py_DecRef(object); }
};
using Owned = std::unique_ptr<PyObject, Release>;

inline PyObject* text(std::string_view value) {
  return PyUnicode_FromStringAndSize(value.data(), static_cast<Py_ssize_t>(value.size()));
}

// Call inside a handler, holding the GIL.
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

// False, with a Python error set, if it fails.
bool add_ufuncs(PyObject* module);

// A ufunc pickles by its bare name, so this is one that no other module has, and it never changes.
std::string ufunc_name(const Task& task);

// An equal task, which lasts as long as the process.
const Task& kept_task(const Task& task);

// Functions of the module, which _native.pyi declares. They may throw.
PyObject* describe_table(PyObject* none);
PyObject* describe_correlation(PyObject* none);
PyObject* describe_task(PyObject* arguments);
PyObject* check_correlation(PyObject* arguments);
PyObject* fill_correlation(PyObject* arguments);

// A function that gives None unless all its arguments are plain numbers.
PyObject* scalar_function(const Task& task);

}  // namespace coscos::python
