// The sweeps of plain cos(cos x). Their worst inputs are rows for tests/data/hard_cases.csv.
#include "support/fast_method.hpp"
#include "support/fast_oracle.hpp"
#include "support/inverse.hpp"
#include "sweep/search.hpp"

namespace sweep {
namespace {

using coscos::Method;
constexpr std::array methods{Method::exact, Method::c1, Method::c2};

template <class T>
const std::string precision = std::is_same_v<T, float> ? "float" : "double";

template <class T>
struct Pair {
  T lower, upper;

  friend std::ostream& operator<<(std::ostream& out, const Pair& in) {
    return out << std::hexfloat << precision<T> << ',' << in.lower << ',' << in.upper;
  }
};

template <class T>
Pair<T> hard_pair(Random& random, std::size_t /*index*/) {
  const auto [lower, upper] = support::hard_interval<T>(random);
  return {lower, upper};
}

template <class T>
Pair<T> hard_point(Random& random, std::size_t /*index*/) {
  return {0, support::hard_interval<T>(random).second};
}

template <class T>
void move(Pair<T>& in, Random& random) {
  Pair<T> next = in;
  const bool keeps_width = in.lower != 0 && random.one_in(2);
  nudge(keeps_width || random.one_in(2) ? next.lower : next.upper, random);
  if (keeps_width) next.upper += next.lower - in.lower;
  if (std::isfinite(next.lower) && std::isfinite(next.upper)) in = next;
}

template <class Error>
Errors by_method(Error error) {
  Errors all;
  for (const Method method : methods) all.emplace_back(name(method), error(method));
  return all;
}

template <class T, class Series>
bool sweep_precision(const Series& series, std::size_t pairs) {
  const auto integrals = [&](Pair<T> in) {
    const auto right = series.integral(in.lower, in.upper);
    return by_method([&](Method m) {
      return oracle::ulps(coscos::integrate(in.lower, in.upper, m), right[static_cast<int>(m)]);
    });
  };
  const auto antiderivatives = [&](Pair<T> in) {
    const auto right = series.integral(in.lower, in.upper);
    return by_method([&](Method m) {
      return oracle::ulps(coscos::antiderivative(in.upper, m), right[static_cast<int>(m)]);
    });
  };
  const auto derivatives = [](Pair<T> in) {
    return by_method([&](Method m) {
      return oracle::ulps(coscos::derivative(in.upper, m), oracle::derivative(in.upper, m));
    });
  };
  const auto hard_area = [](Random& /*random*/, std::size_t index) {
    const auto one = support::hard_areas<T>(1, index);
    return Pair<T>{one.lower[0], one.upper[0]};
  };
  const auto inverses = [](Pair<T> in) {
    return by_method([&](Method m) {
      const T upper = coscos::upper_limit(in.lower, in.upper, m);
      return support::share_of_inverse_bound(in.lower, in.upper, upper, m);
    });
  };
  const std::string in = " in " + precision<T>;
  const std::array passed{
      search({"integrate" + in, pairs, 4}, hard_pair<T>, integrals, move<T>),
      search({"antiderivative" + in, pairs / 10, 4}, hard_point<T>, antiderivatives, move<T>),
      search({"derivative" + in, pairs / 200, 4}, hard_point<T>, derivatives, move<T>),
      search({"upper_limit" + in, pairs / 200}, hard_area, inverses, move<T>),
  };
  return std::ranges::count(passed, false) == 0;
}

bool sweep_fast(std::size_t count) {
  const auto draw = [](Random& random, std::size_t index) {
    if (index % 4 == 0) return hard_pair<double>(random, index);
    const auto [lower, upper] = support::interval_for_fast(random);
    return Pair<double>{lower, upper};
  };
  const auto measure = [](Pair<double> in) {
    const double value = coscos::integrate(in.lower, in.upper, Method::fast);
    if (std::isinf(value)) return Errors{};
    return Errors{{"fast", support::share_of_fast_bound(in.lower, in.upper, value)}};
  };
  return search({"integrate in double", count}, draw, measure, move<double>);
}

}  // namespace

bool plain(std::size_t pairs) {
  const std::array passed{sweep_precision<double>(oracle::FourierSeries<long double>(), pairs),
                          sweep_precision<float>(oracle::FourierSeries<double>(), pairs),
                          sweep_fast(pairs / 100)};
  return std::ranges::count(passed, false) == 0;
}

}  // namespace sweep
