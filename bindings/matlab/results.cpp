#include "results.hpp"

#include <new>

#include "memory.hpp"

namespace coscos::matlab {

mxArray* make_result(const Size& size, mxClassID kind, mxComplexity complexity,
                     const std::function<std::string()>& cause) {
  const double each = (kind == mxSINGLE_CLASS ? 4 : 8) * (complexity == mxCOMPLEX ? 2 : 1);
  Size filled = size;  // The other dimensions of an empty array must fit too.
  std::ranges::replace(filled, 0U, 1U);
  const double copies = is_octave ? 2 : 1;  // Octave copies a result when the call returns.
  mxArray* result = nullptr;
  const auto create = [&] {
    if (count_of(filled) > PTRDIFF_MAX) throw std::bad_alloc();
    std::vector<mwSize> dimensions(size.begin(), size.end());
    result = mxCreateUninitNumericArray(static_cast<mwSize>(size.size()), dimensions.data(), kind,
                                        complexity);
  };
  allocate(copies * each * static_cast<double>(count_of(size)), std::ref(create),
           [&] { return "the result would be " + text_of(size) + ", from " + cause(); });
  return result;
}

bindings::Destination destination_of(mxArray* result) {
#if MX_HAS_INTERLEAVED_COMPLEX
  return {reinterpret_cast<std::complex<double>*>(mxGetComplexDoubles(result)), {}};
#else
  return {nullptr, [re = mxGetPr(result), im = mxGetPi(result)](std::size_t first, auto values) {
            const auto* parts =
                // Plain doubles let the loop vectorise.
                reinterpret_cast<const double*>(values.data());
            for (std::size_t i = 0; i < values.size(); ++i) {
              re[first + i] = parts[2 * i];
              im[first + i] = parts[2 * i + 1];
            }
          }};
#endif
}

}  // namespace coscos::matlab
