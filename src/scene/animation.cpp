#include "scene/animation.hpp"

#include "base/math.hpp"

#include <glm/ext/quaternion_common.hpp>

#include <algorithm>

namespace sconce {
namespace {

std::size_t valuesPerKey(const AnimationChannel& channel) {
    return channel.interpolation == Interpolation::CubicSpline ? 3 : 1;
}

} // namespace

float Animation::duration() const {
    float last = 0;
    for (const AnimationChannel& channel : channels) {
        last = channel.times.empty() ? last : std::max(last, channel.times.back());
    }
    return last;
}

std::size_t componentCount(const AnimationChannel& channel) {
    return channel.values.size() / (channel.times.size() * valuesPerKey(channel));
}

void sampleChannel(const AnimationChannel& channel, float time, std::span<float> value) {
    const std::size_t size = value.size();
    const bool cubic = channel.interpolation == Interpolation::CubicSpline;
    // A spline's tangents lie `size` floats before and after its value.
    const auto key = [&](std::size_t i) { return channel.values.data() + (cubic ? i * 3 + 1 : i) * size; };

    const std::size_t next = std::ranges::upper_bound(channel.times, time) - channel.times.begin();
    if (next == 0 || next == channel.times.size() || channel.interpolation == Interpolation::Step) {
        std::copy_n(key(next == 0 ? 0 : next - 1), size, value.begin());
        return;
    }
    const float* from = key(next - 1);
    const float* to = key(next);
    const float span = channel.times[next] - channel.times[next - 1];
    const float t = (time - channel.times[next - 1]) / span;

    if (cubic) {
        const float* leaving = from + size;
        const float* arriving = to - size;
        for (std::size_t i = 0; i < size; ++i) {
            value[i] = std::lerp(from[i], to[i], t * t * (3 - 2 * t)) +
                       span * t * (1 - t) * (leaving[i] * (1 - t) - arriving[i] * t);
        }
    } else if (channel.property == AnimatedProperty::Rotation) {
        const glm::quat q =
            glm::slerp(glm::quat(from[3], from[0], from[1], from[2]), glm::quat(to[3], to[0], to[1], to[2]), t);
        std::ranges::copy(std::array{q.x, q.y, q.z, q.w}, value.begin());
    } else {
        for (std::size_t i = 0; i < size; ++i) {
            value[i] = std::lerp(from[i], to[i], t);
        }
    }
}

} // namespace sconce
