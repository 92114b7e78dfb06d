#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "shared/post.h"

namespace sconce::render {

namespace {

Target blurInto(Graph& graph, Target from, Target to, const gpu::PipelineDesc& pipeline) {
    return drawScreen(graph, {"bloom", to, pipeline, {from}}, [from](gpu::GraphPass& pass) {
        return shader::FilterConstants{toGlm(pass.extent()), textureReference(pass, from, kClampedBilinear)};
    });
}

/// Adds to a level the glow of all the smaller ones.
// NOLINTNEXTLINE(misc-no-recursion): each call halves the size.
Target spreadGlow(Graph& graph, Target level) {
    // The chain ends at the same size for any picture, so the glow reaches across the same share of it.
    constexpr std::uint32_t kSmallestSide = 12;
    const VkExtent2D size = graph.specOf(level).size;
    if (std::min(size.width, size.height) <= kSmallestSide) {
        return level;
    }
    const Target smaller = blurInto(graph, level, graph.create({"glow", halved(size), kLightFormat}), {BlurShader});
    return blurInto(graph, spreadGlow(graph, smaller), level,
                    {.shader = BlurShader, .blend = BlendMode::Alpha, .variant = shader::kEnlarging});
}

} // namespace

Target drawBloom(Graph& graph, const Shot& shot, Target scene) {
    const RenderSettings& settings = shot.settings;
    const PicturePlan& plan = shot.plan;
    if (settings.bloom.strength == 0 || settings.debugView != DebugView::None) {
        return {};
    }
    const Target bright = graph.create({"glow", halved(plan.size), kLightFormat});
    drawScreen(graph, {"bloom", bright, {.shader = BrightShader, .variant = plan.samplesVariant}, {scene}},
               [&settings, &plan, scene](gpu::GraphPass& pass) {
                   return shader::BrightConstants{pass.slotOf(scene), static_cast<int>(2 * plan.supersample),
                                                  std::exp2(settings.exposure), settings.bloom.threshold,
                                                  toGlm(plan.sceneSize)};
               });
    return spreadGlow(graph, bright);
}

} // namespace sconce::render
