#pragma once

#include "quake/light/bake/surface_light.hpp"

namespace sconce::quake {

/// Measures how closed in each luxel is, along the compiler's 48 short rays. Few faces are in reach of a luxel, so
/// testing each against all the rays at once is several times as fast as tracing them.
class Dirt {
public:
    explicit Dirt(const BakeInputs& in);

    void measure(SurfaceLight& light) const;

    static constexpr std::size_t kRays = 48;
    /// A number for each ray.
    using Lanes = std::array<float, kRays>;
    /// A vector for each.
    using Fan = std::array<Lanes, 3>;

private:
    struct Wall {
        /// Null for one that is not drawn.
        const Surface* surface;
        Box bounds;
        /// Its own, and then one that faces inwards for each edge. None, when it is curved or has holes.
        std::vector<glm::vec4> planes;
    };

    void addWall(const Surface* surface, const Polygon& polygon, const glm::dvec3& normal);
    std::vector<const Wall*> wallsNear(const Luxels& luxels, const LuxelBlock& block, const RayKind& kind) const;
    void shortenByWalls(std::span<const Wall* const> walls, std::span<const Luxel> luxels, bool flat,
                        std::span<Lanes> lengths) const;
    void shortenByTracing(std::span<const Luxel> luxels, const RayKind& kind, std::span<Lanes> lengths) const;

    const BakeInputs& in_;
    /// With the normal as z.
    Fan directions_{};
    std::vector<Wall> walls_;
    BoxTree tree_;
};

} // namespace sconce::quake
