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
    /// Of its plane, unless it is curved.
    glm::vec3 normal{0, 0, 1};
    std::vector<SurfaceVertex> vertices;
    std::vector<std::uint32_t> indices;

    /// `barycentric` holds the weights of the triangle's second and third corners.
    template <class Vector>
    Vector interpolate(Vector SurfaceVertex::* member, std::size_t triangle, const glm::vec2& barycentric) const {
        const auto at = [&](std::size_t corner) { return vertices[indices[3 * triangle + corner]].*member; };
        const glm::vec<2, typename Vector::value_type> weights = barycentric;
        return at(0) + (at(1) - at(0)) * weights.x + (at(2) - at(0)) * weights.y;
    }
};

/// The axis that SurfaceVertex::flat drops for a plane. Ties are broken the same way despite rounding.
inline int flatteningAxis(const glm::vec3& normal) {
    return largestAxis(glm::abs(normal) + glm::vec3(1e-4F, 0, 2e-4F));
}

Surface surfaceOf(const Fragment& fragment);

/// Has no triangles when the patch's grid is not a valid one.
Surface tessellate(const Patch& patch, std::uint32_t entity, const Appearance& appearance);

} // namespace sconce::quake
