#pragma once

#include "base/math.hpp"

// ericw-tools' model of a light. Values are in the units of the "light" key; a lightmap holds half of them.
namespace sconce::quake {

/// The values of the "delay" key.
enum class Falloff : std::uint8_t { Linear, Inverse, InverseSquare, None, LocalMinimum, SoftInverseSquare };

/// How a light's value joins the others at a luxel.
enum class Joining : std::uint8_t {
    Dirty,    ///< Added, and darkened by dirt.
    Clean,    ///< Added.
    Minimum,  ///< Raises the sum to at least itself.
    Negative, ///< Taken away, last.
};

/// Lights of one layer are summed together.
struct LayerKey {
    /// 0 is steady.
    std::uint8_t style = 0;
    Joining joining = Joining::Dirty;

    auto operator<=>(const LayerKey&) const = default;
};

/// What lamps and suns have in common.
struct Emitter {
    /// Never negative; see Joining::Negative.
    float level = 300;
    glm::vec3 color{1};
    /// How much the angle of incidence matters, from 0 to 1.
    float angleScale = 0.5F;
    LayerKey layer;

    /// For light that arrives at this cosine to the normal.
    float incidence(float cosine) const { return cosine < 0 ? 0 : 1 - angleScale + angleScale * cosine; }
};

struct Lamp : Emitter {
    glm::vec3 position{0};
    Falloff falloff = Falloff::Linear;
    /// Multiplies distances: the "wait" key, times the map's "_dist".
    float distanceScale = 1;
    /// When above 0, a linear light fades out at this distance instead.
    float reach = 0;
    /// Zero unless it is a spotlight.
    glm::vec3 spotDirection{0};
    /// Cosines of half the cone's angle, and of half the angle within which it is at full strength.
    float outerCosine = -1;
    float innerCosine = -1;

    /// Before angles and shadows.
    float valueAt(float distance) const;
    /// On a surface, before shadows.
    float valueOn(const glm::vec3& point, const glm::vec3& normal) const;
};

/// Parallel light that comes in through sky faces.
struct Sun : Emitter {
    glm::vec3 towards{0, 0, 1};
};

} // namespace sconce::quake
