// What check_code.cmake must reject.
__global__ void fusable(double* x) { x[0] = x[1] * x[2]; }
