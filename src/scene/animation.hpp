#pragma once

#include <sconce/animation.hpp>

#include <span>

namespace sconce {

/// The key frames of either kind of channel, which must outlive this.
class KeyFrames {
public:
    explicit KeyFrames(const AnimationChannel& channel)
        : times_(channel.times), values_(channel.values), interpolation_(channel.interpolation),
          isRotation_(channel.property == AnimatedProperty::Rotation) {}
    explicit KeyFrames(const PropertyChannel& channel)
        : times_(channel.times), values_(channel.values), interpolation_(channel.interpolation) {}

    /// How many floats make one value.
    std::size_t components() const;

    /// Writes the value at `time` to `value`, which has that many elements.
    void sample(float time, std::span<float> value) const;

private:
    std::span<const float> times_;
    std::span<const float> values_;
    Interpolation interpolation_;
    bool isRotation_ = false;
};

} // namespace sconce
