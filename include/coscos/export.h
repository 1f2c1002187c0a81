/* Marks the public interface; everything else in the library is hidden. */
#pragma once

#define COSCOS_API __attribute__((visibility("default")))
