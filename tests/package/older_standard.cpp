// A C++17 program that uses only the C header. Linking coscos::c must not change its standard.
#include <coscos/coscos.h>

#include <cmath>

static_assert(__cplusplus == 201703L);

int main() { return std::abs(coscos_integrate_one(0, 1, 0) - 0.659781053601222) < 1e-15 ? 0 : 1; }
