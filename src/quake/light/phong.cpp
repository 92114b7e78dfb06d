#include "quake/light/phong.hpp"

#include <algorithm>
#include <tuple>

namespace sconce::quake {
namespace {

struct Corner {
    SurfaceVertex* vertex;
    glm::vec3 faceNormal;
    /// The face's angle at this corner, so that cutting a face in two changes nothing.
    float weight;
    float leastCosine;
};

float phongAngleOf(const Entity& entity) {
    constexpr float kUsualAngle = 89;
    const float angle = entity.number("_phong_angle").value_or(0);
    return angle > 0 || entity.integer("_phong") == 0 ? angle : kUsualAngle;
}

} // namespace

void smoothNormals(const MapFile& map, std::vector<Surface>& surfaces) {
    std::vector<float> angles(map.entities.size());
    std::ranges::transform(map.entities, angles.begin(), phongAngleOf);
    std::vector<Corner> corners;
    for (Surface& surface : surfaces) {
        const std::size_t count =
            angles[surface.entity] > 0 && !surface.curved && !surface.exterior ? surface.vertices.size() : 0;
        for (std::size_t i = 0; i < count; ++i) {
            const auto towards = [&](std::size_t other) {
                return normalizeOr(surface.vertices[other % count].position - surface.vertices[i].position,
                                   glm::vec3(0));
            };
            corners.push_back({&surface.vertices[i], surface.normal,
                               std::acos(std::clamp(glm::dot(towards(i + 1), towards(i + count - 1)), -1.0F, 1.0F)),
                               std::cos(glm::radians(angles[surface.entity]))});
        }
    }
    // Stitching has made corners that meet exactly equal.
    const auto placeOf = [](const Corner& c) {
        return std::tuple(c.vertex->position.x, c.vertex->position.y, c.vertex->position.z);
    };
    std::ranges::stable_sort(corners, {}, placeOf);
    for (const Corner& corner : corners) {
        glm::vec3 sum(0);
        for (const Corner& other : std::ranges::equal_range(corners, placeOf(corner), {}, placeOf)) {
            if (glm::dot(other.faceNormal, corner.faceNormal) >=
                std::max(other.leastCosine, corner.leastCosine) - 1e-4F) {
                sum += other.faceNormal * other.weight;
            }
        }
        corner.vertex->normal = normalizeOr(sum, corner.faceNormal);
    }
}

} // namespace sconce::quake
