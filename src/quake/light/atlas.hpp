#pragma once

#include "quake/geometry/surfaces.hpp"

namespace sconce::quake {

/// A surface's rectangle of luxels. Luxels lie on one grid for each plane, so neighbouring surfaces share the samples
/// along their border and show no seam.
struct Chart {
    /// Zero for a surface that takes no light.
    glm::ivec2 size{0};
    /// The first luxel's place on that grid, and in the atlas.
    glm::ivec2 first{0};
    glm::ivec2 corner{0};
    float spacing = 0;

    std::size_t luxelCount() const { return static_cast<std::size_t>(size.x) * size.y; }
    /// From SurfaceVertex::flat to luxels from the first.
    glm::vec2 luxelAt(const glm::vec2& flat) const { return flat / spacing - glm::vec2(first); }
};

struct Atlas {
    glm::ivec2 size{0};
    /// Larger than was asked for when the atlas could not hold that.
    float spacing = 0;
    /// One for each surface.
    std::vector<Chart> charts;
};

Atlas layOutAtlas(const std::vector<Surface>& surfaces, float spacing);

} // namespace sconce::quake
