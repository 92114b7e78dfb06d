#include "image/color.hpp"
#include "render/passes/passes.hpp"
#include "render/shader_table.hpp"
#include "shared/resolve.h"

namespace sconce::render {
namespace {

std::uint32_t variantFor(const FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    const std::uint32_t sampling =
        (in.samples > 1 ? shader::kMultisampled : 0) | (settings.supersample > 1 ? shader::kSupersampled : 0);
    if (settings.hdrOutput) {
        return sampling | shader::kLinearOutput;
    }
    const std::uint32_t encoding = sampling | (settings.transfer == Transfer::Gamma22 ? shader::kGamma22 : 0);
    switch (settings.toneMap) {
    case ToneMap::Neutral: return encoding | shader::kToneMapNeutral;
    case ToneMap::Aces: return encoding | shader::kToneMapAces;
    case ToneMap::Agx: return encoding | shader::kToneMapAgx;
    default: return encoding;
    }
}

} // namespace

gpu::Texture& pictureTarget(const FrameInputs& in) {
    return in.resources.targets.get(
        Target::Picture, {.width = in.settings.width,
                          .height = in.settings.height,
                          .format = in.settings.hdrOutput ? VK_FORMAT_R16G16B16A16_SFLOAT : VK_FORMAT_R8G8B8A8_UNORM,
                          .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT});
}

gpu::Texture& resolvePicture(const FrameInputs& in, gpu::Texture& scene) {
    const RenderSettings& settings = in.settings;
    glm::vec4 background(toGlm(settings.backgroundColor), settings.background == Background::Color ? 1 : 0);
    for (int c = 0; c < 3 && settings.hdrOutput; ++c) {
        background[c] = srgbToLinear(background[c]);
    }

    gpu::Texture& picture = pictureTarget(in);
    gpu::Pass pass(in.frame,
                   {.name = "tone map", .colors = {{&picture.image(), gpu::Load::Discard}}, .reads = {&scene.image()}});
    pass.use({.shader = ResolveShader, .variant = variantFor(in)});
    pass.push(shader::ResolveConstants{.background = background,
                                       .source = scene.slot,
                                       .supersample = static_cast<int>(settings.supersample),
                                       .exposure = std::exp2(settings.exposure)});
    pass.draw(3);
    return picture;
}

} // namespace sconce::render
