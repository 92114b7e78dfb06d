#pragma once

#include "quake/geometry/surfaces.hpp"

namespace sconce::quake {

/// A surface's rectangle of luxels. Luxels lie on a grid of SurfaceVertex::flat, so neighbours that are laid flat
/// alike share the samples along their border and show no seam.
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
    /// What multiplied the spacings that were asked for, so that the atlas could hold them all.
    float coarsening = 1;
    /// One for each surface.
    std::vector<Chart> charts;
};

/// `spacings` has one for each surface, or 0 for one that takes no light.
Atlas layOutAtlas(const std::vector<Surface>& surfaces, std::span<const float> spacings);

} // namespace sconce::quake
