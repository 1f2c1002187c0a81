// The type of the inputs of the families that compute only in double.
#pragma once

#include "coscos/integrate.hpp"
#include "coscos/strided.hpp"  // IWYU pragma: export

namespace coscos {

/// One number for all elements, or an array or a Strided<double> with one number per element.
class Values : public BasicValues<double> {
 public:
  using BasicValues::BasicValues;
};

}  // namespace coscos
