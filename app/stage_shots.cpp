#include "stage.hpp"
#include "vectors.hpp"

#include <sconce/framing.hpp>

#include <algorithm>
#include <numbers>

namespace sconce::app {
namespace {

constexpr float kFullTurn = 2 * std::numbers::pi_v<float>;

/// The cylinder that the points sweep as they turn about the middle of their box, and that middle.
Vec3 sweep(std::vector<Vec3>& points, const glm::vec3& axis) {
    glm::vec3 low(Bounds::kInfinity);
    glm::vec3 high(-Bounds::kInfinity);
    for (const Vec3& point : points) {
        low = glm::min(low, asGlm(point));
        high = glm::max(high, asGlm(point));
    }
    const glm::vec3 middle = points.empty() ? glm::vec3(0) : (low + high) / 2.0F;
    glm::vec3 spoke(0);
    glm::vec2 heights(0);
    for (const Vec3& point : points) {
        const float height = glm::dot(asGlm(point) - middle, axis);
        const glm::vec3 out = asGlm(point) - middle - axis * height;
        spoke = glm::length(out) > glm::length(spoke) ? out : spoke;
        heights = {std::min(heights.x, height), std::max(heights.y, height)};
    }
    constexpr int kSpokes = 64;
    points.clear();
    for (int i = 0; i < 2 * kSpokes; ++i) {
        points.push_back(asVec3(middle + axis * heights[i / kSpokes] +
                                turned(spoke, axis, kFullTurn * static_cast<float>(i) / kSpokes)));
    }
    return asVec3(middle);
}

} // namespace

std::vector<Vec3> Stage::outline(std::span<const Shot> shots) const {
    constexpr std::size_t kMostMoments = 16;
    std::vector<Vec3> points;
    for (const Actor& actor : actors_) {
        const std::size_t step = actor.animation ? shots.size() / kMostMoments + 1 : shots.size();
        for (std::size_t i = 0; i < shots.size() && !actor.isProp; i += step) {
            const std::vector<Vec3> more = outlinePoints(actor.loaded.scene, {actor.animation, shots[i].time});
            points.insert(points.end(), more.begin(), more.end());
        }
    }
    return points;
}

Camera Stage::withOverrides(Camera camera, bool keepDirection) const {
    const CameraArguments& given = arguments_.camera;
    const Mat4 fileToScene = mapActor() ? mapActor()->loaded.fileToScene : Mat4{};
    if (given.eye) {
        const Vec3 eye = transformPoint(fileToScene, *given.eye);
        camera.target = keepDirection ? asVec3(asGlm(camera.target) - asGlm(camera.eye) + asGlm(eye)) : camera.target;
        camera.eye = eye;
    }
    camera.target = given.target ? transformPoint(fileToScene, *given.target) : camera.target;
    camera.up = given.up ? transformDirection(fileToScene, *given.up) : camera.up;
    camera.fieldOfView = given.fieldOfView.value_or(camera.fieldOfView);
    return camera;
}

std::vector<Shot> Stage::planShots(std::uint32_t count) const {
    const bool playing = !arguments_.animation.empty();
    const bool turning = count > 1 && !playing;
    const float duration = playing ? std::ranges::max_element(actors_, {}, &Actor::duration)->duration() : 0;
    const auto shareOf = [&](std::uint32_t i) { return static_cast<float>(i) / static_cast<float>(count); };
    std::vector<Shot> shots(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        shots[i].time =
            std::lerp(arguments_.time.value_or(0), std::max(duration, arguments_.time.value_or(0)), shareOf(i));
    }

    Camera framed = withOverrides({.fieldOfView = Framing{}.fieldOfView}, false);
    const glm::vec3 axis = unitOr(asGlm(framed.up), {0, 1, 0});
    Vec3 pivot = framed.target;
    const bool given = hasViewpoint();
    if (!given && (!arguments_.camera.eye || !arguments_.camera.target)) {
        std::vector<Vec3> points = outline(shots);
        pivot = turning ? sweep(points, axis) : pivot;
        const float aspect = static_cast<float>(settings_.width) / static_cast<float>(settings_.height);
        framed =
            withOverrides(frame(points, {.up = framed.up, .fieldOfView = framed.fieldOfView, .aspect = aspect}), false);
    }

    for (std::uint32_t i = 0; i < count; ++i) {
        Camera& camera = shots[i].camera;
        camera = given ? withOverrides(givenViewpoint(shots[i].time).value_or(framed), true) : framed;
        const glm::vec3 centre = asGlm(given ? camera.eye : pivot);
        for (Vec3* point : {&camera.eye, &camera.target}) {
            *point = turning ? asVec3(centre + turned(asGlm(*point) - centre, axis, kFullTurn * shareOf(i))) : *point;
        }
    }
    return shots;
}

} // namespace sconce::app
