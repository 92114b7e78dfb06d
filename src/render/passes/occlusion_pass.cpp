#include "render/passes/screen_pass.hpp"
#include "render/passes/view_pass.hpp"
#include "shared/environment.h"
#include "shared/occlusion.h"

#include <algorithm>

namespace sconce::render {
namespace {

/// A level has its dirt baked in, and its models take their light from the bake.
bool wantsOcclusion(const Shot& shot) {
    const auto isLit = [](const DrawGroup& group) {
        return (group.primitive->material.features & shader::kUnlit) == 0;
    };
    const auto hasWorld = [](const SceneDraw& draw) { return !draw.scene->world.clusters.empty(); };
    return shot.settings.ambientOcclusion && std::ranges::any_of(shot.sight.models.opaque, isLit) &&
           std::ranges::none_of(shot.request.draws, hasWorld);
}

gpu::BufferSlice uploadDirections(gpu::Pass& pass, const Shot& shot) {
    std::array<glm::vec4, shader::kLightDirections> directions{};
    std::memcpy(directions.data(), shot.lightDirections.data(), sizeof(directions));
    for (glm::vec4& direction : directions) {
        direction = {glm::vec3(direction) * shot.view.axes, direction.w};
    }
    return pass.copy(bytesOf(directions));
}

void drawOccluders(const ViewPass& in) {
    for (const DrawGroup& group : in.shot.sight.models.opaque) {
        // The rays take whatever they meet to be thick, so a leaf would shade like a log.
        if (group.primitive->material.alphaMode == AlphaMode::Opaque) {
            drawModels(in, {&group, 1}, Drawing::Depth);
        }
    }
}

shader::OcclusionConstants occlusionConstants(const gpu::GraphPass& pass, const View& view, Target source) {
    return {view.projection, toGlm(pass.extent()), view.sceneRadius, pass.slotOf(source), view.depthSlope};
}

} // namespace

Target drawOcclusion(Graph& graph, const Shot& shot) {
    if (!wantsOcclusion(shot)) {
        return {};
    }
    // Soft shadows need few pixels, but a thumbnail has none to spare.
    constexpr std::uint32_t kFullSizeLimit = 640;
    const VkExtent2D full = shot.plan.size;
    const VkExtent2D size = std::max(full.width, full.height) > kFullSizeLimit ? halved(full) : full;
    const Target depth = graph.create({"occluders", size, graph.device().depthFormats().sampled});
    const Target rays = graph.create({"occlusion rays", size, kLightFormat});
    const Target occlusion = graph.create({"occlusion", size, kLightFormat});

    constexpr VkClearColorValue kNothingTraced{};
    constexpr VkClearColorValue kUnoccluded{{1, 1, 0, 0}};
    graph.draw({.name = "occlusion depth", .depth = {depth, gpu::Load::Clear}},
               [&shot](gpu::GraphPass& pass) { drawOccluders(throughCamera(pass, shot)); });
    drawScreen(graph,
               {"occlusion",
                rays,
                {.shader = OcclusionTraceShader, .variant = shot.view.isGeneral ? shader::kGeneralLens : 0},
                {depth},
                kNothingTraced},
               [&shot, depth](gpu::GraphPass& pass) {
                   pass.bind({.table = uploadDirections(pass, shot)});
                   return occlusionConstants(pass, shot.view, depth);
               });
    return drawScreen(graph, {"occlusion", occlusion, {OcclusionBlurShader}, {rays}, kUnoccluded},
                      [&shot, rays](gpu::GraphPass& pass) { return occlusionConstants(pass, shot.view, rays); });
}

} // namespace sconce::render
