#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/post.h"

#include <algorithm>

namespace sconce::render {

Target drawLightShafts(Graph& graph, const Shot& shot, Target depth) {
    const RenderSettings& settings = shot.settings;
    const auto sun = std::ranges::find(shot.placed.lights, 1U, &shader::LightData::isDirectional);
    if (settings.lightShafts == 0 || sun == shot.placed.lights.end()) {
        return {};
    }
    const glm::vec4 clip = shot.view.viewProjection * glm::vec4(-sun->direction, 0);
    const float facing = glm::smoothstep(0.2F, 0.6F, clip.w);
    if (facing == 0) {
        return {};
    }

    const glm::vec2 place = glm::vec2(clip) / clip.w * 0.5F + 0.5F;
    const glm::vec3 color = sun->intensity * (facing * settings.lightShafts * std::exp2(settings.exposure) / kPi);
    const auto stepTowardsSun = [&](Target source, const Sampler& sampler, std::uint32_t variant) {
        const Target shafts = graph.create({"shafts", halved(shot.plan.size), kLightFormat});
        return drawScreen(graph, {"light shafts", shafts, {.shader = ShaftsShader, .variant = variant}, {source}},
                          [=](gpu::GraphPass& pass) {
                              return shader::ShaftConstants{toGlm(pass.extent()), place, color,
                                                            textureReference(pass, source, sampler)};
                          });
    };
    return stepTowardsSun(stepTowardsSun(depth, kClampedNearest, 0), kClampedBilinear, shader::kSmoothing);
}

} // namespace sconce::render
