// The module coscos._native, and its plain functions.
#define COSCOS_IMPORTS_NUMPY
#include "state.hpp"

#include <stdexcept>

namespace coscos::python {
namespace {

const bindings::Limit& limit_of(std::string_view parameter) {
  for (const bindings::Function& function : bindings::functions()) {
    for (const bindings::Input& in : function.inputs) {
      if (in.limit && in.name == parameter) return *in.limit;
    }
  }
  throw std::invalid_argument(std::string(parameter) + " has no limit");
}

// Checks one parameter at a time, because their shapes differ until NumPy broadcasts them.
PyObject* check(PyObject* arguments) {
  const char* method = nullptr;
  const char* parameter = nullptr;
  PyObject* given = nullptr;
  if (PyArg_ParseTuple(arguments, "ssO", &method, &parameter, &given) == 0) return nullptr;
  const Owned owned(PyArray_FROM_OTF(given, NPY_DOUBLE, NPY_ARRAY_IN_ARRAY));
  if (owned == nullptr) return nullptr;
  auto* array = reinterpret_cast<PyArrayObject*>(owned.get());
  const std::span<const double> all(static_cast<const double*>(PyArray_DATA(array)),
                                    static_cast<std::size_t>(PyArray_SIZE(array)));
  limit_of(parameter).check(parse_method(method),
                            PyArray_NDIM(array) == 0 ? Values(all[0]) : Values(all));
  return none();
}

PyObject* method_error_bound(PyObject* arguments) {
  const char* method = nullptr;
  if (PyArg_ParseTuple(arguments, "s", &method) == 0) return nullptr;
  return PyFloat_FromDouble(error_bound(parse_method(method)));
}

PyObject* list_backends(PyObject* /*empty*/) {
  std::string names;
  for (const Backend backend : available_backends()) names.append(name(backend)).append(" ");
  return text(names);
}

PyObject* get_backend(PyObject* /*empty*/) { return text(name(Settings::backend())); }

PyObject* set_backend(PyObject* arguments) {
  const char* backend = nullptr;
  if (PyArg_ParseTuple(arguments, "s", &backend) == 0) return nullptr;
  return text(name(Settings::set_backend(parse_backend(backend))));
}

PyObject* get_threads(PyObject* /*empty*/) { return PyLong_FromLong(Settings::threads()); }

template <int (*Set)(int)>
PyObject* set_threads(PyObject* arguments) {
  int threads = 0;
  if (PyArg_ParseTuple(arguments, "i", &threads) == 0) return nullptr;
  return PyLong_FromLong(Set(threads));
}

PyObject* release_buffers(PyObject* /*empty*/) {
  cuda::release_buffers();
  return none();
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
    function<describe_functions>("functions"),
    function<describe_correlation>("correlation_row"),
    function<describe_task>("find"),
    function<check>("check"),
    function<check_correlation>("check_correlation"),
    function<fill_correlation>("fill_correlation"),
    function<fit_periodic>("fit_periodic"),
    function<tabulate_periodic>("tabulate_periodic"),
    function<decode_periodic>("decode_periodic"),
    function<encode_periodic>("encode_periodic"),
    function<select_periodic>("select_periodic"),
    function<describe_periodic>("describe_periodic"),
    function<method_error_bound>("error_bound"),
    function<list_backends>("backends"),
    function<get_backend>("get_backend"),
    function<set_backend>("set_backend"),
    function<get_threads>("get_threads"),
    function<set_threads<Settings::set_threads>>("set_threads"),
    function<set_threads<Settings::limit_this_thread>>("limit_this_thread"),
    function<release_buffers>("release_buffers"),
    {},
};

PyModuleDef definition{
    PyModuleDef_HEAD_INIT, "_native", nullptr, -1, functions, nullptr, nullptr, nullptr, nullptr};

PyObject* make_module() {
  if (_import_array() != 0 || _import_umath() != 0) return nullptr;
  PyObject* module = PyModule_Create(&definition);
  if (module == nullptr) return nullptr;
#if defined(Py_GIL_DISABLED)
  PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED);
#endif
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
