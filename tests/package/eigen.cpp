// The arrays of the real Eigen, in every family. It exits with the number of checks that failed.
#include <coscos/coscos.hpp>

#include <Eigen/Core>

#include <cstdio>
#include <vector>

namespace {

using Eigen::ArrayXd;
using Eigen::MatrixXd;

int failures = 0;
#define CHECK(...) ((__VA_ARGS__) ? 0 : (std::puts("Failed: " #__VA_ARGS__), ++failures))

template <class A>
concept Input = requires(A a, ArrayXd out) {
  coscos::derivative(a, out);
};
template <class A>
concept Output = requires(ArrayXd x, A&& a) {
  coscos::derivative(x, std::forward<A>(a));
};

using Row = decltype(MatrixXd().row(0));
using Block = decltype(MatrixXd().block(0, 0, 2, 2));
using Padded = Eigen::Map<MatrixXd, 0, Eigen::OuterStride<>>;
static_assert(Input<Row> && !Output<Row>);
static_assert(!Input<Block> && !Output<Block> && !Input<Padded> && !Input<Eigen::Ref<MatrixXd>>);
static_assert(Input<Eigen::Map<const MatrixXd>> && Output<Eigen::Map<MatrixXd>>);
static_assert(Output<ArrayXd&> && !Output<const ArrayXd&> && !Output<ArrayXd>);
static_assert(Output<Eigen::Ref<ArrayXd>> && !Input<Eigen::ArrayXf> && !Input<Eigen::ArrayXi>);

template <class In, class Out>
bool are_integrals(const In& upper, const Out& out) {
  return (upper.unaryExpr([](auto x) { return coscos::integrate(decltype(x){1}, x); }).reshaped() ==
          out.reshaped())
      .all();
}

void check_layouts() {
  MatrixXd table = MatrixXd::Random(5, 5);
  const ArrayXd ones = ArrayXd::Ones(5);
  ArrayXd out(5);
  coscos::integrate(ones, table.row(1), out);
  CHECK(are_integrals(table.row(1).array(), out));
  coscos::integrate(1, table.diagonal(), out, {.threads = 1});
  CHECK(are_integrals(table.diagonal().array(), out));
  coscos::integrate(std::vector(5, 1.0), table.col(0), table.col(1));
  CHECK(are_integrals(table.col(0).array(), table.col(1).array()));
  const Eigen::Index count = 5;
  coscos::integrate(1, coscos::Strided{table.data(), count, 2}, out);
  CHECK(out[4] == coscos::integrate(1, table(3, 1)));

  const Eigen::ArrayXXf floats = Eigen::ArrayXXf::Random(3, 4);
  Eigen::ArrayXXf results(3, 4);
  coscos::integrate(1, floats, results);
  CHECK(are_integrals(floats, results));
  CHECK(coscos::reference::check(1, floats, results).max_error < 1e-6);
  CHECK(coscos::reference::verify(1, floats, results).passed);
}

void check_families() {
  const ArrayXd x = ArrayXd::LinSpaced(4, 1, 2);
  ArrayXd out(4);
  Eigen::ArrayXcd complexes(4);
  coscos::mean({.depth = x}, 0, x, out);
  CHECK(out[3] == coscos::mean({.depth = 2}, 0, 2));
  const coscos::Composite wave{.outer = coscos::Outer::expi, .depth = x};
  coscos::integrate(wave, 0, x, complexes);
  CHECK(coscos::reference::check(wave, 0, x, complexes).max_error < 1e-10);
  CHECK(coscos::reference::verify(wave, 0, x, complexes).passed);
  coscos::expectation({}, {.centre = x}, out);
  CHECK(out[3] == coscos::expectation({}, {.centre = 2}));
  coscos::vonmises::cdf(x, x, 0, out);
  CHECK(out[3] == coscos::vonmises::cdf(2, 2));
  upper_limit(coscos::Periodic::steps(x, ArrayXd::Ones(4).eval(), 3), 0, x, out);
  CHECK(out[3] == 2);
  const Eigen::ArrayXi which = Eigen::ArrayXi::LinSpaced(4, 3, 0);
  integrate(coscos::PeriodicArray::steps({0}, x, 4, 1), which, 0, 1, out);
  CHECK(out[0] == x[3]);

  // With no spread, R[1, 0] is exp(i pi sin X) in either order of storage.
  const std::complex<double> right = std::polar(1.0, M_PI * std::sin(0.5));
  Eigen::MatrixXcd by_columns(3, 3);
  Eigen::Matrix<std::complex<double>, 3, 3, Eigen::RowMajor> by_rows;
  coscos::correlation({3}, {.azimuth = 0.5}, by_columns);
  coscos::correlation({3}, {.azimuth = 0.5}, by_rows);
  CHECK(std::abs(by_columns(1, 0) - right) < 1e-14 && by_columns == by_rows);
}

}  // namespace

int main() {
  check_layouts();
  check_families();
  return failures;
}
