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

// A chunk is large enough to share among threads, and small enough to stay in the cache.
constexpr std::size_t chunk = std::size_t{1} << 14;

// An input of a loop, whose elements are of type Stored. The library reads it in place, with its
// stride, unless it must be converted to T or overlaps the output.
template <class Stored, class T>
class Source {
 public:
  Source() = default;
  template <class Out>
  Source(const LoopArrays& arrays, std::size_t index, const Out* out, std::ptrdiff_t out_stride)
      : data_(arrays.data[index]), stride_(arrays.count == 1 ? 0 : arrays.stride[index]) {
    // NumPy lets an input run ahead of the output in the same memory, as in f(x[1:], out=x[:-1]).
    const auto* first_out = reinterpret_cast<const char*>(out);
    const bool is_out = data_ == first_out && stride_ == sizeof(T) && sizeof(Out) == sizeof(T);
    const std::less<> before;
    const auto last = static_cast<std::ptrdiff_t>(arrays.count) - 1;
    const bool overlaps =
        before(std::min(at(0), at(last), before), first_out + last * out_stride + sizeof(Out)) &&
        before(first_out, std::max(at(0), at(last), before) + sizeof(Stored));
    in_place_ = stride_ == 0 || (std::is_same_v<Stored, T> && stride_ % number_bytes == 0 &&
                                 (is_out || !overlaps || out_stride != sizeof(Out)));
  }

  [[nodiscard]] bool in_place() const { return in_place_; }

  // The result is valid until the next call.
  bindings::Operand<T> read(std::size_t first, std::size_t count) {
    const auto begin = static_cast<std::ptrdiff_t>(first);
    if (stride_ == 0) return {&(once_ = value(0)), 0};
    if (in_place_) return {reinterpret_cast<const T*>(at(begin)), stride_ / number_bytes};
    buffer_.resize(count);
    for (std::ptrdiff_t i = begin; T & each : buffer_) each = value(i++);
    return {buffer_.data(), 1};
  }

 private:
  static constexpr std::ptrdiff_t number_bytes = sizeof(T);

  [[nodiscard]] const char* at(std::ptrdiff_t i) const { return data_ + i * stride_; }
  [[nodiscard]] T value(std::ptrdiff_t i) const {
    return static_cast<T>(*reinterpret_cast<const Stored*>(at(i)));
  }

  const char* data_ = nullptr;
  std::ptrdiff_t stride_ = 0;
  bool in_place_ = false;
  T once_ = 0;
  std::vector<T> buffer_;
};

// Repeats a call that the library refused, with NaN in place of each value that is past its limit.
template <class T>
void run_leniently(const bindings::Task& task, bindings::Operands<T> in, T* out, std::size_t count,
                   const Options& options) {
  std::array<std::vector<T>, bindings::Function::max_inputs> kept;
  for (std::size_t k = 0; k < task.function->inputs.size(); ++k) {
    const std::optional<bindings::Limit>& limit = task.function->inputs[k].limit;
    if (!limit) continue;
    const Strided<T> given{in[k].data, in[k].stride == 0 ? 1 : count, in[k].stride};
    for (std::size_t i = 0; i < given.size; ++i) {
      kept[k].push_back(limit->allows(task.choices.method, given[i]) ? given[i] : NAN);
    }
    in[k] = {kept[k].data(), given.stride == 0 ? 0 : 1};
  }
  task.run(in, out, count, options);
}

}  // namespace

template <class In, class Out>
void loop(const bindings::Task& task, const LoopArrays& arrays, const Options& options) {
  using T = decltype(std::real(Out{}));
  if (arrays.count == 0) return;
  const std::size_t inputs = task.function->inputs.size();
  auto* const out = reinterpret_cast<Out*>(arrays.data[inputs]);
  const std::ptrdiff_t out_stride = arrays.count == 1 ? sizeof(Out) : arrays.stride[inputs];
  const bool out_is_contiguous = out_stride == sizeof(Out);

  std::array<Source<In, T>, bindings::Function::max_inputs> in;
  bool in_place = out_is_contiguous;
  for (std::size_t k = 0; k < inputs; ++k) {
    in[k] = {arrays, k, out, out_stride};
    in_place = in_place && in[k].in_place();
  }

  const std::size_t step = in_place ? arrays.count : std::min(chunk, arrays.count);
  std::vector<Out> buffer(out_is_contiguous ? 0 : step);
  for (std::size_t first = 0; first < arrays.count; first += step) {
    const std::size_t count = std::min(step, arrays.count - first);
    bindings::Operands<T> operands{};
    for (std::size_t k = 0; k < inputs; ++k) operands[k] = in[k].read(first, count);
    T* results = reinterpret_cast<T*>(out_is_contiguous ? out + first : buffer.data());
    try {
      task.run(operands, results, count, options);
    } catch (const std::invalid_argument&) {
      run_leniently(task, operands, results, count, options);
    }
    for (std::size_t i = 0; i < count && !out_is_contiguous; ++i) {
      const std::ptrdiff_t offset = static_cast<std::ptrdiff_t>(first + i) * out_stride;
      std::memcpy(arrays.data[inputs] + offset, &buffer[i], sizeof(Out));
    }
  }
}

template void loop<long long, double>(const bindings::Task&, const LoopArrays&, const Options&);
template void loop<float, float>(const bindings::Task&, const LoopArrays&, const Options&);
template void loop<double, double>(const bindings::Task&, const LoopArrays&, const Options&);
template void loop<double, std::complex<double>>(const bindings::Task&, const LoopArrays&,
                                                 const Options&);

}  // namespace coscos::python
