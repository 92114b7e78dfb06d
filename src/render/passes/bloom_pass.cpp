#include "render/common/texture_reference.hpp"
#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/post.h"

namespace sconce::render {

void drawBloom(FrameInputs& in) {
    const RenderSettings& settings = in.settings;
    if (settings.bloom.strength == 0 || settings.debugView != DebugView::None) {
        return;
    }
    // The chain ends at the same size for any picture, so the glow reaches across the same share of it.
    constexpr std::uint32_t kSmallestSide = 12;
    std::array<gpu::Texture*, 16> levels{};
    std::uint32_t count = 0;
    VkExtent2D size = in.pictureSize();
    do {
        size = halved(size);
        levels.at(count) = &in.targets.color({Target::Bloom, count}, size);
    } while (++count < levels.size() && std::min(size.width, size.height) > kSmallestSide);

    drawScreen(
        in.recorder,
        {"bloom", levels[0]->image(), {.shader = BrightShader, .variant = in.samplesVariant()}, {imageOf(in.scene)}},
        shader::BrightConstants{in.scene->slot, static_cast<int>(2 * in.supersample), std::exp2(settings.exposure),
                                settings.bloom.threshold, toGlm(in.extent)});
    const auto blur = [&](gpu::Texture& from, gpu::Texture& to, const gpu::PipelineDesc& pipeline) {
        drawScreen(in.recorder, {"bloom", to.image(), pipeline, {&from.image()}},
                   shader::FilterConstants{toGlm(to.image().desc().extent()),
                                           textureReference(in.gpu, from.slot, kClampedBilinear)});
    };
    for (std::uint32_t i = 1; i < count; ++i) {
        blur(*levels[i - 1], *levels[i], {BlurShader});
    }
    for (std::uint32_t i = count - 1; i > 0; --i) {
        blur(*levels[i], *levels[i - 1],
             {.shader = BlurShader, .blend = BlendMode::Alpha, .variant = shader::kEnlarging});
    }
    in.bloom = levels[0];
}

} // namespace sconce::render
