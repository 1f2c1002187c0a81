/* From C: two integrals of cos(cos x), then the Bessel function J0 as a mean over a period.
     cc bessel.c $(pkg-config --cflags --libs coscos) */
#include <coscos/coscos.h>

#include <stdio.h>

static int is_near(double value, double right) {
  return value - right < 1e-14 && right - value < 1e-14;
}

int main(void) {
  const double lower[] = {0, 0};
  const double upper[] = {1, 3.141592653589793};
  const double depths[] = {0, 2};
  coscos_composite f = {0};
  f.depth.data = depths;
  f.depth.count = 2;

  double integrals[2];
  double means[2];
  if (coscos_integrate_f64(lower, upper, integrals, 2, NULL) != COSCOS_OK ||
      coscos_composite_mean_f64(&f, lower, upper, means, 2, NULL) != COSCOS_OK) {
    fprintf(stderr, "%s\n", coscos_last_error());
    return 1;
  }
  printf("from 0 to 1: %.15f\nJ0(2): %.15f\n", integrals[0], means[1]);
  return is_near(integrals[0], 0.65978105360122196) && is_near(means[1], 0.22389077914123567) ? 0
                                                                                              : 1;
}
