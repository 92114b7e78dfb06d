#include "quake/light/bake/passes.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// A quarter of them for each luxel.
constexpr std::uint32_t kDirections = 64;
/// ericw-tools treats a surface that is nearer than this as if it were this far away.
constexpr float kNearestBouncer = 128;

struct Direction {
    /// With the normal as z.
    glm::vec3 local;
    /// Each sums to 1 over a phase.
    float dirtWeight;
    float bounceWeight;
};

/// Even in the angle from the normal, as dirt wants them; bounced light weighs each by its cosine and solid angle.
std::array<Direction, kDirections> makeDirections(float dirtAngle) {
    std::array<Direction, kDirections> directions{};
    std::array<glm::vec2, 4> totals{};
    for (std::uint32_t i = 0; i < kDirections; ++i) {
        const float tilt = 88 * (static_cast<float>(i) + 0.5F) / kDirections;
        directions[i] = {directionOf(kGoldenAngle * static_cast<float>(i), 90 - tilt),
                         tilt < dirtAngle || i < 4 ? 1.0F : 0.0F, std::sin(2 * glm::radians(tilt))};
        totals[i % 4] += glm::vec2(directions[i].dirtWeight, directions[i].bounceWeight);
    }
    for (std::uint32_t i = 0; i < kDirections; ++i) {
        directions[i].dirtWeight /= totals[i % 4].x;
        directions[i].bounceWeight /= totals[i % 4].y;
    }
    return directions;
}

} // namespace

glm::vec3 emissionOf(const BakeInputs& in, std::uint32_t surface, const SurfaceLight& light) {
    if (light.luxels.empty() || !in.lights.receivers[in.level.surfaces[surface].entity].bounces) {
        return glm::vec3(0);
    }
    const glm::vec3 albedo =
        glm::mix(glm::vec3(0.5F), in.level.optics[in.level.opticsOfSurface[surface]].color, in.lights.bounceColor);
    // ericw-tools leaves out the 1 / pi of a matte surface, and mappers have lit their levels for that.
    return light.meanSteadyLight() * albedo * kPi * in.lights.bounceScale;
}

void addDirtAndBounce(const BakeInputs& in, std::uint32_t surface, std::span<const glm::vec3> emission,
                      SurfaceLight& light) {
    const std::uint32_t entity = in.level.surfaces[surface].entity;
    const std::array<Direction, kDirections> directions = makeDirections(in.lights.dirtAngle);
    std::array<std::vector<std::pair<std::uint32_t, glm::mat3>>, 4> framesByPhase;
    for (std::uint32_t i = 0; i < light.luxels.size(); ++i) {
        framesByPhase[light.luxels[i].phase].emplace_back(i, viewAxes(light.luxels[i].normal, {0, 0, 1}));
    }

    std::vector<glm::vec4> sampled(light.luxels.size(), glm::vec4(0));
    std::vector<Ray> rays;
    for (std::uint32_t i = 0; i < kDirections; ++i) {
        rays.clear();
        for (const auto& [luxel, frame] : framesByPhase[i % 4]) {
            rays.push_back(
                {.origin = light.luxels[luxel].position, .direction = frame * directions[i].local, .tag = luxel});
        }
        in.tracer.trace(rays, entity);
        for (const Ray& ray : rays) {
            const Surface* hit = ray.surface == kNone ? nullptr : &in.level.surfaces[ray.surface];
            glm::vec4& sum = sampled[ray.tag];
            if (hit && (hit->curved || glm::dot(hit->normal, ray.direction) < 0)) {
                const float nearness = std::min(ray.length / kNearestBouncer, 1.0F);
                sum += glm::vec4(emission[ray.surface] * (nearness * nearness * directions[i].bounceWeight), 0);
            }
            if (!hit || hit->appearance.kind != SurfaceKind::Sky) {
                sum.w += directions[i].dirtWeight * std::max(1 - ray.length / in.lights.dirtDepth, 0.0F);
            }
        }
    }

    const std::vector<glm::vec4> pooled = poolPhases(light.luxels, in.level.atlas.charts[surface], sampled);
    LuxelValues& steady = light.layer({});
    for (std::size_t i = 0; i < pooled.size(); ++i) {
        steady[i] += glm::vec3(pooled[i]);
        const float dirt =
            in.lights.receivers[entity].takesDirt ? std::pow(pooled[i].w, in.lights.dirtGain) * in.lights.dirtScale : 0;
        light.cleanness.push_back(1 - std::clamp(dirt, 0.0F, 1.0F));
    }
}

} // namespace sconce::quake
