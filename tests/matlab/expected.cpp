// Writes, as raw doubles, what the C++ interface gives for the calls in run_tests.m.
#include <coscos/coscos.hpp>

#include <cmath>
#include <cstdio>

namespace {

// `fill` writes the results.
template <class T = double, class Fill>
void write(std::size_t count, Fill fill) {
  std::vector<T> out(count);
  fill(std::span(out));
  std::fwrite(out.data(), sizeof(T), count, stdout);
}

}  // namespace

int main() {
  using namespace coscos;
  using Complex = std::complex<double>;
  std::vector<double> x, depth, small, power;
  for (int i = -20'000; i <= 20'000; ++i) {
    x.push_back(i / 4096.0);
    depth.push_back(3 * x.back());
    small.push_back(std::abs(x.back()) / 8);
    power.push_back(i % 2 == 0 ? 2 : 3);
  }
  const std::size_t n = x.size();
  const Composite f{Outer::expi, Inner::sin, 2, depth, 4, 5, 6, 7};

  write(n, [&](auto out) { integrate(std::vector(n, 1.0), x, out, {Method::c2}); });
  write(n, [&](auto out) {
    for (std::size_t i = 0; i < n; ++i) out[i] = integrate(1.0F, static_cast<float>(x[i]));
  });
  write(n, [&](auto out) { upper_limit(1, x, out, {Method::c2}); });
  write(n, [&](auto out) { antiderivative(x, out); });
  write(n, [&](auto out) { derivative(x, out, {Method::c1}); });
  write<Complex>(n, [&](auto out) { integrate(f, x, 1, out); });
  write<Complex>(n, [&](auto out) { mean(f, x, 1, out); });
  write<Complex>(n, [&](auto out) { expectation(f, {Density::laplace, x, 0.5}, out); });
  write(n, [&](auto out) { vonmises::probability(x, 1, 3, 0.5, out); });
  using Batch = Backend (*)(Values, Values, Values, std::span<double>, const Options&);
  for (const Batch each : std::initializer_list<Batch>{
           vonmises::pdf, vonmises::logpdf, vonmises::cdf, vonmises::sf, vonmises::logcdf,
           vonmises::logsf, vonmises::ppf, vonmises::isf}) {
    write(n, [&](auto out) { each(small, 3, 0.5, out, {}); });
  }
  x.pop_back();
  power.pop_back();
  write<Complex>(x.size() / 2 * 36, [&](auto out) {
    correlation({3, 2, 0.5, 0.75}, {Density::uniform, x, 0.25, 0.5, 0.125, power, 2}, out);
  });
}
