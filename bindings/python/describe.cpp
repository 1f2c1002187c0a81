// Describes the list of functions as Python objects.
#include "state.hpp"

namespace coscos::python {
namespace {

using bindings::Choice;
using bindings::Function;
using bindings::Input;

// Returns null, with a Python error set, if making an item fails.
template <class Items, class Make>
PyObject* list_of(const Items& items, Make make) {
  Owned list(PyList_New(0));
  for (const auto& each : items) {
    const Owned item(list == nullptr ? nullptr : make(each));
    if (item == nullptr || PyList_Append(list.get(), item.get()) != 0) return nullptr;
  }
  return list.release();
}

// Returns a tuple for each input: its name, its default or None, and flag(input).
template <class Flag>
PyObject* inputs_of(const Function& function, Flag flag) {
  return list_of(function.inputs, [&](const Input& in) {
    return Py_BuildValue("NNN", text(in.name),
                         in.by_default ? PyFloat_FromDouble(*in.by_default) : none(),
                         PyBool_FromLong(flag(in) ? 1 : 0));
  });
}

PyObject* row_of(const Function& function) {
  const auto by_name = [](const Input& in) { return in.given == bindings::Given::by_name; };
  return Py_BuildValue("NNN", text(function.name), inputs_of(function, by_name),
                       list_of(function.choices, [](const Choice& choice) {
                         return Py_BuildValue("NN", text(choice.name),
                                              list_of(choice.options, text));
                       }));
}

// Returns the fields of a _calls.Task. It steals the reference to `plain`.
PyObject* task_of(const Task& task, PyObject* plain) {
  const auto limited = [&](const Input& in) {
    return in.limit && !in.limit->allows(task.choices.method, std::numeric_limits<double>::max());
  };
  return Py_BuildValue("NNNNNN", text(ufunc_name(task)), scalar_function(kept_task(task)),
                       inputs_of(*task.function, limited), text(name(task.choices.method)),
                       PyBool_FromLong(task.choices.is_complex() ? 1 : 0), plain);
}

}  // namespace

PyObject* describe_functions(PyObject* /*empty*/) { return list_of(bindings::functions(), row_of); }

PyObject* describe_correlation(PyObject* /*empty*/) {
  return row_of(bindings::correlation_function());
}

PyObject* describe_task(PyObject* arguments) {
  const char* label = nullptr;
  PyObject* chosen = nullptr;
  if (PyArg_ParseTuple(arguments, "sO!", &label, &PyTuple_Type, &chosen) == 0) return nullptr;
  Task task{&bindings::find_function(label)};
  for (Py_ssize_t k = 0; const Choice& choice : task.function->choices) {
    PyObject* option = PyTuple_GetItem(chosen, k++);
    Py_ssize_t size = 0;
    const char* letters = option == nullptr ? nullptr : PyUnicode_AsUTF8AndSize(option, &size);
    if (letters == nullptr) return nullptr;
    choice.parse(task.choices, {letters, static_cast<std::size_t>(size)});
  }
  task.check();
  const std::optional<Task> plain = task.plain();
  return task_of(task, plain ? task_of(*plain, none()) : none());
}

}  // namespace coscos::python
