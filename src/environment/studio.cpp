#include "environment/studio.hpp"

#include <array>

namespace sconce {
namespace {

struct SoftBox {
    glm::mat3 axes;
    /// Tangents of half its width and height, as the subject sees it.
    glm::vec2 reach;
    float radiance;
};

SoftBox softBox(const glm::vec3& towards, glm::vec2 reach, float radiance) {
    return {viewAxes(towards, {0, 1, 0}), reach, radiance};
}

} // namespace

float studioRadiance(const glm::vec3& direction) {
    // A key, a fill, two rims and a top light, placed for the default three-quarter view.
    static const std::array boxes{
        softBox({-0.45F, 0.65F, 0.75F}, {0.36F, 0.3F}, 6.0F), softBox({1, 0.2F, 0.25F}, {0.22F, 0.5F}, 2.2F),
        softBox({0.45F, 0.35F, -1}, {0.12F, 0.5F}, 4.5F), softBox({-1, 0.2F, -0.35F}, {0.12F, 0.5F}, 3.5F),
        softBox({0.1F, 1, -0.1F}, {0.35F, 0.35F}, 1.5F)};
    // A grey room, whose floor is darker towards the horizon.
    const float floor = glm::mix(0.2F, 0.34F, glm::smoothstep(0.0F, 0.9F, -direction.y));
    float radiance = glm::mix(floor, 0.5F + 0.15F * direction.z, glm::smoothstep(-0.12F, 0.1F, direction.y));
    for (const SoftBox& box : boxes) {
        if (const glm::vec3 local = direction * box.axes; local.z > 0) {
            const glm::vec2 inside =
                1.0F - glm::smoothstep(0.75F, 1.1F, glm::abs(glm::vec2(local)) / (local.z * box.reach));
            radiance += box.radiance * inside.x * inside.y;
        }
    }
    return radiance;
}

} // namespace sconce
