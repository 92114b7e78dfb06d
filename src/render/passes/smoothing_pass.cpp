#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "render/passes/smaa_tables.hpp"
#include "shared/post.h"

namespace sconce::render {

Target smoothEdges(Graph& graph, const Shot& shot, Target jagged, SmaaTables& tables) {
    const PicturePlan& plan = shot.plan;
    if (!plan.smoothed) {
        return jagged;
    }
    const Target picture = graph.create({"picture", plan.size, plan.format});
    const std::uint32_t variant = shot.settings.hdrOutput ? 0 : shader::kDisplayTarget;
    const auto fromJagged = [jagged](gpu::GraphPass& pass) {
        return shader::FilterConstants{toGlm(pass.extent()), textureReference(pass, jagged, kClampedBilinear)};
    };
    if (shot.settings.antialiasing == Antialiasing::Fxaa) {
        return drawScreen(graph, {"FXAA", picture, {.shader = FxaaShader, .variant = variant}, {jagged}}, fromJagged);
    }

    const Target edges = graph.create({"edges", plan.size, VK_FORMAT_R8G8B8A8_UNORM});
    const Target weights = graph.create({"weights", plan.size, VK_FORMAT_R8G8B8A8_UNORM});
    drawScreen(graph, {"SMAA", edges, {.shader = SmaaEdgesShader, .variant = variant}, {jagged}}, fromJagged);
    drawScreen(graph, {"SMAA", weights, {SmaaWeightsShader}, {edges}},
               [edges, slots = tables.slots()](gpu::GraphPass& pass) {
                   return shader::SmaaConstants{toGlm(pass.extent()), textureReference(pass, edges, kClampedBilinear),
                                                slots.area, slots.search};
               });
    return drawScreen(graph, {"SMAA", picture, {SmaaBlendShader}, {jagged, weights}}, [=](gpu::GraphPass& pass) {
        shader::FilterConstants constants = fromJagged(pass);
        constants.found = pass.slotOf(weights);
        return constants;
    });
}

} // namespace sconce::render
