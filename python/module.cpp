// The module coscos._native, and its plain functions.
#define COSCOS_IMPORTS_NUMPY
#include "state.hpp"

#include <array>
#include <memory>
#include <string>

#include "coscos/coscos.hpp"

namespace coscos::python {
namespace {

PyObject* text(std::string_view value) {
  return PyUnicode_FromStringAndSize(value.data(), static_cast<Py_ssize_t>(value.size()));
}

// The name of the task's ufunc, and its scalar function.
PyObject* find(PyObject* arguments) {
  std::array<const char*, 5> names{};
  if (PyArg_ParseTuple(arguments, "sssss", names.data(), &names[1], &names[2], &names[3],
                       &names[4]) == 0) {
    return nullptr;
  }
  const Task& task = find_task(names[0], parse_method(names[1]), parse_outer(names[2]),
                               parse_inner(names[3]), parse_density(names[4]));
  return Py_BuildValue("sN", task.name().c_str(), scalar_function(task));
}

// One parameter at a time, since their shapes differ until NumPy broadcasts them.
PyObject* check(PyObject* arguments) {
  const char* method = nullptr;
  const char* parameter = nullptr;
  PyObject* given = nullptr;
  if (PyArg_ParseTuple(arguments, "ssO", &method, &parameter, &given) == 0) return nullptr;
  const std::unique_ptr<PyObject, void (*)(PyObject*)> owned(
      PyArray_FROM_OTF(given, NPY_DOUBLE, NPY_ARRAY_IN_ARRAY), Py_DecRef);
  if (owned == nullptr) return nullptr;
  auto* array = reinterpret_cast<PyArrayObject*>(owned.get());
  const std::span<const double> all(static_cast<const double*>(PyArray_DATA(array)),
                                    static_cast<std::size_t>(PyArray_SIZE(array)));
  Composite f;
  const std::string_view name = parameter;
  Values& values = name == "depth" ? f.depth : name == "carrier" ? f.carrier : f.offset;
  values = PyArray_NDIM(array) == 0 ? Values(all[0]) : Values(all);
  validate(f, all.size(), parse_method(method));
  Py_RETURN_NONE;
}

PyObject* method_error_bound(PyObject* arguments) {
  const char* method = nullptr;
  if (PyArg_ParseTuple(arguments, "s", &method) == 0) return nullptr;
  return PyFloat_FromDouble(error_bound(parse_method(method)));
}

PyObject* list_backends(PyObject* /*none*/) {
  std::string names;
  for (const Backend backend : available_backends()) names.append(name(backend)).append(" ");
  return text(names);
}

// An empty batch makes every choice and check of a real one.
Backend backend_for(Backend requested) {
  return derivative({}, std::span<double>(), {.backend = requested});
}

PyObject* get_backend(PyObject* /*none*/) { return text(name(backend_for(chosen_backend))); }

PyObject* set_backend(PyObject* arguments) {
  const char* backend = nullptr;
  if (PyArg_ParseTuple(arguments, "s", &backend) == 0) return nullptr;
  backend_for(parse_backend(backend));
  return text(name(chosen_backend.exchange(parse_backend(backend))));
}

PyObject* get_threads(PyObject* /*none*/) {
  return PyLong_FromLong(max_threads({.threads = chosen_threads}));
}

PyObject* set_threads(PyObject* arguments) {
  int threads = 0;
  if (PyArg_ParseTuple(arguments, "i", &threads) == 0) return nullptr;
  max_threads({.threads = threads});
  return PyLong_FromLong(chosen_threads.exchange(threads));
}

template <PyObject* (*Body)(PyObject*)>
constexpr PyMethodDef function(const char* label) {
  const auto guarded = [](PyObject* /*module*/, PyObject* arguments) {
    try {
      return Body(arguments);
    } catch (const std::exception&) {
      return raise_current_exception();
    }
  };
  return {label, guarded, METH_VARARGS, nullptr};
}

PyMethodDef functions[] = {
    function<find>("find"),
    function<check>("check"),
    function<method_error_bound>("error_bound"),
    function<list_backends>("backends"),
    function<get_backend>("get_backend"),
    function<set_backend>("set_backend"),
    function<get_threads>("get_threads"),
    function<set_threads>("set_threads"),
    {},
};

PyModuleDef definition{
    PyModuleDef_HEAD_INIT, "_native", nullptr, -1, functions, nullptr, nullptr, nullptr, nullptr};

PyObject* make_module() {
  if (_import_array() != 0 || _import_umath() != 0) return nullptr;
  PyObject* module = PyModule_Create(&definition);
  if (module == nullptr) return nullptr;
  backend_error = PyErr_NewExceptionWithDoc(
      "coscos.BackendError", "A back end cannot be used, or failed.", PyExc_RuntimeError, nullptr);
  if (PyModule_AddObjectRef(module, "BackendError", backend_error) == 0 &&
      PyModule_AddStringConstant(module, "version", std::string(version()).c_str()) == 0 &&
      add_ufuncs(module)) {
    return module;
  }
  Py_DECREF(module);
  return nullptr;
}

}  // namespace
}  // namespace coscos::python

PyMODINIT_FUNC PyInit__native() { return coscos::python::make_module(); }
