#pragma once

#include <sconce/animation.hpp>

#include <span>

namespace sconce {

/// How many floats make one value of the channel: 3, 4, or the number of morph targets.
std::size_t componentCount(const AnimationChannel& channel);

/// Writes the channel's value at `time` to `value`, which has componentCount elements.
void sampleChannel(const AnimationChannel& channel, float time, std::span<float> value);

} // namespace sconce
