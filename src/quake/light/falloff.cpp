#include "quake/light/falloff.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

float panelAngles(Falloff panel, float leaving, float arriving) {
    constexpr float kEdgeOn = -0.01F;
    if (panel == Falloff::SkyPanel) {
        return std::max(arriving / 2, 0.0F);
    }
    if (leaving < kEdgeOn || arriving < kEdgeOn) {
        return 0;
    }
    return panel == Falloff::WidePanel ? (1 + leaving) * (1 + arriving) / 4 : std::max(leaving * arriving, 0.0F);
}

} // namespace

glm::vec3 Slide::filter(const glm::vec3& way) const {
    constexpr float kNearest = 16;
    const glm::vec3 seen = view * way;
    if (seen.z < kNearest || std::abs(seen.x) >= seen.z || std::abs(seen.y) >= seen.z) {
        return glm::vec3(0);
    }
    const glm::uvec2 last(picture.width - 1, picture.height - 1);
    const glm::vec2 at = (glm::vec2(seen) / seen.z + 1.0F) / 2.0F * glm::vec2(last);
    const auto texel = [&](unsigned right, unsigned down) {
        const glm::uvec2 place = glm::min(glm::uvec2(at) + glm::uvec2(right, down), last);
        const auto pixel = picture.pixel(place.x, place.y);
        return glm::vec3(pixel[0], pixel[1], pixel[2]);
    };
    const glm::vec2 share = glm::fract(at);
    return glm::mix(glm::mix(texel(0, 0), texel(1, 0), share.x), glm::mix(texel(0, 1), texel(1, 1), share.x), share.y) *
           (2 / 255.0F);
}

float Lamp::valueAt(float distance) const {
    // The distance at which an inverse light has its nominal value.
    constexpr float kUnit = 128;
    constexpr float kNearestPanel = 16;
    const float scaled = std::max(distance * distanceScale, 0.1F);
    switch (falloff) {
    case Falloff::Linear:
        return std::max(reach > 0 ? level * (1 - distance / reach) : level - distance * distanceScale, 0.0F);
    case Falloff::Inverse: return level * kUnit / scaled;
    case Falloff::InverseSquare: return level * kUnit * kUnit / (scaled * scaled);
    case Falloff::SoftInverseSquare: return level * kUnit * kUnit / ((scaled + kUnit) * (scaled + kUnit));
    case Falloff::None:
    case Falloff::LocalMinimum: return level;
    default: const float far = std::max((distance + reach) * distanceScale, kNearestPanel); return level / (far * far);
    }
}

float Lamp::valueOn(const glm::vec3& point, const glm::vec3& normal, Facing facing) const {
    const float distance = glm::distance(position, point);
    if (falloff == Falloff::LocalMinimum) {
        return level;
    }
    const glm::vec3 toLamp = distance > 0 ? (position - point) / distance : normal;
    const float aim = -glm::dot(toLamp, spotDirection);
    const float cosine = arrival(bleeds && facing == Facing::Front ? Facing::Both : facing, normal, toLamp);
    if (falloff >= Falloff::Panel) {
        return valueAt(distance) * panelAngles(falloff, aim, facing == Facing::Both ? 1 : cosine);
    }
    float value = valueAt(distance) * incidence(cosine);
    if (aim < innerCosine) {
        value *= aim > outerCosine ? (aim - outerCosine) / (innerCosine - outerCosine) : 0;
    }
    return value;
}

float Lamp::dirtyShare(const glm::vec3& point) const {
    const float distance = glm::distance(position, point);
    if (distance < cleanWithin) {
        return 0;
    }
    return distance < dirtyBeyond ? (distance - cleanWithin) / (dirtyBeyond - cleanWithin) : 1;
}

} // namespace sconce::quake
