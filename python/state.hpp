// What the module's functions and its ufuncs share.
#pragma once

#include "numpy.hpp"

#include <atomic>
#include <new>

#include "tasks.hpp"

namespace coscos::python {

inline PyObject* backend_error = nullptr;

// For the whole process, since a ufunc takes only arrays.
inline std::atomic<Backend> chosen_backend = Backend::automatic;
inline std::atomic<int> chosen_threads = 0;

inline Options chosen_options() { return {.backend = chosen_backend, .threads = chosen_threads}; }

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

// A function that gives None unless all its arguments are plain numbers.
PyObject* scalar_function(const Task& task);

}  // namespace coscos::python
