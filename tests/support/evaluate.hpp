// The library's results as vectors, from batch calls and from scalar calls.
#pragma once

#include <vector>

#include "coscos/coscos.hpp"
#include "support/intervals.hpp"

namespace support {

template <class T>
std::vector<T> integrals(const Intervals<T>& intervals, const coscos::Options& options = {}) {
  std::vector<T> out(intervals.size());
  coscos::integrate(intervals.lower, intervals.upper, out, options);
  return out;
}

template <class T>
std::vector<T> antiderivatives(const std::vector<T>& x, const coscos::Options& options = {}) {
  std::vector<T> out(x.size());
  coscos::antiderivative(x, out, options);
  return out;
}

template <class T>
std::vector<T> derivatives(const std::vector<T>& x, const coscos::Options& options = {}) {
  std::vector<T> out(x.size());
  coscos::derivative(x, out, options);
  return out;
}

template <class T>
std::vector<T> scalar_integrals(const Intervals<T>& intervals, coscos::Method method = {}) {
  std::vector<T> out(intervals.size());
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = coscos::integrate(intervals.lower[i], intervals.upper[i], method);
  }
  return out;
}

// Every pair of special values, each followed by an ordinary interval.
template <class T>
Intervals<T> with_special_values(Intervals<T> intervals) {
  using Limits = std::numeric_limits<T>;
  std::vector<T> values;
  for (const T x : {T(0), Limits::denorm_min(), T(1), T(1e20), Limits::max(), Limits::infinity(),
                    Limits::quiet_NaN()}) {
    values.insert(values.end(), {x, -x});
  }
  for (const T lower : values) {
    for (const T upper : values) {
      intervals.add(lower, upper);
      intervals.add(T(0.25), static_cast<T>(intervals.size() % 100) / 16);
    }
  }
  return intervals;
}

}  // namespace support
