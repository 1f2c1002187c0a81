// The ways to make periodic functions: by a fit, from points, and from stored bytes.
#pragma once

#include <vector>

#include "coscos/periodic.hpp"
#include "periodic/pieces.hpp"

namespace coscos::periodic {

// Refuses what fit() would refuse before its first sample.
void check_options(double period, const FitOptions& options);

Pieces fit(const Periodic::Sampler& sampler, double period, const FitOptions& options);

// How a table's points are joined.
enum class Joint { steps, linear, spline, pchip };

// `values` holds `count` functions, one after another. With no count it holds one, and the messages
// do not number it. Every `widest` writer gives the same pieces.
Pieces join(Joint joint, Strided<double> x, Strided<double> values,
            std::optional<std::size_t> count, double period, const RowWriter& widest);

std::vector<std::byte> encode(const Pieces& functions);
Pieces decode(std::span<const std::byte> bytes);

}  // namespace coscos::periodic
