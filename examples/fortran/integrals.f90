! From Fortran, through the C interface.
!   gfortran integrals.f90 $(pkg-config --libs coscos)
program integrals
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_size_t
  implicit none

  type, bind(c) :: coscos_options
    integer(c_int) :: method = 0, backend = 0, threads = 0, fallback = 0, reserved(12) = 0
  end type

  interface
    integer(c_int) function coscos_integrate_f64(lower, upper, out, count, options) bind(c)
      import
      real(c_double), intent(in) :: lower(*), upper(*)
      real(c_double), intent(out) :: out(*)
      integer(c_size_t), value :: count
      type(coscos_options), intent(in) :: options
    end function
  end interface

  real(c_double), parameter :: lower(2) = [0, 2], upper(2) = [1, 1]
  real(c_double), parameter :: right(2) = [0.65978105360122196d0, -0.95880244337406454d0]
  real(c_double) :: out(2)

  if (coscos_integrate_f64(lower, upper, out, size(out, kind=c_size_t), &
                           coscos_options(threads=1)) /= 0) error stop 'coscos refused the call'
  print '(f19.15)', out
  if (.not. all(abs(out - right) < 1d-15)) error stop 'wrong result'
end program
