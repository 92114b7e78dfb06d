#include "quake/light/falloff.hpp"

#include <algorithm>

namespace sconce::quake {

float Lamp::valueAt(float distance) const {
    // The distance at which an inverse light has its nominal value.
    constexpr float kUnit = 128;
    const float scaled = std::max(distance * distanceScale, 0.1F);
    switch (falloff) {
    case Falloff::Linear:
        return std::max(reach > 0 ? level * (1 - distance / reach) : level - distance * distanceScale, 0.0F);
    case Falloff::Inverse: return level * kUnit / scaled;
    case Falloff::InverseSquare: return level * kUnit * kUnit / (scaled * scaled);
    case Falloff::SoftInverseSquare: return level * kUnit * kUnit / ((scaled + kUnit) * (scaled + kUnit));
    default: return level;
    }
}

float Lamp::valueOn(const glm::vec3& point, const glm::vec3& normal) const {
    const float distance = glm::distance(position, point);
    if (falloff == Falloff::LocalMinimum) {
        return level;
    }
    const glm::vec3 toLamp = distance > 0 ? (position - point) / distance : normal;
    float value = valueAt(distance) * incidence(glm::dot(toLamp, normal));
    if (const float aim = -glm::dot(toLamp, spotDirection); aim < innerCosine) {
        value *= aim > outerCosine ? (aim - outerCosine) / (innerCosine - outerCosine) : 0;
    }
    return value;
}

} // namespace sconce::quake
