// The Bessel functions J_n(z), from a high order down to 0, in constant memory. This is Miller's
// backward recurrence (DLMF 3.6(iii) and 10.74(iv)).
//
// All the values carry the same unknown factor. At the end, the identity
// J_0 + 2 J_2 + 2 J_4 + ... = 1 gives that factor.
#pragma once

#include "coscos/kernel/common/lane.hpp"

namespace coscos::kernel {

// The stored output of the recurrence, for a depth that all elements share. Reading it gives the
// same bits as running the recurrence.
struct BesselCoefficients {
  static constexpr int capacity = 64;
  int top = 0;  // The highest order, or 0 if there are no values.
  double total;
  double values[capacity + 1];  // The orders from 0 to top.
  double over_order[capacity + 1];
};

// The recurrence always starts at a multiple of this order. So only at those orders does it check
// whether a lane starts.
constexpr int order_group = 8;

// Returns an order past which |J_n(z)| < 2^-52 (1 + z), for z >= 0. The true law is z + c z^(1/3).
// We use square roots instead, because they give the same bits on every machine.
template <class V>
COSCOS_INLINE V last_order(const V& z) {
  const V root = sqrt(z);
  return V(order_group) *
         round_product(fma(sqrt(root), V(12), z + root + V(6)), V(1.0 / order_group));
}

// Approximates last_order() cheaply. It is accurate enough to compare the costs of paths.
template <class V>
COSCOS_INLINE V rough_last_order(const V& z) {
  return z + min(fma(z, V(0.25), V(26)), fma(z, V(0.005), V(70)));
}

template <class V>
class Bessel {
 public:
  struct Orders {
    V even, odd;
  };

  // The depth must be finite.
  COSCOS_INLINE Bessel(const V& depth, const BesselCoefficients& stored)
      : stored_(stored.top > 0 ? &stored : nullptr) {
    // Below this depth the recurrence could overflow. There J_1 is linear in the depth, and the
    // higher orders are negligible. So we run it at this depth, and scale the odd orders. That
    // scale also supplies the sign for a negative depth.
    constexpr double least = 0x1p-32;
    odd_scale_ = max(min(depth * V(1 / least), V(1)), V(-1));
    if (stored_ != nullptr) {
      top_ = stored.top;
      total_ = stored.total;
      return;
    }
    const V z = max(abs(depth), V(least));
    two_over_z_ = V(2) / z;
    start_ = last_order(z);
    top_ = largest(start_);
  }

  // Returns the highest starting order of all lanes. Above its own start a lane yields zeros, which
  // change no sum.
  [[nodiscard]] COSCOS_INLINE int top() const { return top_; }

  [[nodiscard]] COSCOS_INLINE const V& odd_scale() const { return odd_scale_; }

  // Returns J_n and J_(n-1) / odd_scale(). Call it with n = top(), top() - 2, ..., 2.
  COSCOS_INLINE Orders next(int n) {
    if (stored_ != nullptr) return {V(stored_->values[n]), V(stored_->values[n - 1])};
    const V order = static_cast<double>(n);
    if (n % order_group == 0) current_ = select(order == start_, V(1), current_);
    const V even = current_;
    const V odd = fma(order * two_over_z_, even, -above_);
    above_ = odd;
    current_ = fma(V(static_cast<double>(n - 1)) * two_over_z_, odd, -even);
    total_ = total_ + even;
    return {even, odd};
  }

  // Like next(), but each value is divided by its order.
  COSCOS_INLINE Orders next_over_order(int n) {
    if (stored_ != nullptr) return {V(stored_->over_order[n]), V(stored_->over_order[n - 1])};
    const Orders j = next(n);
    return {j.even * V(1.0 / n), j.odd * V(1.0 / (n - 1))};
  }

  // After the last call of next(), these two return J_0 and the factor that all the values carry.
  [[nodiscard]] COSCOS_INLINE V zeroth() const {
    return stored_ != nullptr ? V(stored_->values[0]) : current_;
  }
  [[nodiscard]] COSCOS_INLINE V total() const {
    return stored_ != nullptr ? total_ : fma(V(2), total_, current_);
  }

 private:
  V start_ = 0, two_over_z_ = 0, odd_scale_ = 0;
  V current_ = 0, above_ = 0, total_ = 0;
  const BesselCoefficients* stored_;
  int top_ = 0;
};

// Fills empty coefficients, if the depth is small enough. V is a Scalar.
template <class V>
void tabulate_bessel(double depth, BesselCoefficients& stored) {
  if (!all(abs(V(depth)) < V(BesselCoefficients::capacity))) return;
  Bessel<V> bessel(depth, stored);
  Bessel<V> again(depth, stored);
  if (bessel.top() > BesselCoefficients::capacity) return;
  for (int n = bessel.top(); n > 0; n -= 2) {
    const auto orders = bessel.next(n);
    stored.values[n] = orders.even.value;
    stored.values[n - 1] = orders.odd.value;
    const auto divided = again.next_over_order(n);
    stored.over_order[n] = divided.even.value;
    stored.over_order[n - 1] = divided.odd.value;
  }
  stored.values[0] = bessel.zeroth().value;
  stored.total = bessel.total().value;
  stored.top = bessel.top();
}

}  // namespace coscos::kernel
