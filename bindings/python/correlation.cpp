// The binding of correlation(). The Python package has already converted the arrays, and checked
// that they broadcast.
#include "state.hpp"

#include <chrono>

#include "common/matrices.hpp"

namespace coscos::python {
namespace {

// Broadcasts as NumPy does, by aligning the last axes. In `sizes`, the fastest axis comes first.
template <class T>
bindings::Expanded<T> expanded(PyArrayObject* array, const std::vector<std::size_t>& sizes) {
  std::vector<bindings::Axis> axes;
  axes.reserve(sizes.size());
  for (int axis = PyArray_NDIM(array); const std::size_t size : sizes) {
    const bool varies = --axis >= 0 && PyArray_DIM(array, axis) != 1;
    axes.push_back({size, varies ? PyArray_STRIDE(array, axis) : 0});
  }
  return {PyArray_DATA(array), axes};
}

struct Interrupted {};

class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  ~WithoutGil() { PyEval_RestoreThread(state_); }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

  // Runs Python's signal handlers, and throws Interrupted if one has raised an exception. Taking
  // the GIL can mean waiting for another thread, so this looks only every 50 ms.
  void check_signals() {
    const Clock::time_point now = Clock::now();
    if (now - last_check_ < std::chrono::milliseconds(50)) return;
    last_check_ = now;
    PyEval_RestoreThread(state_);
    const bool raised = PyErr_CheckSignals() != 0;
    state_ = PyEval_SaveThread();
    if (raised) throw Interrupted{};
  }

 private:
  using Clock = std::chrono::steady_clock;

  PyThreadState* state_;
  Clock::time_point last_check_ = Clock::now();
};

bool parse_array(PyObject* given, AntennaArray& array) {
  Py_ssize_t columns = 0;
  Py_ssize_t rows = 0;
  if (PyArg_ParseTuple(given, "nndd", &columns, &rows, &array.column_spacing, &array.row_spacing) ==
      0) {
    return false;
  }
  array.columns = static_cast<std::size_t>(columns);
  array.rows = static_cast<std::size_t>(rows);
  return true;
}

}  // namespace

PyObject* check_correlation(PyObject* arguments) {
  PyObject* given = nullptr;
  const char* density = nullptr;
  double elevation_deviation = 0;
  AntennaArray array;
  if (PyArg_ParseTuple(arguments, "O!sd", &PyTuple_Type, &given, &density, &elevation_deviation) ==
          0 ||
      !parse_array(given, array)) {
    return nullptr;
  }
  coscos::correlation(
      array, {.density = parse_density(density), .elevation_deviation = elevation_deviation}, {},
      Settings::options());
  return none();
}

PyObject* fill_correlation(PyObject* arguments) {
  PyObject* given = nullptr;
  const char* density = nullptr;
  PyObject* inputs = nullptr;
  Py_ssize_t clusters = 0;  // It is 0 if the inputs have no axis of clusters.
  PyArrayObject* out = nullptr;
  AntennaArray array;
  if (PyArg_ParseTuple(arguments, "O!sO!nO!", &PyTuple_Type, &given, &density, &PyList_Type,
                       &inputs, &clusters, &PyArray_Type, &out) == 0 ||
      !parse_array(given, array)) {
    return nullptr;
  }
  if (PyArray_SIZE(out) == 0) return none();

  std::vector<std::size_t> sizes;
  for (int axis = PyArray_NDIM(out); axis-- > 0;) sizes.push_back(PyArray_DIM(out, axis));
  const auto results = expanded<std::complex<double>>(out, sizes);
  const std::size_t count = PyArray_SIZE(out) / (sizes[0] * sizes[1]);
  sizes.erase(sizes.begin(), sizes.begin() + 2);
  if (clusters > 0) sizes.insert(sizes.begin(), clusters);
  std::vector<bindings::Expanded<double>> in;
  in.reserve(PyList_Size(inputs));
  for (Py_ssize_t k = 0; k < PyList_Size(inputs); ++k) {
    in.push_back(
        expanded<double>(reinterpret_cast<PyArrayObject*>(PyList_GetItem(inputs, k)), sizes));
  }
  bindings::Matrices matrices{array, parse_density(density), std::max<std::size_t>(clusters, 1),
                              count};
  const bool in_place = results.is_whole() && PyArray_ISALIGNED(out);
  try {
    WithoutGil released;
    matrices.poll = [&] { released.check_signals(); };
    matrices.run(in, {in_place ? results.data() : nullptr,
                      [&](std::size_t first, auto values) { results.write(first, values); }});
  } catch (const Interrupted&) {
    return nullptr;
  }
  return none();
}

}  // namespace coscos::python
