#include "render/lights/shadow_plan.hpp"

#include "render/lights/light_data.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

/// Texels at a map's border, for the filter to read.
constexpr float kBorder = 6;

float coneCosine(const shader::LightData& light) {
    return light.coneScale > 0 ? -light.coneOffset / light.coneScale : -1;
}

std::uint32_t mapsNeeded(const shader::LightData& light) {
    if (light.isDirectional != 0) {
        return shader::kCascades;
    }
    // One map over a wider cone would spend its texels on the rim.
    return coneCosine(light) >= 0.5F ? 1 : shader::kCubeFaces;
}

struct ShadowFitter {
    const ShadowSettings& settings;
    const View& camera;
    const Box& casters;
    float side;

    /// A sphere keeps its size as the camera turns, so the shadow's edges do not crawl.
    glm::vec4 sphereAround(std::uint32_t cascade) const {
        const glm::vec2 depths = camera.depthsOf(casters);
        const float far = settings.distance > 0 ? std::min(settings.distance, depths.y) : depths.y;
        const float near = std::min(std::max(depths.x, far / 1000), far);
        const auto split = [&](std::uint32_t i) {
            const float share = static_cast<float>(i) / shader::kCascades;
            const float even = glm::mix(near, far, share);
            return camera.orthographic || far <= 0 ? even : glm::mix(even, near * std::pow(far / near, share), 0.93F);
        };
        const float front = cascade == 0 ? std::max(depths.x, 0.0F) : split(cascade);
        const float back = split(cascade + 1);
        const float spread = glm::length(camera.halfExtent());
        const float radius = glm::length(glm::vec2((back - front) / 2, spread * (camera.orthographic ? 1 : back)));
        // The splits follow the scene's depth, so sizes go in steps.
        const float stepped = std::exp2(std::ceil(4 * std::log2(radius)) / 4);
        const float whole = std::max(glm::length(casters.halfSize()), 1e-12F);
        return stepped > 0 && stepped < whole ? glm::vec4(camera.eye - camera.axes[2] * ((front + back) / 2), stepped)
                                              : glm::vec4(casters.centre(), whole);
    }

    View cascadeView(const shader::LightData& light, std::uint32_t cascade) const {
        const glm::vec4 sphere = sphereAround(cascade);
        const float width = 2 * sphere.w * side / (side - 2 * kBorder);
        const glm::mat3 axes = viewAxes(-light.direction, {0, 1, 0});
        const float depth = 2.1F * std::max(glm::length(casters.halfSize()), sphere.w);
        const glm::vec2 onTexel = glm::round(glm::vec2(glm::vec3(sphere) * axes) * (side / width)) * (width / side);
        const glm::vec3 eye = axes * glm::vec3(onTexel, glm::dot(casters.centre(), axes[2]) + depth / 2);
        return makeView(eye, axes, {.orthographicHeight = width, .farDistance = 2 * depth}, 1, casters);
    }

    View lampView(const shader::LightData& light, std::uint32_t face) const {
        const bool isCube = light.shadowCount == shader::kCubeFaces;
        const Camera facing = isCube ? cubeFaceCamera({}, static_cast<CubeFace>(face))
                                     : Camera{.eye = {}, .target = toApi(light.direction)};
        const float slope = isCube ? 1 : std::tan(std::acos(std::min(coneCosine(light), 0.9999F)));
        const float fieldOfView = glm::degrees(2 * std::atan(slope * side / (side - 2 * kBorder)));
        return makeView(light.position, viewAxes(-toGlm(facing.target), toGlm(facing.up)),
                        {.fieldOfView = fieldOfView, .farDistance = rangeOf(light)}, 1, casters);
    }
};

} // namespace

void ShadowPlan::build(std::span<shader::LightData> lights, const ShadowSettings& settings, const View& camera,
                       const Box& casters, std::uint32_t largestAtlas, ShadingTable& table) {
    views.clear();
    maps.clear();
    std::uint32_t total = 0;
    for (shader::LightData& light : lights) {
        const bool casts = settings.casters == ShadowCasters::All ||
                           (settings.casters == ShadowCasters::Chosen && light.shadowCount > 0);
        light.shadowCount = casts && !casters.empty() ? mapsNeeded(light) : 0;
        total += light.shadowCount;
    }
    if (total == 0) {
        return;
    }

    // Lights that are out of view keep their room, so that the atlas keeps its size.
    constexpr std::uint32_t kSmallestSide = 16;
    const auto columns = static_cast<std::uint32_t>(std::ceil(std::sqrt(total)));
    const std::uint32_t side =
        std::clamp(std::min(4 * settings.resolution, largestAtlas) / columns, kSmallestSide, settings.resolution);
    atlasSize = glm::uvec2(columns, (total + columns - 1) / columns) * side;

    const ShadowFitter fitter{settings, camera, casters, static_cast<float>(side)};
    const Frustum frustum(camera.viewProjection);
    const std::uint32_t first = table.addAll(maps);
    for (shader::LightData& light : lights) {
        if (const float range = rangeOf(light);
            range > 0 && !frustum.touches({light.position - range, light.position + range})) {
            light.shadowCount = 0;
        }
        light.firstShadow = first + count32(maps);
        for (std::uint32_t i = 0; i < light.shadowCount; ++i) {
            const View& view =
                views.emplace_back(light.isDirectional != 0 ? fitter.cascadeView(light, i) : fitter.lampView(light, i));
            const glm::uvec2 cell(count32(maps) % columns, count32(maps) / columns);
            maps.push_back({view.viewProjection, cell * side, fitter.side, 2 / (view.projection[0].x * fitter.side)});
        }
    }
    table.addAll(maps);
}

} // namespace sconce::render
