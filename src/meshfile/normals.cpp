#include "meshfile/normals.hpp"

#include <numeric>

namespace sconce::meshfile {
namespace {

constexpr glm::vec3 kAnyNormal(0, 0, 1);

/// Smooths one position at a time. The triangles around it form fans, which end at creases and at other groups.
struct Smoother {
    std::span<Corner> corners;
    std::span<const std::uint32_t> smoothing;
    std::span<const glm::vec3> positions;
    std::span<const glm::vec3> faceNormals;

    /// The far end of an edge, and which of the corners has it.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
    std::vector<std::uint32_t> leaders;
    std::vector<glm::vec3> sums;

    std::uint32_t neighbour(std::uint32_t corner, std::uint32_t steps) const {
        return corners[corner - corner % 3 + (corner + steps) % 3].position;
    }

    bool joins(std::uint32_t one, std::uint32_t other) const {
        // 40 degrees rounds a prism of ten sides, and leaves chamfers and octagons sharp.
        constexpr float kShallow = 0.766F;
        // Even in a group, faces that lie back to back would cancel.
        constexpr float kFolded = -0.9F;
        const float agreement = glm::dot(faceNormals[one], faceNormals[other]);
        return smoothing[one] == smoothing[other] &&
               agreement > (smoothing[one] == kSmoothWhereShallow ? kShallow : kFolded);
    }

    std::uint32_t leaderOf(std::uint32_t member) {
        while (leaders[member] != member) {
            member = leaders[member] = leaders[leaders[member]];
        }
        return member;
    }

    float angleAt(std::uint32_t corner) const {
        const auto edge = [&](std::uint32_t steps) {
            return normalizeOr(positions[neighbour(corner, steps)] - positions[corners[corner].position], glm::vec3(0));
        };
        return std::acos(std::clamp(glm::dot(edge(1), edge(2)), -1.0F, 1.0F));
    }

    void smooth(std::span<const std::uint32_t> around, std::vector<glm::vec3>& normals, const Reading& reading) {
        edges.clear();
        leaders.clear();
        for (std::uint32_t i = 0; i < around.size(); ++i) {
            reading.push(edges, {neighbour(around[i], 1), i});
            reading.push(edges, {neighbour(around[i], 2), i});
            reading.push(leaders, i);
        }
        std::ranges::sort(edges);
        for (std::size_t i = 1; i < edges.size(); ++i) {
            const auto [end, one] = edges[i];
            const auto [otherEnd, other] = edges[i - 1];
            if (end == otherEnd && joins(around[one] / 3, around[other] / 3)) {
                const std::uint32_t leader = leaderOf(other);
                leaders[leaderOf(one)] = leader;
            }
        }
        reading.reserve(sums, around.size());
        sums.assign(around.size(), glm::vec3(0));
        for (std::uint32_t i = 0; i < around.size(); ++i) {
            sums[leaderOf(i)] += faceNormals[around[i] / 3] * angleAt(around[i]);
        }
        for (std::uint32_t i = 0; i < around.size(); ++i) {
            Corner& leader = corners[around[leaderOf(i)]];
            if (leader.normal == kNone) {
                leader.normal = reading.push(normals, normalizeOr(sums[leaderOf(i)], kAnyNormal));
            }
            corners[around[i]].normal = leader.normal;
        }
    }
};

/// Zero for a triangle without area.
glm::vec3 faceNormalOf(std::span<const Corner> triangle, std::span<const glm::vec3> positions) {
    const glm::dvec3 first = positions[triangle[0].position];
    const glm::dvec3 normal = glm::cross(glm::dvec3(positions[triangle[1].position]) - first,
                                         glm::dvec3(positions[triangle[2].position]) - first);
    const double length = glm::length(normal);
    return length > 0 ? glm::vec3(normal / length) : glm::vec3(0);
}

} // namespace

void completeNormals(std::span<Corner> corners, std::span<const std::uint32_t> smoothing,
                     std::span<const glm::vec3> positions, std::vector<glm::vec3>& normals, const Reading& reading) {
    std::vector<glm::vec3> faceNormals;
    reading.reserve(faceNormals, smoothing.size());
    std::size_t lacking = 0;
    for (std::size_t face = 0; face < smoothing.size(); ++face) {
        const std::span<Corner> triangle = corners.subspan(face * 3, 3);
        glm::vec3& normal = faceNormals.emplace_back(faceNormalOf(triangle, positions));
        glm::vec3 given(0);
        for (Corner& corner : triangle) {
            corner.normal = corner.normal == kNone || normals[corner.normal] == glm::vec3(0) ? kNone : corner.normal;
            given += corner.normal == kNone ? glm::vec3(0) : normals[corner.normal];
        }
        if (glm::dot(given, normal) < 0) {
            std::swap(triangle[1], triangle[2]);
            normal = -normal;
        }
        std::uint32_t flat = kNone;
        for (Corner& corner : triangle) {
            if (corner.normal == kNone && smoothing[face] == kFlat) {
                corner.normal = flat = flat == kNone ? reading.push(normals, normalizeOr(normal, kAnyNormal)) : flat;
            }
            lacking += corner.normal == kNone ? 1 : 0;
        }
    }
    if (lacking == 0) {
        return;
    }

    // A counting sort of those corners by position.
    reading.allowance.spend(4 * static_cast<double>(positions.size() + lacking));
    std::vector<std::uint32_t> starts(positions.size() + 1);
    for (const Corner& corner : corners) {
        starts[corner.position] += corner.normal == kNone ? 1 : 0;
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint32_t> sorted(lacking);
    for (std::uint32_t i = 0; i < corners.size(); ++i) {
        if (corners[i].normal == kNone) {
            sorted[--starts[corners[i].position]] = i;
        }
    }
    Smoother smoother{corners, smoothing, positions, faceNormals};
    for (std::size_t position = 0; position < positions.size(); ++position) {
        smoother.smooth(std::span(sorted).subspan(starts[position], starts[position + 1] - starts[position]), normals,
                        reading);
    }
}

} // namespace sconce::meshfile
