#include "base/fail.hpp"
#include "quake/light/tracer.hpp"
#include "quake/space.hpp"

#include <glm/exponential.hpp>

#include <algorithm>

namespace sconce {
namespace {

glm::vec3 lightOnTexel(const Lightmap& lightmap, const glm::uvec2& corner, const glm::uvec2& texel) {
    const auto colorOf = [](std::span<const std::uint8_t, 4> pixel) { return glm::vec3(pixel[0], pixel[1], pixel[2]); };
    glm::vec3 sum = colorOf(lightmap.steady.pixel(corner.x + texel.x, corner.y + texel.y));
    for (const FlickeringLight& part : lightmap.flickering) {
        if (part.x == corner.x && part.y == corner.y && texel.x < part.light.width && texel.y < part.light.height) {
            sum += colorOf(part.light.pixel(texel.x, texel.y));
        }
    }
    return glm::min(sum, 255.0F) / 128.0F;
}

} // namespace

// Each side of a model is lit like the nearby surfaces that face the same way.
AmbientLight Level::lightAt(const Lightmap& lightmap, const Vec3& point) const {
    using namespace quake;
    if (glm::ivec2(lightmap.steady.width, lightmap.steady.height) != data_->atlas.size || !isFinite(toGlm(point))) {
        failArgument("lightAt needs a lightmap that was baked from this level, and a finite point");
    }
    constexpr int kRays = 96;
    std::vector<Ray> rays;
    for (int i = 0; i < kRays; ++i) {
        const auto step = static_cast<float>(i);
        rays.push_back({glm::clamp(toMapPoint(toGlm(point)), -float{kWorldLimit}, float{kWorldLimit}),
                        directionOf(kGoldenAngle * step, glm::degrees(std::asin((2 * step + 1) / kRays - 1)))});
    }
    data_->tracer().trace(rays, {});

    // With nothing around, a model shows its own colours.
    std::array<glm::vec4, 6> sums{};
    sums.fill(glm::vec4(1e-9F));
    for (const Ray& ray : rays) {
        if (ray.surface == kNone || data_->atlas.charts[ray.surface].luxelCount() == 0) {
            continue;
        }
        const Surface& surface = data_->surfaces[ray.surface];
        const Chart& chart = data_->atlas.charts[ray.surface];
        const glm::ivec2 texel(
            glm::round(chart.luxelAt(surface.interpolate(&SurfaceVertex::flat, ray.triangle, ray.barycentric))));
        const glm::vec4 light(lightOnTexel(lightmap, chart.corner, glm::clamp(texel, glm::ivec2(0), chart.size - 1)),
                              1);
        const glm::vec3 normal =
            toSceneDirection(surface.interpolate(&SurfaceVertex::normal, ray.triangle, ray.barycentric));
        for (int side = 0; side < 6; ++side) {
            const float facing = std::max(normal[side / 2] * (side % 2 == 0 ? 1.0F : -1.0F), 0.0F);
            sums[side] += light * (facing + 0.1F) / (ray.length + 32);
        }
    }
    AmbientLight ambient;
    for (std::size_t side = 0; side < sums.size(); ++side) {
        // Scaling a display value is scaling light by that to the power 2.2.
        ambient.sides[side] = toApi(glm::pow(glm::vec3(sums[side]) / sums[side].w, glm::vec3(2.2F)));
    }
    return ambient;
}

} // namespace sconce
