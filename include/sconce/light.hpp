#pragma once

#include <sconce/material.hpp>
#include <sconce/math.hpp>

#include <cstdint>
#include <string>

namespace sconce {

enum class LightKind : std::uint8_t { Point, Spot, Directional };

/// It lights models, and adds to the baked light of a World. A range lets it be skipped where it does not reach.
struct Light {
    std::string name;
    std::uint32_t node = kNone;
    LightKind kind = LightKind::Point;
    Vec3 color{1, 1, 1};
    float intensity = 1;      ///< Candela, or lux for a directional light.
    float range = 0;          ///< Metres; 0 is unlimited.
    float innerConeAngle = 0; ///< Radians from the axis.
    float outerConeAngle = 0.785398F;
    /// In its node's space, or without a node in the scene's.
    Vec3 position;
    Vec3 direction{0, 0, -1};
    /// See ShadowSettings::casters. The path tracer gives every light a shadow.
    bool castsShadow = false;
};

} // namespace sconce
