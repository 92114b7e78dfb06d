#include "quake/light/bake/luxels.hpp"

#include "base/bytes.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// How far samples keep from the surface and from walls, in map units.
constexpr float kClearance = 1;
/// In luxels: bilinear filtering reaches one luxel each way.
constexpr float kFilterReach = 1.42F;

struct Nearest {
    float distance = kFilterReach;
    std::uint32_t triangle = kNone;
    glm::vec2 barycentric{0};
};

float cross(const glm::vec2& a, const glm::vec2& b) {
    return a.x * b.y - a.y * b.x;
}

Nearest nearestOn(const std::array<glm::vec2, 3>& corners, const glm::vec2& point) {
    const float area = cross(corners[1] - corners[0], corners[2] - corners[0]);
    if (std::abs(area) > 1e-6F) {
        const glm::vec2 weights = glm::vec2(cross(point - corners[0], corners[2] - corners[0]),
                                            cross(corners[1] - corners[0], point - corners[0])) /
                                  area;
        if (weights.x >= 0 && weights.y >= 0 && weights.x + weights.y <= 1) {
            return {0, 0, weights};
        }
    }
    const std::array<glm::vec2, 3> weightsAt{{{0, 0}, {1, 0}, {0, 1}}};
    Nearest nearest;
    for (std::size_t i = 0; i < 3; ++i) {
        const glm::vec2 edge = corners[(i + 1) % 3] - corners[i];
        const float along =
            std::clamp(glm::dot(point - corners[i], edge) / std::max(glm::dot(edge, edge), 1e-12F), 0.0F, 1.0F);
        if (const float distance = glm::distance(corners[i] + edge * along, point); distance < nearest.distance) {
            nearest = {distance, 0, glm::mix(weightsAt[i], weightsAt[(i + 1) % 3], along)};
        }
    }
    return nearest;
}

std::vector<Nearest> findNearestPoints(const Surface& surface, const Chart& chart) {
    std::vector<Nearest> grid(chart.luxelCount());
    for (std::uint32_t triangle = 0; triangle < surface.indices.size() / 3; ++triangle) {
        std::array<glm::vec2, 3> corners{};
        for (std::uint32_t i = 0; i < 3; ++i) {
            corners[i] = chart.luxelAt(surface.vertices[surface.indices[3 * triangle + i]].flat);
        }
        const glm::ivec2 low =
            glm::max(glm::ivec2(glm::floor(glm::min(corners[0], glm::min(corners[1], corners[2])))), 0);
        const glm::ivec2 high =
            glm::min(glm::ivec2(glm::ceil(glm::max(corners[0], glm::max(corners[1], corners[2])))), chart.size - 1);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                Nearest& best = grid[y * chart.size.x + x];
                if (const Nearest found = best.distance > 0 ? nearestOn(corners, {x, y}) : best;
                    found.distance < best.distance) {
                    best = {found.distance, triangle, found.barycentric};
                }
            }
        }
    }
    return grid;
}

/// The point of a flat surface's plane that flattens to `flat`.
glm::vec3 onPlane(const Surface& surface, const glm::vec2& flat) {
    const int axis = flatteningAxis(surface.normal);
    const SurfaceVertex& known = surface.vertices.front();
    glm::vec3 offset(0);
    offset[(axis + 1) % 3] = flat.x - known.flat.x;
    offset[(axis + 2) % 3] = flat.y - known.flat.y;
    offset[axis] = -glm::dot(offset, surface.normal) / surface.normal[axis];
    return known.position + offset;
}

} // namespace

std::vector<Luxel> placeLuxels(const Surface& surface, const Chart& chart, const Tracer& tracer) {
    const std::vector<Nearest> grid = findNearestPoints(surface, chart);
    glm::vec3 middle(0);
    for (const SurfaceVertex& vertex : surface.vertices) {
        middle += vertex.position / static_cast<float>(surface.vertices.size());
    }

    std::vector<Luxel> luxels;
    std::vector<Ray> probes;
    for (std::uint32_t index = 0; index < grid.size(); ++index) {
        const Nearest& nearest = grid[index];
        if (nearest.triangle == kNone) {
            continue;
        }
        const glm::ivec2 place = chart.first + glm::ivec2(index % chart.size.x, index / chart.size.x);
        const glm::vec3 normal = normalizeOr(
            surface.interpolate(&SurfaceVertex::normal, nearest.triangle, nearest.barycentric), surface.normal);
        const glm::vec3 lift = (surface.curved ? normal : surface.normal) * kClearance;
        glm::vec3 anchor = surface.interpolate(&SurfaceVertex::position, nearest.triangle, nearest.barycentric);
        if (!surface.curved) {
            // From a little inside the surface, look for a wall on the way to the grid point and just beyond it.
            const glm::vec3 ideal = onPlane(surface, glm::vec2(place) * chart.spacing);
            anchor = glm::mix(anchor, middle,
                              std::min(2 * kClearance / std::max(glm::distance(anchor, middle), kClearance), 1.0F));
            const glm::vec3 way = normalizeOr(ideal - anchor, lift);
            probes.push_back({anchor + lift, way, glm::distance(ideal, anchor) + kClearance, count32(luxels)});
        }
        luxels.push_back({anchor + lift, normal, index, static_cast<std::uint8_t>((place.x & 1) | (place.y & 1) << 1),
                          nearest.distance < 1e-3F});
    }
    tracer.testShadows(probes, surface.entity);
    for (const Ray& probe : probes) {
        luxels[probe.tag].position += probe.blocked ? glm::vec3(0) : probe.direction * (probe.length - kClearance);
    }
    std::erase_if(luxels, [&](const Luxel& luxel) { return tracer.isBuried(luxel.position); });

    constexpr std::uint32_t kBlock = 8;
    std::ranges::stable_sort(luxels, {}, [&](const Luxel& l) {
        return std::pair(l.index / chart.size.x / kBlock, l.index % chart.size.x / kBlock);
    });
    return luxels;
}

} // namespace sconce::quake
