#include "quake/light/bake/borders.hpp"

#include "base/bytes.hpp"
#include "base/disk_cache.hpp"
#include "quake/light/phong.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// Stitching has made corners that meet exactly equal. Adding 0 drops the sign of a zero.
std::uint64_t keyOf(const glm::vec3& from, const glm::vec3& to) {
    return hashBytes(bytesOfValue(std::array{from + 0.0F, to + 0.0F}));
}

bool goesOnAs(const Level::Data& level, const Surface& surface, const Surface& other) {
    const bool together =
        surface.entity == other.entity || (isWorld(level.roles[surface.entity]) && isWorld(level.roles[other.entity]));
    return together &&
           (glm::dot(surface.normal, other.normal) > 1 - 1e-6F || smoothsWith(surface, other, level.receivers));
}

} // namespace

Borders::Borders(const Level::Data& level, ThreadPool& pool) : level_(level) {
    std::vector<std::pair<std::uint64_t, std::uint32_t>> owners;
    for (std::uint32_t i = 0; i < level.surfaces.size(); ++i) {
        const Surface& surface = level.surfaces[i];
        const std::size_t count = surface.curved || surface.exterior ? 0 : surface.vertices.size();
        for (std::size_t corner = 0; corner < count; ++corner) {
            const glm::vec3& from = surface.vertices[corner].position;
            const glm::vec3& to = surface.vertices[(corner + 1) % count].position;
            const glm::vec3 along = normalizeOr(to - from, glm::vec3(0));
            edges_.push_back({from, along, glm::cross(along, surface.normal), glm::distance(from, to)});
            owners.emplace_back(keyOf(from, to), i);
        }
        firstEdges_.push_back(count32(edges_));
    }
    std::ranges::sort(owners);
    pool.forEach(level.surfaces.size(), [&](std::size_t i) {
        for (std::uint32_t edge = firstEdges_[i]; edge < firstEdges_[i + 1]; ++edge) {
            const Edge& next = edges_[edge + 1 < firstEdges_[i + 1] ? edge + 1 : firstEdges_[i]];
            for (const auto& [key, owner] : std::ranges::equal_range(owners, keyOf(next.start, edges_[edge].start), {},
                                                                     &decltype(owners)::value_type::first)) {
                if (owner != i && goesOnAs(level, level.surfaces[i], level.surfaces[owner])) {
                    edges_[edge].neighbour = owner;
                }
            }
        }
    });
}

Borders::Spot Borders::follow(std::uint32_t surface, glm::vec3 point, int mostCrossings) const {
    constexpr float kOnEdge = 0.02F;
    for (int crossings = 0;; ++crossings) {
        // Of the edges that it is beyond, the nearest. At a corner, one that leads somewhere wins.
        float least = std::numeric_limits<float>::infinity();
        const Edge* crossed = nullptr;
        glm::vec3 foot = point;
        for (const Edge& edge : edgesOf(surface)) {
            if (glm::dot(point - edge.start, edge.outwards) > kOnEdge) {
                const glm::vec3 nearest =
                    edge.start + edge.along * std::clamp(glm::dot(point - edge.start, edge.along), 0.0F, edge.length);
                if (const float distance = glm::distance(nearest, point) + (edge.neighbour == kNone ? kOnEdge : 0);
                    distance < least) {
                    std::tie(least, crossed, foot) = std::tuple(distance, &edge, nearest);
                }
            }
        }
        if (crossed == nullptr || crossed->neighbour == kNone || crossings == mostCrossings) {
            return {surface, foot, point - foot};
        }
        surface = crossed->neighbour;
        const glm::vec3& normal = level_.surfaces[surface].normal;
        point -= normal * glm::dot(point - foot, normal);
    }
}

} // namespace sconce::quake
