#pragma once

#include "coscos/method.hpp"

// What <coscos/device.cuh> gives inside a kernel, for one element.
struct Inlined {
  coscos::Outer outer;
  coscos::Inner inner;
  double amplitude, depth, frequency, phase, carrier, offset, lower, upper;

  double core = 0, integral = 0, expi_mean[2] = {};
};

void run_users_kernel(Inlined* element);
