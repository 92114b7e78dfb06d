#pragma once

#include "quake/geometry/solid.hpp"

#include <sconce/level.hpp>

namespace sconce::quake {

/// Knows which points are inside brushes that light cannot enter. A point on a brush's skin is inside.
class Burial {
public:
    /// Needs the level's solids and receivers.
    explicit Burial(const Level::Data& level);

    /// The brushes in a box that can bury a point on an entity's faces, or with kNone a lamp.
    std::vector<const Solid*> solidsIn(const Box& box, std::uint32_t entity) const;
    static bool isBuried(const glm::vec3& point, std::span<const Solid* const> solids);

    /// The point, or else one that is `nudge` from it along an axis, that is outside the world's brushes.
    std::optional<glm::vec3> inTheOpen(const glm::vec3& point, float nudge) const;

private:
    const Level::Data& level_;
    /// For each solid, whether it buries others' points too.
    std::vector<bool> opaque_;
};

} // namespace sconce::quake
