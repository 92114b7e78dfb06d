#include "render/common/texture_reference.hpp"
#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/post.h"

#include <algorithm>

namespace sconce::render {

void drawLightShafts(FrameInputs& in) {
    const std::vector<shader::LightData>& lights = in.caches.placed.lights;
    const auto sun = std::ranges::find(lights, 1U, &shader::LightData::isDirectional);
    if (in.settings.lightShafts == 0 || in.sceneDepth == nullptr || sun == lights.end()) {
        return;
    }
    const glm::vec4 clip = in.view.viewProjection * glm::vec4(-sun->direction, 0);
    const float facing = glm::smoothstep(0.2F, 0.6F, clip.w);
    if (facing == 0) {
        return;
    }

    const VkExtent2D size = halved(in.pictureSize());
    gpu::Texture& stepped = in.targets.color({Target::Shafts, 0}, size);
    in.shafts = &in.targets.color({Target::Shafts, 1}, size);
    shader::ShaftConstants constants{toGlm(size), glm::vec2(clip) / clip.w * 0.5F + 0.5F,
                                     sun->intensity *
                                         (facing * in.settings.lightShafts * std::exp2(in.settings.exposure) / kPi),
                                     in.viewData.sceneDepth};
    drawScreen(in.recorder, {"light shafts", stepped.image(), {ShaftsShader}, {imageOf(in.sceneDepth)}}, constants);
    constants.source = textureReference(in.gpu, stepped.slot, kClampedBilinear);
    drawScreen(in.recorder,
               {"light shafts",
                in.shafts->image(),
                {.shader = ShaftsShader, .variant = shader::kSmoothing},
                {&stepped.image()}},
               constants);
}

} // namespace sconce::render
