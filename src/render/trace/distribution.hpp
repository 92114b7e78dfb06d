#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sconce::render {

/// The words that shaders/trace/lights.glsl draws from in proportion to the weights. Empty when none is above 0.
std::vector<std::uint32_t> packDistribution(std::span<const float> weights);

} // namespace sconce::render
