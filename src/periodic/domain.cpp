#include "periodic/domain.hpp"

#include <algorithm>
#include <numbers>
#include <stdexcept>

#include "platform/digits.hpp"

namespace coscos::periodic {

int unit_exponent(double size) {
  // A piece of a fit is at least 2^-50 periods long, and its coefficients hold the 7th power of
  // that.
  const bool is_ordinary = size == 0 || (0x1p-64 <= size && size < 0x1p65);
  return is_ordinary ? 0 : std::clamp(std::ilogb(size) & ~1, -1022, 1022);
}

Domain::Domain(double origin_as_given, double period_as_given)
    : given_origin(origin_as_given), given_period(period_as_given) {
  const auto refuse = [&](const std::string& advice) {
    throw std::invalid_argument("period is " + digits_of(given_period) + advice);
  };
  if (!(given_period > 0 && std::isfinite(given_period)))
    refuse("; expected a positive finite number");
  if (!std::isfinite(given_origin + given_period)) {
    throw std::invalid_argument("origin is " + digits_of(given_origin) +
                                "; expected a number for which origin + period is finite");
  }
  if (!std::isnormal(given_period))
    refuse(", which is too small to resolve; measure x in a smaller unit");
  exponent = unit_exponent(given_period);
  origin = scaled(given_origin);
  period = scaled(given_period);
  grain = eps * (std::abs(origin) + period);
  constexpr double least_grains = 4096;
  if (!(period > least_grains * grain)) {
    refuse(", which is too small to resolve beside the origin " + digits_of(given_origin) +
           "; subtract the origin from x");
  }

  constexpr double pi_low = 0x1.1a62633145c07p-53;
  int doublings = 0;
  const bool is_pi = std::frexp(period, &doublings) == std::numbers::pi / 4;
  period_low = is_pi ? pi_low * (period / std::numbers::pi) : 0;
  end = origin + period;
  const double period_part = end - origin;
  end_low = (origin - (end - period_part)) + (period - period_part) + period_low;
}

}  // namespace coscos::periodic
