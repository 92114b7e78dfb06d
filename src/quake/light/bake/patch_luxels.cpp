#include "quake/light/bake/luxels.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

struct Nearest {
    float distance = std::numeric_limits<float>::infinity();
    glm::vec2 barycentric{0};
};

Nearest nearestOn(const std::array<glm::vec2, 3>& corners, const glm::vec2& point) {
    if (const glm::vec2 weights = barycentricIn(corners, point);
        weights.x >= 0 && weights.y >= 0 && weights.x + weights.y <= 1) {
        return {0, weights};
    }
    const std::array<glm::vec2, 3> weightsAt{{{0, 0}, {1, 0}, {0, 1}}};
    Nearest nearest;
    for (std::size_t i = 0; i < 3; ++i) {
        const glm::vec2 edge = corners[(i + 1) % 3] - corners[i];
        const float along =
            std::clamp(glm::dot(point - corners[i], edge) / std::max(glm::dot(edge, edge), 1e-12F), 0.0F, 1.0F);
        if (const float distance = glm::distance(corners[i] + edge * along, point); distance < nearest.distance) {
            nearest = {distance, glm::mix(weightsAt[i], weightsAt[(i + 1) % 3], along)};
        }
    }
    return nearest;
}

} // namespace

glm::vec2 barycentricIn(const std::array<glm::vec2, 3>& corners, const glm::vec2& point) {
    const auto cross = [](const glm::vec2& a, const glm::vec2& b) { return a.x * b.y - a.y * b.x; };
    const glm::vec2 first = corners[1] - corners[0];
    const glm::vec2 second = corners[2] - corners[0];
    return glm::vec2(cross(point - corners[0], second), cross(first, point - corners[0])) / cross(first, second);
}

std::vector<std::optional<Luxel>> nearestOnPatch(const Surface& surface, const Chart& chart, int samples) {
    const glm::ivec2 size = chart.size * samples;
    const auto scale = static_cast<float>(samples);
    std::vector<std::optional<Luxel>> luxels(static_cast<std::size_t>(size.x) * size.y);
    std::vector<float> distances(luxels.size(), kFilterReach * scale);
    for (std::uint32_t triangle = 0; triangle < surface.indices.size() / 3; ++triangle) {
        std::array<glm::vec2, 3> corners{};
        for (std::uint32_t i = 0; i < 3; ++i) {
            corners[i] =
                (chart.luxelAt(surface.vertices[surface.indices[3 * triangle + i]].flat) + 0.5F) * scale - 0.5F;
        }
        const glm::ivec2 low =
            glm::max(glm::ivec2(glm::floor(glm::min(corners[0], glm::min(corners[1], corners[2])))), 0);
        const glm::ivec2 high =
            glm::min(glm::ivec2(glm::ceil(glm::max(corners[0], glm::max(corners[1], corners[2])))), size - 1);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                float& least = distances[y * size.x + x];
                if (const Nearest found = least > 0 ? nearestOn(corners, {x, y}) : Nearest{}; found.distance < least) {
                    least = found.distance;
                    const glm::vec3 normal = normalizeOr(
                        surface.interpolate(&SurfaceVertex::normal, triangle, found.barycentric), surface.normal);
                    luxels[y * size.x + x] = {
                        surface.interpolate(&SurfaceVertex::position, triangle, found.barycentric) + normal, normal};
                }
            }
        }
    }
    return luxels;
}

} // namespace sconce::quake
