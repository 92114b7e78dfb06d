#include "scene/clearance.hpp"

#include <array>
#include <optional>

namespace sconce {
namespace {

struct Triangle {
    Triangle(const Primitive& primitive, std::size_t firstIndex, const glm::mat4& transform) {
        for (std::size_t i = 0; i < corners.size(); ++i) {
            corners[i] =
                transformPoint(transform, toGlm(primitive.vertices[primitive.indices[firstIndex + i]].position));
            bounds.include(corners[i]);
        }
        normal = normalizeOr(glm::cross(corners[1] - corners[0], corners[2] - corners[0]), glm::vec3(0));
    }

    /// How far along the line it is, which is negative behind the point.
    std::optional<float> crossing(const glm::vec3& point, const glm::vec3& direction) const {
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const float side = glm::dot(glm::cross(corners[i] - point, corners[(i + 1) % 3] - corners[i]), direction);
            if (side * glm::dot(normal, direction) < 0) {
                return std::nullopt;
            }
        }
        return glm::dot(corners[0] - point, normal) / glm::dot(direction, normal);
    }

    std::array<glm::vec3, 3> corners{};
    Box bounds;
    glm::vec3 normal{};
};

} // namespace

Clearance::Clearance(const Primitive& surface, float reach, std::int64_t steps)
    : distance_(reach), contact_(reach / 1024), stepsLeft_(steps) {
    // A layer that falls between two probes is about as small as the triangles that are being removed.
    constexpr std::size_t kTrianglesPerProbe = 3;
    std::vector<Box> boxes;
    for (std::size_t i = 0; i < surface.indices.size(); i += 3 * kTrianglesPerProbe) {
        const Triangle triangle(surface, i, glm::mat4(1));
        const glm::vec3 middle = (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]) / 3.0F;
        if (const glm::vec3 extent = reach * glm::abs(triangle.normal); isFinite(middle + extent)) {
            probes_.push_back({middle, triangle.normal, i});
            boxes.push_back({middle - extent, middle + extent});
        }
    }
    tree_ = BoxTree(boxes);
    compare(surface, glm::mat4(1), true);
}

void Clearance::compareWith(const Primitive& other, const glm::mat4& toSurface) {
    --stepsLeft_;
    if (other.topology == Topology::Triangles) {
        compare(other, toSurface, false);
    }
}

void Clearance::compare(const Primitive& other, const glm::mat4& toSurface, bool isSurface) {
    constexpr float kLeastParallel = 0.9F;
    const float outward = mirrors(toSurface) ? -1.0F : 1.0F;
    for (std::size_t i = 0; i < other.indices.size() && distance() > 0; i += 3, --stepsLeft_) {
        const Triangle triangle(other, i, toSurface);
        tree_.forEachTouching(triangle.bounds, [&](std::size_t touched) {
            --stepsLeft_;
            const Probe& probe = probes_[touched];
            const float alignment = outward * glm::dot(triangle.normal, probe.normal);
            if (std::abs(alignment) < kLeastParallel || (isSurface && probe.firstIndex == i)) {
                return;
            }
            // The far side of a thin wall faces away, and shows through if it is double-sided.
            if (const auto gap = triangle.crossing(probe.point, probe.normal);
                gap && (alignment > 0 || *gap < -contact_)) {
                distance_ = std::min(distance_, std::abs(*gap));
            }
        });
    }
}

} // namespace sconce
