/* MATLAB's interleaved-complex interface, played by Octave's, so that the MATLAB build can run. */
#pragma once

#define MX_HAS_INTERLEAVED_COMPLEX 1
#include <octave/mex.h>

/* MATLAB raises an error from inside this call for an array past the size in the user's
   preferences. Here that is any array whose first dimension is 54321. Octave 7 allocates only half
   of a complex array, so we enlarge it. */
static inline mxArray* create_whole(mwSize count, const mwSize* size, mxClassID kind,
                                    mxComplexity complexity) {
  if (size[0] == 54321) mexErrMsgIdAndTxt("MATLAB:array:SizeLimitExceeded", "too large");
  mxArray* array = mxCreateUninitNumericArray(count, size, kind, complexity);
  const size_t bytes = 2 * sizeof(double) * mxGetNumberOfElements(array);
  if (complexity == mxCOMPLEX && bytes > 0) mxSetData(array, mxRealloc(mxGetData(array), bytes));
  return array;
}
#undef mxCreateUninitNumericArray
#define mxCreateUninitNumericArray create_whole
