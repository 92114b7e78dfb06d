#pragma once

#include "base/thread_pool.hpp"
#include "quake/level_data.hpp"

namespace sconce::quake {

/// The edges of the flat surfaces, and where each surface goes on beyond them.
class Borders {
public:
    Borders(const Level::Data& level, ThreadPool& pool);

    struct Spot {
        std::uint32_t surface;
        glm::vec3 point;
        /// What is left of the way, from the edge where it ended. Zero when it ended on the surface.
        glm::vec3 beyond;
    };

    /// Follows a point of a surface's plane onto neighbours that are in that plane or smoothed with it. Where there is
    /// no such neighbour it stops at the edge, so that no light leaks through a wall.
    Spot follow(std::uint32_t surface, glm::vec3 point, int mostCrossings = 3) const;

private:
    struct Edge {
        glm::vec3 start;
        glm::vec3 along;
        glm::vec3 outwards;
        float length;
        std::uint32_t neighbour = kNone;
    };

    std::span<const Edge> edgesOf(std::uint32_t surface) const {
        return std::span(edges_).subspan(firstEdges_[surface], firstEdges_[surface + 1] - firstEdges_[surface]);
    }

    const Level::Data& level_;
    std::vector<Edge> edges_;
    std::vector<std::uint32_t> firstEdges_{0};
};

} // namespace sconce::quake
