#include "common/matrices.hpp"

#include <cmath>
#include <memory>

#include "common/task.hpp"

namespace coscos::bindings {
namespace {

constexpr std::size_t most_values = std::size_t{1} << 17;
constexpr std::size_t most_entries = std::size_t{1} << 17;

// The library sees only one piece at a time. So we first show it any spread that it would refuse,
// before a piece is written.
void check_spread(const Matrices& call, Expanded<double>& deviations) {
  const std::size_t count = deviations.is_once() ? 1 : call.count * call.clusters;
  for (std::size_t first = 0; first < count; first += most_values) {
    const std::size_t size = std::min(most_values, count - first);
    const Operand<double> piece = deviations.read(first, size);
    for (std::size_t i = 0; i < size; ++i) {
      const double each = Strided{piece.data, size, piece.stride}[i];
      if (!(each > 0 && std::isfinite(each))) continue;
      correlation(call.array, {.elevation_deviation = each}, {}, Settings::options());
      return;
    }
  }
}

}  // namespace

void Matrices::check() const {
  correlation(array, {.clusters = clusters}, {}, Settings::options());
}

void Matrices::run(std::span<Expanded<double>> inputs, const Destination& out) const {
  const Function& function = correlation_function();
  const std::size_t entries = array.columns * array.rows * array.columns * array.rows;
  std::size_t step =
      std::ranges::all_of(inputs, &Expanded<double>::is_strided) ? count : most_values / clusters;
  if (out.whole == nullptr) step = std::min(step, most_entries / entries);
  step = std::clamp<std::size_t>(step, 1, count);
  if (step < count) check_spread(*this, inputs[function.place_of("elevation_deviation")]);

  // The buffer is not zeroed, because that would take as long as computing a matrix.
  const std::unique_ptr<double[]> room(new double[out.whole == nullptr ? 2 * step * entries : 0]);
  auto* buffer = reinterpret_cast<std::complex<double>*>(room.get());
  for (std::size_t first = 0; first < count; first += step) {
    const std::size_t size = std::min(step, count - first);
    Operands<double> operands{};
    for (std::size_t k = 0; k < inputs.size(); ++k) {
      operands[k] = inputs[k].read(first * clusters, size * clusters);
    }
    const Choices choices{.density = density};
    const Call<double> c{function, choices,         operands.data(),
                         nullptr,  size * clusters, Settings::options()};
    const std::span results(out.whole == nullptr ? buffer : out.whole + first * entries,
                            size * entries);
    correlation(array,
                {density, c["azimuth"], c["azimuth_deviation"], c["elevation"],
                 c["elevation_deviation"], c["power"], clusters},
                results, c.options, poll);
    if (out.whole == nullptr) out.write(first * entries, results);
  }
}

}  // namespace coscos::bindings
