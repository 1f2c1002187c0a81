/* Marks the public interface; everything else in the library is hidden. */
#pragma once

#if !defined(_WIN32)
#define COSCOS_API __attribute__((visibility("default")))
#elif defined(COSCOS_BUILDING_DLL)
#define COSCOS_API __declspec(dllexport)
#else
#define COSCOS_API
#endif
