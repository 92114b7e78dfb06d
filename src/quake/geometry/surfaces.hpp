#pragma once

#include "quake/geometry/csg.hpp"

namespace sconce::quake {

struct SurfaceVertex {
    glm::vec3 position;
    glm::vec3 normal;
    /// In texels, or in repeats when Surface::uvInRepeats.
    glm::dvec2 uv;
    /// The surface laid flat, in map units. Surfaces in one plane agree on it.
    glm::vec2 flat;
};

/// A drawn polygon or patch, as triangles.
struct Surface {
    std::uint32_t entity = 0;
    std::uint32_t texture = 0;
    Appearance appearance;
    bool exterior = false;
    bool uvInRepeats = false;
    bool curved = false;
    std::vector<SurfaceVertex> vertices;
    std::vector<std::uint32_t> indices;
};

Surface surfaceOf(const Fragment& fragment);

/// Has no triangles when the patch's grid is not a valid one.
Surface tessellate(const Patch& patch, std::uint32_t entity, const Appearance& appearance);

} // namespace sconce::quake
