#include "stage.hpp"
#include "vectors.hpp"

#include <fmt/core.h>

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

bool hasPointsOrLines(const Actor& actor) {
    return std::ranges::any_of(actor.loaded.scene.meshes, [](const Mesh& mesh) {
        return std::ranges::any_of(mesh.primitives,
                                   [](const Primitive& p) { return p.topology != Topology::Triangles; });
    });
}

Vec3 transformPrecisely(const Mat4& matrix, const Point& p) {
    const auto row = [&m = matrix.elements, &p](std::size_t i) {
        return static_cast<float>(m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i]);
    };
    return {row(0), row(1), row(2)};
}

} // namespace

Subject Stage::subject(std::span<const Shot> shots) const {
    constexpr std::size_t kMostMoments = 16;
    Subject all;
    for (const Actor& actor : actors_) {
        const std::size_t step = actor.animation ? shots.size() / kMostMoments + 1 : shots.size();
        for (std::size_t i = 0; i < shots.size() && !actor.isProp; i += step) {
            Subject more = findSubject(actor.loaded.scene, {actor.animation, shots[i].time});
            if (const Mat4& transform = actor.appearances.front().transform; transform != Mat4{}) {
                std::ranges::for_each(more.points, [&](Vec3& point) { point = transformPoint(transform, point); });
            }
            all.points.insert(all.points.end(), more.points.begin(), more.points.end());
            all.hasStrays = all.hasStrays || more.hasStrays;
        }
    }
    return all;
}

std::vector<ShownScene> Stage::shownAt(float time) const {
    std::vector<ShownScene> shown;
    shown.reserve(actors_.size());
    for (const Actor& actor : actors_) {
        shown.push_back({&actor.loaded.scene, {actor.animation, time}, actor.appearances.front().transform});
    }
    return shown;
}

/// A sequence has one exposure, so that it does not flicker. An EXR keeps all the light, and needs none.
void Stage::review(std::span<Shot> shots) {
    constexpr std::size_t kMostMoments = 8;
    const bool meters = !arguments_.exposure && !settings_.hdrOutput;
    float exposure = arguments_.exposure.value_or(0);
    bool shows = mapActor() != nullptr;
    std::string reason;
    for (std::size_t i = 0; i < shots.size() && !mapActor(); i += shots.size() / kMostMoments + 1) {
        const std::vector<ShownScene> shown = shownAt(shots[i].time);
        if (!shows) {
            reason = whyNothingShows(shown, shots[i].camera, aspect());
            shows = reason.empty();
        }
        exposure = meters ? std::min(exposure, suggestExposure(shown, shots[i].camera, aspect(), panorama_)) : exposure;
    }
    if (shows && settings_.method == RenderMethod::PathTrace && std::ranges::any_of(actors_, hasPointsOrLines)) {
        reason = "points and lines are not path traced";
        shows = std::ranges::any_of(actors_, [](const Actor& actor) { return triangleCount(actor.loaded.scene) > 0; });
        if (shows) {
            warn(reason, false);
        }
    }
    if (!shows) {
        knownBlank_ = true;
        warn("nothing is visible: " + reason, true);
    }
    if (meters && exposure != 0) {
        warn(fmt::format("its lights are strong, so it is drawn with --exposure={}", exposure), false);
    }
    for (Shot& shot : shots) {
        shot.exposure = exposure;
    }
}

Camera Stage::withOverrides(Camera camera, bool keepDirection) const {
    const CameraArguments& given = arguments_.camera;
    if (given.eye) {
        const Vec3 eye = transformPrecisely(fileToScene(), *given.eye);
        camera.target = keepDirection ? asVec3(asGlm(camera.target) - asGlm(camera.eye) + asGlm(eye)) : camera.target;
        camera.eye = eye;
    }
    camera.target = given.target ? transformPrecisely(fileToScene(), *given.target) : camera.target;
    camera.up = given.up ? transformDirection(fileToScene(), *given.up) : camera.up;
    camera.fieldOfView = given.fieldOfView.value_or(camera.fieldOfView);
    return camera;
}

std::vector<Shot> Stage::planShots(std::uint32_t count) {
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
        Subject shown = subject(shots);
        pivot = turning ? sweep(shown.points, axis) : pivot;
        if (shown.hasStrays) {
            warn("some of it lies far from the rest, and is left out of the framing", false);
        }
        // A camera that is moved from there must not be clipped.
        shown.hasStrays = shown.hasStrays && !arguments_.camera.eye && !arguments_.camera.target;
        framed = withOverrides(
            frameSubject(shown, {.up = framed.up, .fieldOfView = framed.fieldOfView, .aspect = aspect()}), false);
    }

    for (std::uint32_t i = 0; i < count; ++i) {
        Camera& camera = shots[i].camera;
        camera = given ? withOverrides(givenViewpoint(shots[i].time).value_or(framed), true) : framed;
        const glm::vec3 centre = asGlm(given ? camera.eye : pivot);
        for (Vec3* point : {&camera.eye, &camera.target}) {
            *point = turning ? asVec3(centre + turned(asGlm(*point) - centre, axis, kFullTurn * shareOf(i))) : *point;
        }
    }
    review(shots);
    return shots;
}

} // namespace sconce::app
