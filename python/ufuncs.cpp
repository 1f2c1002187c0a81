// One ufunc for each task.
#include "state.hpp"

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
    Loop(task, {data, strides, static_cast<std::size_t>(*count)}, chosen_options());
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

  void add_loop(PyUFuncGenericFunction loop, char in, char out) {
    loops.push_back(loop);
    types.insert(types.end(), task.function->inputs, in);
    types.push_back(out);
    data.push_back(&task);
  }
};

bool add_ufunc(PyObject* module, const Task& task) {
  static auto& all = *new std::deque<Ufunc>;  // outlives the interpreter's shutdown
  Ufunc& u = all.emplace_back(Ufunc{task.name(), task});
  if (task.function->family == Family::core) {
    // The first loop that fits is taken, and small integers would fit float.
    u.add_loop(for_numpy<core_loop<long long, double>>, NPY_LONGLONG, NPY_DOUBLE);
    u.add_loop(for_numpy<core_loop<float, float>>, NPY_FLOAT, NPY_FLOAT);
    u.add_loop(for_numpy<core_loop<double, double>>, NPY_DOUBLE, NPY_DOUBLE);
  } else {
    u.add_loop(for_numpy<family_loop>, NPY_DOUBLE, task.is_complex() ? NPY_CDOUBLE : NPY_DOUBLE);
  }
  PyObject* ufunc = PyUFunc_FromFuncAndData(u.loops.data(), u.data.data(), u.types.data(),
                                            static_cast<int>(u.loops.size()), task.function->inputs,
                                            1, PyUFunc_None, u.name.c_str(), nullptr, 0);
  const bool added = PyModule_AddObjectRef(module, u.name.c_str(), ufunc) == 0;
  Py_XDECREF(ufunc);
  return added;
}

}  // namespace

bool add_ufuncs(PyObject* module) {
  return std::ranges::all_of(all_tasks(),
                             [&](const Task& task) { return add_ufunc(module, task); });
}

}  // namespace coscos::python
