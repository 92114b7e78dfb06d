#include "quake/light/bake/form_factor.hpp"

namespace sconce::quake {
namespace {

/// The angle between two unit vectors over its sine, from their dot product. The series is in 1 - |cosine|, and its
/// last term is chosen to make it exact at a right angle.
float angleOverSine(float cosine) {
    const float x = 1 - std::abs(cosine);
    const float acute = 1 + x * (1.0F / 3 + x * (2.0F / 15 + x * (0.035F + x * (kPi / 2 - 1.035F - 7.0F / 15))));
    return cosine >= 0 ? acute : kPi / std::sqrt(std::max(1 - cosine * cosine, 1e-8F)) - acute;
}

} // namespace

// Lambert's sum over the edges, each cut off at the horizon.
float projectedSolidAngle(std::span<const glm::vec3> corners, const glm::vec3& point, const glm::vec3& normal) {
    float sum = 0;
    const auto addArc = [&](const glm::vec3& from, const glm::vec3& to) {
        const float scale = 1 / std::sqrt(glm::dot(from, from) * glm::dot(to, to) + 1e-12F);
        sum += glm::dot(glm::cross(from, to), normal) * scale * angleOverSine(glm::dot(from, to) * scale);
    };
    glm::vec3 setting(0);
    glm::vec3 rising(0);
    glm::vec3 from = corners.back() - point;
    float fromHeight = glm::dot(from, normal);
    for (const glm::vec3& corner : corners) {
        const glm::vec3 to = corner - point;
        const float toHeight = glm::dot(to, normal);
        if (fromHeight >= 0 && toHeight >= 0) {
            addArc(from, to);
        } else if (fromHeight >= 0) {
            setting = glm::mix(from, to, fromHeight / (fromHeight - toHeight));
            addArc(from, setting);
        } else if (toHeight >= 0) {
            rising = glm::mix(from, to, fromHeight / (fromHeight - toHeight));
            addArc(rising, to);
        }
        from = to;
        fromHeight = toHeight;
    }
    addArc(setting, rising);
    return std::abs(sum) / 2;
}

} // namespace sconce::quake
