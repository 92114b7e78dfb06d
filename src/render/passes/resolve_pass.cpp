#include "image/color.hpp"
#include "render/passes/passes.hpp"
#include "render/shader_table.hpp"
#include "shared/resolve.h"

namespace sconce::render {
namespace {

std::uint32_t variantFor(const FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    const std::uint32_t sampling = (in.samples > 1 ? shader::kMultisampled : 0) |
                                   (settings.supersample > 1 ? shader::kSupersampled : 0) |
                                   (in.premultiplied ? shader::kPremultipliedOutput : 0);
    if (settings.hdrOutput) {
        return sampling | shader::kLinearOutput;
    }
    const std::uint32_t encoding = sampling | (settings.transfer == Transfer::Gamma22 ? shader::kGamma22 : 0);
    switch (settings.debugView == DebugView::None ? settings.toneMap : ToneMap::None) {
    case ToneMap::Neutral: return encoding | shader::kToneMapNeutral;
    case ToneMap::Aces: return encoding | shader::kToneMapAces;
    case ToneMap::Agx: return encoding | shader::kToneMapAgx;
    default: return encoding;
    }
}

} // namespace

void resolvePicture(const FrameInputs& in, gpu::Texture* scene) {
    if (!scene) {
        return;
    }
    const RenderSettings& settings = in.settings;
    glm::vec4 background(toGlm(settings.backgroundColor), settings.background == Background::Color ? 1 : 0);
    for (int c = 0; c < 3 && settings.hdrOutput; ++c) {
        background[c] = srgbToLinear(background[c]);
    }

    gpu::Pass pass(in.frame,
                   {.name = "tone map", .colors = {{in.picture, gpu::Load::Discard}}, .reads = {&scene->image()}});
    pass.use({.shader = ResolveShader, .variant = variantFor(in)});
    pass.push(shader::ResolveConstants{.background = background,
                                       .source = scene->slot,
                                       .supersample = static_cast<int>(settings.supersample),
                                       .exposure = std::exp2(settings.exposure)});
    pass.draw(3);
}

} // namespace sconce::render
