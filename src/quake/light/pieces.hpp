#pragma once

#include "quake/geometry/surfaces.hpp"

namespace sconce::quake {

/// qbsp cuts a face into pieces of at most 240 texels a side, and the light compiler then treats each as one source
/// of light. This is that grid of pieces on a surface. A curved surface is one piece.
class Cutting {
public:
    Cutting() = default;
    explicit Cutting(const Surface& surface);

    std::uint32_t count() const { return counts_.x * counts_.y; }
    /// Row by row. Those that miss the surface are empty.
    std::vector<Polygon> polygons(const Surface& surface) const;
    /// The piece that a point of the surface is in.
    std::uint32_t pieceAt(const Surface& surface, const glm::vec3& point) const;

private:
    /// In texels.
    glm::dvec2 origin_{0};
    glm::dvec2 step_{1};
    glm::uvec2 counts_{1};
};

} // namespace sconce::quake
