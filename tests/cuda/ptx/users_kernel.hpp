#pragma once

#include "coscos/periodic_view.hpp"

// What <coscos/device.cuh> gives inside a kernel, for one element.
struct Inlined {
  coscos::Outer outer;
  coscos::Inner inner;
  double amplitude, depth, frequency, phase, carrier, offset, lower, upper;

  double core = 0, inverse = 0, integral = 0, expi_mean[2] = {};
  double expectation = 0;           // Laplace, with the limits for the centre and the deviation
  double expi_expectation[2] = {};  // normal, likewise
  double von_mises[15] = {};        // with the depth for kappa, and a quarter for p
};

// Both pointers are to device memory. The second kernel reads two numbers and writes four. It
// returns whether its launch succeeded.
void run_users_kernel(Inlined* element);
bool run_users_periodic_kernel(coscos::PeriodicView f, double* numbers);
