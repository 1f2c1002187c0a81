/* Marks the public interface; everything else in the library is hidden. */
#pragma once

#if !defined(_WIN32)
#define COSCOS_API __attribute__((visibility("default")))
#elif defined(COSCOS_BUILDING_DLL)
#define COSCOS_API __declspec(dllexport)
#else
#define COSCOS_API
#endif

/* Marks a public C++ function whose arguments include a struct that may grow, such as Options or
   Values. The tag is part of the symbol's name, and it changes whenever one of those structs does.
   The loader then rejects a program that was built with the old layout. */
#define COSCOS_VERSIONED_API COSCOS_API __attribute__((abi_tag("v2")))

/* The same for a function whose signature includes FitOptions or a PeriodicView. Those have a tag
   of their own, so that a change to them spares the programs that do not use them. */
#define COSCOS_PERIODIC_API COSCOS_API __attribute__((abi_tag("v3")))
