/* MATLAB's interleaved-complex interface, played by Octave's, so that the MATLAB build can run. */
#pragma once

#define MX_HAS_INTERLEAVED_COMPLEX 1
#include <octave/mex.h>

/* Octave 7 allocates half of a complex array. */
static inline mxArray* create_whole(mwSize count, const mwSize* size, mxClassID kind,
                                    mxComplexity complexity) {
  mxArray* array = mxCreateUninitNumericArray(count, size, kind, complexity);
  const size_t bytes = 2 * sizeof(double) * mxGetNumberOfElements(array);
  if (complexity == mxCOMPLEX && bytes > 0) mxSetData(array, mxRealloc(mxGetData(array), bytes));
  return array;
}
#undef mxCreateUninitNumericArray
#define mxCreateUninitNumericArray create_whole
