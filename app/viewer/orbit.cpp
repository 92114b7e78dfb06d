#include "viewer/orbit.hpp"

#include "vectors.hpp"

#include <glm/gtc/quaternion.hpp>

#include <algorithm>
#include <numbers>

namespace sconce::app {
namespace {

constexpr float kPi = std::numbers::pi_v<float>;

glm::vec3 rightOf(const Camera& camera) {
    return unitOr(glm::cross(asGlm(camera.target) - asGlm(camera.eye), asGlm(camera.up)), {1, 0, 0});
}

/// `drag` is in heights of the window.
void turn(Camera& camera, glm::vec2 drag) {
    constexpr float kNearestToPole = 0.02F;
    const glm::vec3 up = unitOr(asGlm(camera.up), {0, 1, 0});
    const glm::vec3 back = asGlm(camera.eye) - asGlm(camera.target);
    const float fromPole = std::acos(std::clamp(glm::dot(glm::normalize(back), up), -1.0F, 1.0F));
    const float tilt = std::clamp(fromPole - drag.y * kPi, kNearestToPole, kPi - kNearestToPole) - fromPole;
    const glm::quat rotation = glm::angleAxis(-drag.x * kPi, up) * glm::angleAxis(tilt, rightOf(camera));
    camera.eye = asVec3(asGlm(camera.target) + rotation * back);
}

/// What is at the target's depth stays under the pointer.
void pan(Camera& camera, glm::vec2 drag) {
    const glm::vec3 back = asGlm(camera.eye) - asGlm(camera.target);
    const float height = camera.orthographicHeight > 0
                             ? camera.orthographicHeight
                             : 2 * glm::length(back) * std::tan(glm::radians(camera.fieldOfView) / 2);
    const glm::vec3 shift =
        (glm::cross(glm::normalize(back), rightOf(camera)) * drag.y - rightOf(camera) * drag.x) * height;
    camera.eye = asVec3(asGlm(camera.eye) + shift);
    camera.target = asVec3(asGlm(camera.target) + shift);
}

void zoom(Camera& camera, float clicks) {
    const float factor = std::pow(0.85F, clicks);
    const glm::vec3 back = (asGlm(camera.eye) - asGlm(camera.target)) * factor;
    // Any nearer or further, and a float could not tell the eye from the target, or hold the distance.
    if (const float distance = glm::length(back);
        distance > std::max(glm::length(asGlm(camera.target)) * 1e-4F, 1e-9F) && distance < 1e12F) {
        camera.eye = asVec3(asGlm(camera.target) + back);
        camera.orthographicHeight *= factor;
    }
}

} // namespace

void orbit(Camera& camera, const SDL_Event& event, float windowHeightInPoints) {
    if (event.type == SDL_MOUSEWHEEL) {
        zoom(camera, event.wheel.preciseY);
    } else if (event.type == SDL_MOUSEMOTION && event.motion.state != 0) {
        const glm::vec2 drag = glm::vec2(event.motion.xrel, event.motion.yrel) / std::max(windowHeightInPoints, 1.0F);
        (event.motion.state & SDL_BUTTON_LMASK ? turn : pan)(camera, drag);
    } else {
        return;
    }
    // A file's camera has clipping distances that suit only where it stood.
    camera.nearDistance = 0;
    camera.farDistance = 0;
}

} // namespace sconce::app
