// Includes Python's and NumPy's headers. Only module.cpp defines NumPy's tables of functions.
#pragma once

#include <Python.h>

#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#define PY_ARRAY_UNIQUE_SYMBOL coscos_array_api
#define PY_UFUNC_UNIQUE_SYMBOL coscos_ufunc_api
#if !defined(COSCOS_IMPORTS_NUMPY)
#define NO_IMPORT_ARRAY
#define NO_IMPORT_UFUNC
#endif
#include <numpy/arrayobject.h>
#include <numpy/arrayscalars.h>
#include <numpy/ufuncobject.h>
