// One ufunc for each function, method and shape of composite.
#include "state.hpp"

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <numpy/ndarraytypes.h>
#include <numpy/ufuncobject.h>

#include <algorithm>
#include <cfenv>
#include <deque>
#include <string>
#include <vector>

#include "loops.hpp"

namespace coscos::python {
namespace {

// NumPy calls this without the GIL, and afterwards looks for a Python error and for floating-point
// flags. The kernels raise flags in lanes that they discard, so ours mean nothing.
template <void (*Loop)(const Task&, const Strided&, const Options&)>
void for_numpy(char** data, const npy_intp* count, const npy_intp* strides, void* given) {
  const Task& task = *static_cast<const Task*>(given);
  const int flags_before = std::fetestexcept(FE_ALL_EXCEPT);
  try {
    Loop(task, {data, strides, static_cast<std::size_t>(*count)},
         {task.method, chosen_backend, chosen_threads});
  } catch (const std::exception&) {
    const PyGILState_STATE state = PyGILState_Ensure();
    if (PyErr_Occurred() == nullptr) raise_current_exception();
    PyGILState_Release(state);
  }
  std::feclearexcept(FE_ALL_EXCEPT & ~flags_before);
}

// NumPy keeps pointers into all of this.
struct Ufunc {
  std::string name;
  Task task;
  std::vector<PyUFuncGenericFunction> loops = {};
  std::vector<char> types = {};
  std::vector<void*> data = {};

  void add_loop(PyUFuncGenericFunction loop, int inputs, char in, char out) {
    loops.push_back(loop);
    types.insert(types.end(), inputs, in);
    types.push_back(out);
    data.push_back(&task);
  }
};

// A ufunc pickles by its bare name, so each is an attribute with a name that no other module has.
bool add_ufunc(PyObject* module, const std::string& label, const Task& task) {
  static auto& all = *new std::deque<Ufunc>;  // outlives the interpreter's shutdown
  Ufunc& u =
      all.emplace_back(Ufunc{"coscos_" + label + '_' + std::string(name(task.method)), task});
  int inputs = 8;
  if (task.function == Function::composite_integral || task.function == Function::composite_mean) {
    u.add_loop(for_numpy<composite_loop>, inputs, NPY_DOUBLE,
               task.outer == Outer::expi ? NPY_CDOUBLE : NPY_DOUBLE);
  } else {
    inputs = task.function == Function::integrate ? 2 : 1;
    // The first loop that fits is taken, and small integers would fit float.
    u.add_loop(for_numpy<core_loop<long long, double>>, inputs, NPY_LONGLONG, NPY_DOUBLE);
    u.add_loop(for_numpy<core_loop<float, float>>, inputs, NPY_FLOAT, NPY_FLOAT);
    u.add_loop(for_numpy<core_loop<double, double>>, inputs, NPY_DOUBLE, NPY_DOUBLE);
  }
  PyObject* ufunc = PyUFunc_FromFuncAndData(u.loops.data(), u.data.data(), u.types.data(),
                                            static_cast<int>(u.loops.size()), inputs, 1,
                                            PyUFunc_None, u.name.c_str(), nullptr, 0);
  const bool added = PyModule_AddObjectRef(module, u.name.c_str(), ufunc) == 0;
  Py_XDECREF(ufunc);
  return added;
}

bool add_method(PyObject* module, Method method) {
  bool added = add_ufunc(module, "integrate", {Function::integrate, method}) &&
               add_ufunc(module, "antiderivative", {Function::antiderivative, method}) &&
               add_ufunc(module, "derivative", {Function::derivative, method});
  for (const Outer outer : {Outer::cos, Outer::sin, Outer::expi}) {
    for (const Inner inner : {Inner::cos, Inner::sin}) {
      const std::string shape = std::string(name(outer)).append("_").append(name(inner));
      added = added &&
              add_ufunc(module, "integrate_" + shape,
                        {Function::composite_integral, method, outer, inner}) &&
              add_ufunc(module, "mean_" + shape, {Function::composite_mean, method, outer, inner});
    }
  }
  return added;
}

}  // namespace

bool add_ufuncs(PyObject* module) {
  return _import_umath() == 0 &&
         std::ranges::all_of(all_methods(), [&](Method m) { return add_method(module, m); });
}

}  // namespace coscos::python
