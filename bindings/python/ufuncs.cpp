// Creates one ufunc for each task.
#include "state.hpp"

#include <algorithm>
#include <cfenv>
#include <deque>
#include <string>
#include <vector>

#include "loops.hpp"

namespace coscos::python {
namespace {

// NumPy calls this without the GIL. Afterwards it looks for a Python error, and for floating-point
// flags. The kernels raise flags in lanes that they discard, so we must not pass those flags on.
template <void (*Loop)(const Task&, const LoopArrays&, const Options&)>
void for_numpy(char** data, const npy_intp* count, const npy_intp* strides, void* given) {
  const Task& task = *static_cast<const Task*>(given);
  const int flags_before = std::fetestexcept(FE_ALL_EXCEPT);
  try {
    Loop(task, {data, strides, static_cast<std::size_t>(*count)}, Settings::options());
  } catch (const std::exception&) {
    const PyGILState_STATE state = PyGILState_Ensure();
    if (PyErr_Occurred() == nullptr) raise_current_exception();
    PyGILState_Release(state);
  }
  std::feclearexcept(FE_ALL_EXCEPT & ~flags_before);
}

// NumPy keeps pointers to all of these members.
struct Ufunc {
  std::string name;
  Task task;
  std::vector<PyUFuncGenericFunction> loops = {};
  std::vector<char> types = {};
  std::vector<void*> data = {};

  void add_loop(PyUFuncGenericFunction loop, char in, char out) {
    loops.push_back(loop);
    types.insert(types.end(), task.function->inputs.size(), in);
    types.push_back(out);
    data.push_back(&task);
  }
};

std::deque<Ufunc>& all_ufuncs() {
  static auto& all = *new std::deque<Ufunc>;  // It must outlive the interpreter's shutdown.
  return all;
}

// Returns one task for each combination of the function's choices.
std::vector<Task> tasks_of(const bindings::Function& function) {
  std::vector<Task> tasks{{&function}};
  for (const bindings::Choice& choice : function.choices) {
    std::vector<Task> varied;
    for (const Task& task : tasks) {
      for (const std::string_view option : choice.options) {
        choice.parse(varied.emplace_back(task).choices, option);
      }
    }
    tasks = varied;
  }
  return tasks;
}

bool add_ufunc(PyObject* module, const Task& task) {
  Ufunc& u = all_ufuncs().emplace_back(Ufunc{ufunc_name(task), task});
  if (task.function->floats != nullptr) {
    // NumPy takes the first loop that fits. This one comes first, because small integers would also
    // fit float.
    u.add_loop(for_numpy<loop<long long, double>>, NPY_LONGLONG, NPY_DOUBLE);
    u.add_loop(for_numpy<loop<float, float>>, NPY_FLOAT, NPY_FLOAT);
  }
  if (task.choices.is_complex()) {
    u.add_loop(for_numpy<loop<double, std::complex<double>>>, NPY_DOUBLE, NPY_CDOUBLE);
  } else {
    u.add_loop(for_numpy<loop<double, double>>, NPY_DOUBLE, NPY_DOUBLE);
  }
  const auto inputs = static_cast<int>(task.function->inputs.size());
  PyObject* ufunc = PyUFunc_FromFuncAndData(u.loops.data(), u.data.data(), u.types.data(),
                                            static_cast<int>(u.loops.size()), inputs, 1,
                                            PyUFunc_None, u.name.c_str(), nullptr, 0);
  const bool added = PyModule_AddObjectRef(module, u.name.c_str(), ufunc) == 0;
  Py_XDECREF(ufunc);
  return added;
}

}  // namespace

std::string ufunc_name(const Task& task) {
  std::string label = std::string("coscos_").append(task.function->name);
  std::ranges::replace(label, '.', '_');
  for (const bindings::Choice& choice : task.function->choices) {
    const std::string_view option = choice.of(task.choices);
    if (choice.names_its_default || option != choice.options.front())
      label.append("_").append(option);
  }
  return label;
}

const Task& kept_task(const Task& task) {
  return std::ranges::find(all_ufuncs(), task, &Ufunc::task)->task;
}

bool add_ufuncs(PyObject* module) {
  for (const auto* list : {&bindings::functions(), &bindings::periodic_functions()}) {
    for (const bindings::Function& function : *list) {
      for (const Task& task : tasks_of(function)) {
        if (!add_ufunc(module, task)) return false;
      }
    }
  }
  return true;
}

}  // namespace coscos::python
