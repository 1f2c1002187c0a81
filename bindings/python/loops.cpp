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

// Again, with NaN for each value that is past its limit.
template <class T>
void run_leniently(const bindings::Task& task, bindings::Operands<T> in, T* out, std::size_t count,
                   const Options& options) {
  std::array<std::vector<T>, bindings::Function::max_inputs> kept;
  for (std::size_t k = 0; k < task.function->inputs.size(); ++k) {
    const std::optional<bindings::Limit>& limit = task.function->inputs[k].limit;
    if (!limit) continue;
    kept[k].assign(in[k].data, in[k].data + (in[k].once ? 1 : count));
    std::ranges::replace_if(
        kept[k], [&](T x) { return !limit->allows(task.choices.method, x); }, NAN);
    in[k].data = kept[k].data();
  }
  task.run(in, out, count, options);
}

}  // namespace

template <class In, class Out>
void loop(const bindings::Task& task, const Strided& arrays, const Options& options) {
  using T = decltype(std::real(Out{}));
  const std::size_t inputs = task.function->inputs.size();
  const auto is_once = [&](const Array<In, T>& array) {
    return array.given_once() && task.function->floats == nullptr;
  };
  Array<Out> out(arrays, inputs);
  std::vector<Array<In, T>> in;
  in.reserve(inputs);
  for (std::size_t k = 0; k < inputs; ++k) {
    in.emplace_back(arrays, k).keep_apart_from(out, arrays.count);
  }
  const bool in_place = out.in_place() && std::ranges::all_of(in, [&](const auto& a) {
                          return a.in_place() || is_once(a);
                        });

  const std::size_t step = in_place ? arrays.count : chunk;
  for (std::size_t first = 0; first < arrays.count; first += step) {
    const std::size_t count = std::min(step, arrays.count - first);
    std::array<T, bindings::Function::max_inputs> once{};
    bindings::Operands<T> operands{};
    for (std::size_t k = 0; k < inputs; ++k) {
      once[k] = in[k][0];
      operands[k] = {is_once(in[k]) ? &once[k] : in[k].read(first, count).data(), is_once(in[k])};
    }
    T* results = reinterpret_cast<T*>(out.room(first, count).data());
    try {
      task.run(operands, results, count, options);
    } catch (const std::invalid_argument&) {
      run_leniently(task, operands, results, count, options);
    }
    out.write_back(first);
  }
}

template void loop<long long, double>(const bindings::Task&, const Strided&, const Options&);
template void loop<float, float>(const bindings::Task&, const Strided&, const Options&);
template void loop<double, double>(const bindings::Task&, const Strided&, const Options&);
template void loop<double, std::complex<double>>(const bindings::Task&, const Strided&,
                                                 const Options&);

}  // namespace coscos::python
