// Evaluates C2 for ten million interleaved pairs, and checks a sample against the reference.
#include <coscos/coscos.hpp>

#include <chrono>
#include <iostream>
#include <random>
#include <vector>

struct Pair {
  double lower, upper;
};

int main() {
  using coscos::Method;
  using coscos::Strided;
  constexpr std::size_t count = 10'000'000;

  std::mt19937_64 engine(1);
  std::uniform_real_distribution<double> limit(-100, 100);
  std::vector<Pair> pairs(count);
  for (Pair& pair : pairs) pair = {limit(engine), limit(engine)};
  std::vector<double> results(count);

  // A stride of 2 reads the limits where they are. By default, the widest back end runs.
  const auto start = std::chrono::steady_clock::now();
  const coscos::Backend backend =
      coscos::integrate(Strided{&pairs[0].lower, count, 2}, Strided{&pairs[0].upper, count, 2},
                        results, {.method = Method::c2});
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
  std::cout << count << " integrals in " << time.count() << " ms, on " << name(backend) << '\n';

  // Quadrature is far slower, so longer strides select every thousandth pair for it.
  constexpr std::ptrdiff_t step = 1000;
  constexpr std::size_t sample = count / step;
  const coscos::reference::Verdict verdict = coscos::reference::verify(
      Strided{&pairs[0].lower, sample, 2 * step}, Strided{&pairs[0].upper, sample, 2 * step},
      Strided{results.data(), sample, step}, {.method = Method::c2});
  std::cout << "a sample of " << sample << ' ' << verdict << '\n';
  return verdict ? 0 : 1;
}
