#include "scene/animation.hpp"

#include "base/math.hpp"

#include <glm/ext/quaternion_common.hpp>

#include <algorithm>

namespace sconce {

float Animation::duration() const {
    float last = 0;
    const auto include = [&](const auto& channel) {
        last = channel.times.empty() ? last : std::max(last, channel.times.back());
    };
    std::ranges::for_each(channels, include);
    std::ranges::for_each(properties, include);
    return last;
}

std::size_t KeyFrames::components() const {
    return values_.size() / (times_.size() * (interpolation_ == Interpolation::CubicSpline ? 3 : 1));
}

void KeyFrames::sample(float time, std::span<float> value) const {
    const std::size_t size = value.size();
    const bool cubic = interpolation_ == Interpolation::CubicSpline;
    // A spline's tangents lie `size` floats before and after its value.
    const auto key = [&](std::size_t i) { return values_.data() + (cubic ? i * 3 + 1 : i) * size; };

    const std::size_t next = std::ranges::upper_bound(times_, time) - times_.begin();
    if (next == 0 || next == times_.size() || interpolation_ == Interpolation::Step) {
        std::copy_n(key(next == 0 ? 0 : next - 1), size, value.begin());
        return;
    }
    const float* from = key(next - 1);
    const float* to = key(next);
    const float span = times_[next] - times_[next - 1];
    const float t = (time - times_[next - 1]) / span;

    if (cubic) {
        const float* leaving = from + size;
        const float* arriving = to - size;
        for (std::size_t i = 0; i < size; ++i) {
            value[i] = std::lerp(from[i], to[i], t * t * (3 - 2 * t)) +
                       span * t * (1 - t) * (leaving[i] * (1 - t) - arriving[i] * t);
        }
    } else if (isRotation_) {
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
