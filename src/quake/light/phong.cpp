#include "quake/light/phong.hpp"

#include <algorithm>
#include <tuple>

namespace sconce::quake {
namespace {

struct Corner {
    Surface* surface;
    SurfaceVertex* vertex;
    /// The face's area times its angle at this corner.
    float weight;
};

bool isSmoothed(const Surface& surface, const Receiver& receiver) {
    return (receiver.convexAngle > 0 || receiver.concaveAngle > 0) && !surface.curved && !surface.exterior;
}

} // namespace

bool smoothsWith(const Surface& surface, const Surface& other, const std::vector<Receiver>& receivers) {
    const Receiver& own = receivers[surface.entity];
    const Receiver& others = receivers[other.entity];
    const auto isLiquid = [](const Surface& one) { return one.appearance.kind == SurfaceKind::Liquid; };
    if (!isSmoothed(surface, own) || !isSmoothed(other, others) || own.smoothingGroup != others.smoothingGroup ||
        isLiquid(surface) != isLiquid(other)) {
        return false;
    }
    const bool concave = glm::dot(other.middle() - surface.vertices.front().position, surface.normal) > 0.1F;
    const float widest =
        concave ? std::min(own.concaveAngle, others.concaveAngle) : std::min(own.convexAngle, others.convexAngle);
    return glm::dot(surface.normal, other.normal) >= std::cos(glm::radians(widest)) - 1e-5F;
}

void smoothNormals(std::vector<Surface>& surfaces, const std::vector<Receiver>& receivers) {
    std::vector<Corner> corners;
    for (Surface& surface : surfaces) {
        surface.smooth = isSmoothed(surface, receivers[surface.entity]);
        const std::size_t count = surface.smooth ? surface.vertices.size() : 0;
        const auto area = static_cast<float>(surface.smooth ? areaOf(surface.polygon()) : 0);
        for (std::size_t i = 0; i < count; ++i) {
            const auto towards = [&](std::size_t other) {
                return normalizeOr(surface.vertices[other % count].position - surface.vertices[i].position,
                                   glm::vec3(0));
            };
            const float angle = std::acos(std::clamp(glm::dot(towards(i + 1), towards(i + count - 1)), -1.0F, 1.0F));
            corners.push_back({&surface, &surface.vertices[i], area * angle});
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
            if (smoothsWith(*corner.surface, *other.surface, receivers)) {
                sum += other.surface->normal * other.weight;
            }
        }
        corner.vertex->normal = normalizeOr(sum, corner.surface->normal);
    }
}

} // namespace sconce::quake
