// The module coscos._native, and its plain functions.
#include "state.hpp"

#include <array>
#include <string>

#include "coscos/coscos.hpp"

namespace coscos::python {
namespace {

PyObject* text(std::string_view value) {
  return PyUnicode_FromStringAndSize(value.data(), static_cast<Py_ssize_t>(value.size()));
}

// A buffer of doubles, as Values.
class Parameter {
 public:
  Parameter() = default;
  ~Parameter() { PyBuffer_Release(&buffer_); }
  Parameter(const Parameter&) = delete;
  Parameter& operator=(const Parameter&) = delete;

  bool open(PyObject* array) { return PyObject_GetBuffer(array, &buffer_, PyBUF_ND) == 0; }
  [[nodiscard]] std::span<const double> all() const {
    return {static_cast<const double*>(buffer_.buf), buffer_.len / sizeof(double)};
  }
  [[nodiscard]] Values values() const { return buffer_.ndim == 0 ? Values(all()[0]) : all(); }

 private:
  Py_buffer buffer_{};
};

PyObject* validate_composite(PyObject* arguments) {
  const char* method = nullptr;
  const char* outer = nullptr;
  const char* inner = nullptr;
  std::array<PyObject*, 3> arrays{};
  if (PyArg_ParseTuple(arguments, "sssOOO", &method, &outer, &inner, arrays.data(), &arrays[1],
                       &arrays[2]) == 0) {
    return nullptr;
  }
  // One at a time, since their shapes differ until NumPy broadcasts them.
  constexpr std::array members{&Composite::depth, &Composite::carrier, &Composite::offset};
  for (std::size_t k = 0; k < members.size(); ++k) {
    Composite f{parse_outer(outer), parse_inner(inner)};
    Parameter parameter;
    if (!parameter.open(arrays[k])) return nullptr;
    f.*members[k] = parameter.values();
    validate(f, parameter.all().size(), parse_method(method));
  }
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
    function<validate_composite>("validate"), function<method_error_bound>("error_bound"),
    function<list_backends>("backends"),      function<get_backend>("get_backend"),
    function<set_backend>("set_backend"),     function<get_threads>("get_threads"),
    function<set_threads>("set_threads"),     {},
};

PyModuleDef definition{
    PyModuleDef_HEAD_INIT, "_native", nullptr, -1, functions, nullptr, nullptr, nullptr, nullptr};

PyObject* make_module() {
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
