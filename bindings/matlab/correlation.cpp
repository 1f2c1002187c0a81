// The binding of correlation(). In its result, the dimensions of the batch follow those of a
// matrix.
#include <cmath>

#include "calls.hpp"
#include "error.hpp"
#include "inputs.hpp"
#include "interrupt.hpp"
#include "results.hpp"

namespace coscos::matlab {
namespace {

Numbers<double> one_or_two(std::string_view name, const Arguments& arguments, double by_default) {
  Numbers<double> numbers(name, arguments[name], by_default);
  if (const std::size_t count = numbers.values().size(); count == 1 || count == 2) return numbers;
  throw Error("coscos:size",
              std::string(name) + " is " + text_of(numbers.size()) +
                  "; expected one number, or one for the columns and one for the rows");
}

std::size_t antennas_of(double count) {
  if (count >= 1 && count <= 0x1p53 && count == std::floor(count))
    return static_cast<std::size_t>(count);
  throw std::invalid_argument("antennas must be whole numbers, each 1 or more");
}

AntennaArray array_of(const Arguments& arguments) {
  const Numbers<double> antennas = one_or_two("antennas", arguments, 1);
  const Numbers<double> spacing = one_or_two("spacing", arguments, AntennaArray{}.column_spacing);
  return {antennas_of(antennas.values().front()),
          antennas.values().size() == 2 ? antennas_of(antennas.values().back()) : 1,
          spacing.values().front(), spacing.values().back()};
}

// Returns the dimension that is summed, counted from 1, or 0 if none is.
std::size_t cluster_dim_of(const Arguments& arguments) {
  const Numbers<double> given("cluster_dim", arguments["cluster_dim"], 1);
  const double dim = given.values().size() == 1 ? given.values()[0] : -1;
  if (!(dim >= 0 && dim <= 0x1p53 && dim == std::floor(dim))) {
    throw std::invalid_argument("cluster_dim must be one whole number: a dimension, or 0 for none");
  }
  return arguments["power"] == nullptr ? 0 : static_cast<std::size_t>(dim);
}

}  // namespace

mxArray* call_correlation(Given given) {
  const bindings::Function& function = bindings::correlation_function();
  const Arguments arguments(Signature{{"antennas"}, {"spacing", "cluster_dim"}, 1}.add(function),
                            given);
  bindings::Matrices matrices{array_of(arguments), arguments.choices(function).density, 1, 0};
  const Inputs<double> inputs(function, arguments);

  Size size = inputs.size;
  const std::size_t cluster_dim = cluster_dim_of(arguments);
  if (cluster_dim >= 1 && cluster_dim <= size.size()) {
    matrices.clusters = size[cluster_dim - 1];
    size.erase(size.begin() + static_cast<std::ptrdiff_t>(cluster_dim - 1));
  }
  if (size.size() == 2 && size.front() == 1) size.erase(size.begin());  // A row counts as a column.
  matrices.count = count_of(size);
  if (matrices.clusters == 0) {
    throw Error("coscos:size", "with power, dimension " + std::to_string(cluster_dim) +
                                   " holds the clusters, but it is empty");
  }
  const std::size_t side = count_of({matrices.array.columns, matrices.array.rows});
  size.insert(size.begin(), {side, side});
  // The library's errors take priority, unless the matrix is too large for any memory. We report
  // that case ourselves.
  if (count_of({side, side, sizeof(std::complex<double>)}) < PTRDIFF_MAX / 2) matrices.check();
  mxArray* result = make_result(size, mxDOUBLE_CLASS, mxCOMPLEX, [&] {
    return "antennas" + (inputs.arrays().empty() ? "" : ", " + inputs.arrays());
  });
  if (matrices.count == 0) return result;

  // The host stores a matrix by columns. Negating both spacings gives the transpose, bit for bit.
  matrices.array.column_spacing *= -1;
  matrices.array.row_spacing *= -1;
  std::vector<bindings::Expanded<double>> expanded =
      inputs.expanded(cluster_dim == 0 ? 0 : cluster_dim - 1);
  matrices.poll = check_for_interrupt;
  matrices.run(expanded, destination_of(result));
  return result;
}

}  // namespace coscos::matlab
