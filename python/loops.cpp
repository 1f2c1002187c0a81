#include "loops.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <cstring>
#include <functional>
#include <type_traits>
#include <vector>

namespace coscos::python {
namespace {

// Large enough to share among threads, and small enough to stay in the cache.
constexpr std::size_t chunk = std::size_t{1} << 14;

// One of NumPy's arrays, of Stored, as spans of T: in place if it can be, else through a buffer.
template <class Stored, class T = Stored>
class Array {
 public:
  Array(const Strided& arrays, std::size_t index)
      : data_(arrays.data[index]),
        stride_(arrays.stride[index]),
        in_place_(std::is_same_v<Stored, T> && (stride_ == sizeof(T) || arrays.count == 1)) {}

  [[nodiscard]] bool in_place() const { return in_place_; }
  [[nodiscard]] bool given_once() const { return stride_ == 0; }

  // NumPy lets an input run ahead of the output in the same memory, as in f(x[1:], out=x[:-1]).
  template <class Out>
  void keep_apart_from(const Array<Out>& out, std::size_t count) {
    const std::less<> before;
    const bool overlaps = before(data_, out.at(count)) && before(out.at(0), at(count));
    if (overlaps && (data_ != out.at(0) || sizeof(Out) != sizeof(T))) in_place_ = false;
  }

  [[nodiscard]] char* at(std::size_t i) const {
    return data_ + static_cast<std::ptrdiff_t>(i) * stride_;
  }
  [[nodiscard]] T operator[](std::size_t i) const {
    return static_cast<T>(*reinterpret_cast<const Stored*>(at(i)));
  }

  std::span<T> room(std::size_t first, std::size_t size) {
    if (in_place_) return {reinterpret_cast<T*>(at(first)), size};
    buffer_.resize(size);
    return buffer_;
  }
  std::span<const T> read(std::size_t first, std::size_t size) {
    const std::span<T> values = room(first, size);
    for (std::size_t i = 0; i < size && !in_place_; ++i) values[i] = (*this)[first + i];
    return values;
  }
  void write_back(std::size_t first) {
    for (std::size_t i = 0; i < buffer_.size(); ++i) {
      std::memcpy(at(first + i), &buffer_[i], sizeof(T));
    }
  }

 private:
  char* data_;
  std::ptrdiff_t stride_;
  bool in_place_;
  std::vector<T> buffer_;
};

// Calls compute(first, results) once if nothing needs a buffer, and else once for each chunk.
template <class Out, class Compute>
void in_chunks(Array<Out>& out, std::size_t count, bool inputs_in_place, Compute compute) {
  const std::size_t step = inputs_in_place && out.in_place() ? count : chunk;
  for (std::size_t first = 0; first < count; first += step) {
    compute(first, out.room(first, std::min(step, count - first)));
    out.write_back(first);
  }
}

using Inputs = std::array<Values, Task::max_inputs>;

// Again, with NaN for the limited parameters of each element that the library refuses.
template <class Out>
void run_leniently(const Task& task, const Inputs& in, std::span<Out> out, const Options& options) {
  constexpr std::array limited{3, 6, 7};  // depth, carrier and offset
  std::array<std::vector<double>, limited.size()> kept;
  for (std::size_t i = 0; i < out.size(); ++i) {
    const double depth = std::abs(in[limited[0]][i]);
    const bool allowed = task.method == Method::exact
                             ? depth <= max_depth
                             : depth == 1 && in[limited[1]][i] == 0 && in[limited[2]][i] == 0;
    for (std::size_t k = 0; k < limited.size(); ++k)
      kept[k].push_back(allowed ? in[limited[k]][i] : NAN);
  }
  Inputs lenient = in;
  for (std::size_t k = 0; k < limited.size(); ++k) lenient[limited[k]] = kept[k];
  task.run(lenient.data(), reinterpret_cast<double*>(out.data()), out.size(), options);
}

template <class Out>
void values_loop(const Task& task, const Strided& arrays, const Options& options) {
  const auto inputs = static_cast<std::size_t>(task.function->inputs);
  Array<Out> out(arrays, inputs);
  std::vector<Array<double>> in;
  in.reserve(inputs);
  for (std::size_t k = 0; k < inputs; ++k) {
    in.emplace_back(arrays, k).keep_apart_from(out, arrays.count);
  }
  const bool in_place =
      std::ranges::all_of(in, [](const auto& a) { return a.in_place() || a.given_once(); });

  in_chunks(out, arrays.count, in_place, [&](std::size_t first, std::span<Out> results) {
    Inputs values{0, 0, 0, 0, 0, 0, 0, 0};
    for (std::size_t k = 0; k < inputs; ++k) {
      values[k] = in[k].given_once() ? Values(in[k][0]) : Values(in[k].read(first, results.size()));
    }
    try {
      task.run(values.data(), reinterpret_cast<double*>(results.data()), results.size(), options);
    } catch (const std::invalid_argument&) {
      if (!task.takes_composite()) throw;
      run_leniently(task, values, results, options);
    }
  });
}

}  // namespace

template <class In, class Out>
void core_loop(const Task& task, const Strided& arrays, const Options& chosen) {
  const Options options{task.method, chosen.backend, chosen.threads};
  const auto inputs = static_cast<std::size_t>(task.function->inputs);
  Array<In, Out> x(arrays, 0);
  Array<In, Out> upper(arrays, inputs - 1);
  Array<Out> out(arrays, inputs);
  x.keep_apart_from(out, arrays.count);
  upper.keep_apart_from(out, arrays.count);

  const bool in_place = x.in_place() && upper.in_place();
  in_chunks(out, arrays.count, in_place, [&](std::size_t first, std::span<Out> results) {
    const std::span<const Out> values = x.read(first, results.size());
    if (inputs == 2) {
      integrate(values, upper.read(first, results.size()), results, options);
    } else if (task.function->name == "antiderivative") {
      antiderivative(values, results, options);
    } else {
      derivative(values, results, options);
    }
  });
}

template void core_loop<long long, double>(const Task&, const Strided&, const Options&);
template void core_loop<float, float>(const Task&, const Strided&, const Options&);
template void core_loop<double, double>(const Task&, const Strided&, const Options&);

void family_loop(const Task& task, const Strided& arrays, const Options& options) {
  if (task.is_complex()) return values_loop<std::complex<double>>(task, arrays, options);
  values_loop<double>(task, arrays, options);
}

}  // namespace coscos::python
