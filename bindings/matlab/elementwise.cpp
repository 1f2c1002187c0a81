// Calls any elementwise function of the list.
#include "calls.hpp"
#include "error.hpp"
#include "inputs.hpp"
#include "results.hpp"

namespace coscos::matlab {
namespace {

using bindings::Task;

// A chunk is large enough to share among threads, and small enough to stay in the cache.
constexpr std::size_t chunk = std::size_t{1} << 14;

// Returns the task's plain form, if each input that it lacks is one number at its default.
Task simplest(const Task& task, const Arguments& arguments) {
  const std::optional<Task> plain = task.plain();
  if (!plain) return task;
  for (const bindings::Input& in :
       std::span(task.function->inputs).subspan(plain->function->inputs.size())) {
    const mxArray* given = arguments[in.name];
    if (given == nullptr) continue;
    if (mxGetNumberOfElements(given) != 1 ||
        Numbers<double>(in.name, given).values()[0] != in.by_default) {
      return task;
    }
  }
  return *plain;
}

// As in NumPy, the result is single if some input is single, and no other input is an array that
// single cannot hold.
bool keeps_single(const Task& task, const Arguments& arguments) {
  if (task.function->floats == nullptr) return false;
  bool any = false;
  for (const bindings::Input& in : task.function->inputs) {
    const mxArray* given = arguments[in.name];
    if (given == nullptr) continue;
    check_numeric(in.name, given);
    any = any || mxIsSingle(given);
    if (!mxIsSingle(given) && mxGetElementSize(given) > 2 && mxGetNumberOfElements(given) != 1)
      return false;
  }
  return any;
}

// Checks all elements before any is computed. The index in a message counts from 1, as the host
// does.
void check_limits(const Task& task, const Inputs<double>& inputs) {
  for (std::size_t k = 0; k < inputs.each.size(); ++k) {
    const std::optional<bindings::Limit>& limit = task.function->inputs[k].limit;
    if (!limit) continue;
    const std::span<const double> values = inputs.each[k].values();
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (limit->allows(task.choices.method, values[i])) continue;
      try {
        limit->check(task.choices.method, values[i]);
      } catch (const std::invalid_argument& error) {
        const std::string index = values.size() == 1 ? "" : '(' + std::to_string(i + 1) + ')';
        throw std::invalid_argument(
            std::string(error.what()).insert(inputs.each[k].name().size(), index));
      }
    }
  }
}

template <class T>
mxArray* evaluate(const Task& task, const Arguments& arguments) {
  const Inputs<T> inputs(*task.function, arguments);
  if constexpr (std::is_same_v<T, double>) check_limits(task, inputs);
  const bool complex = task.choices.is_complex();
  mxArray* result =
      make_result(inputs.size, std::is_same_v<T, float> ? mxSINGLE_CLASS : mxDOUBLE_CLASS,
                  complex ? mxCOMPLEX : mxREAL, [&] { return inputs.arrays(); });
  const std::size_t count = count_of(inputs.size);
  if (count == 0) return result;

  const bindings::Destination pieces = complex ? destination_of(result) : bindings::Destination{};
  T* whole = static_cast<T*>(complex ? static_cast<void*>(pieces.whole) : mxGetData(result));
  std::vector<bindings::Expanded<T>> in = inputs.expanded();
  const bool in_place =
      whole != nullptr && std::ranges::all_of(in, &bindings::Expanded<T>::is_strided);
  const std::size_t step = in_place ? count : std::min(count, chunk);

  std::vector<std::complex<double>> buffer(whole == nullptr ? step : 0);
  for (std::size_t first = 0; first < count; first += step) {
    const std::size_t size = std::min(step, count - first);
    bindings::Operands<T> operands{};
    for (std::size_t k = 0; k < in.size(); ++k) operands[k] = in[k].read(first, size);
    T* out =
        whole == nullptr ? reinterpret_cast<T*>(buffer.data()) : whole + first * (complex ? 2 : 1);
    task.run(operands, out, size, bindings::Settings::options());
    if (whole == nullptr) pieces.write(first, std::span(buffer).first(size));
  }
  return result;
}

}  // namespace

mxArray* call_elementwise(const bindings::Function& function, Given given) {
  const Arguments arguments(Signature{}.add(function), given);
  const Task chosen{&function, arguments.choices(function)};
  chosen.check();
  const Task task = simplest(chosen, arguments);
  return keeps_single(task, arguments) ? evaluate<float>(task, arguments)
                                       : evaluate<double>(task, arguments);
}

}  // namespace coscos::matlab
