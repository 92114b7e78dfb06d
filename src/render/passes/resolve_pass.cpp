#include "render/common/texture_reference.hpp"
#include "render/frame/frame_setup.hpp"
#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/resolve.h"

namespace sconce::render {
namespace {

std::uint32_t variantFor(const FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    const bool glows = in.bloom != nullptr || in.shafts != nullptr || !in.request.particleBatches.empty();
    const std::uint32_t sampling =
        in.samplesVariant() | (glows ? shader::kGlowing : 0) | (in.distortion ? shader::kDistorted : 0) |
        (settings.grading != Grading{} && settings.debugView == DebugView::None ? shader::kGraded : 0) |
        (in.supersample > 1 ? shader::kSupersampled : 0) | (in.premultiplied ? shader::kPremultipliedOutput : 0);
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

void resolvePicture(const FrameInputs& in) {
    if (!in.scene) {
        return;
    }
    const RenderSettings& settings = in.settings;
    const glm::vec4 background =
        settings.hdrOutput ? backgroundLight(settings)
                           : glm::vec4(toGlm(settings.backgroundColor), settings.background == Background::Color);
    const glm::vec4 blank = background * background.a;
    const auto filtered = [&](const gpu::Texture* texture) {
        return texture ? textureReference(in.gpu, texture->slot, kClampedBilinear) : shader::kNoTexture;
    };
    const Grading& grading = settings.grading;
    drawScreen(in.recorder,
               {"tone map",
                in.toneMapped(),
                {.shader = ResolveShader, .variant = variantFor(in)},
                {imageOf(in.scene), imageOf(in.bloom), imageOf(in.shafts), imageOf(in.distortion)},
                {},
                VkClearColorValue{{blank.r, blank.g, blank.b, blank.a}}},
               shader::ResolveConstants{.background = background,
                                        .source = in.scene->slot,
                                        .supersample = static_cast<int>(in.supersample),
                                        .exposure = std::exp2(settings.exposure),
                                        .dither = grading.dither && !settings.hdrOutput ? 1.0F / 255 : 0,
                                        .tint = glm::max(toGlm(grading.tint), 0.0F),
                                        .saturation = grading.saturation,
                                        .contrast = grading.contrast,
                                        .vignette = grading.vignette,
                                        .size = toGlm(in.pictureSize()),
                                        .bloom = filtered(in.bloom),
                                        .bloomStrength = settings.bloom.strength,
                                        .shafts = filtered(in.shafts),
                                        .distortion = filtered(in.distortion)});
}

} // namespace sconce::render
