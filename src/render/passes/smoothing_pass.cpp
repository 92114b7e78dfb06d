#include "render/common/texture_reference.hpp"
#include "render/passes/passes.hpp"
#include "render/passes/screen_pass.hpp"
#include "render/passes/smaa_tables.hpp"
#include "shared/post.h"

namespace sconce::render {

void smoothEdges(const FrameInputs& in) {
    if (!in.jagged) {
        return;
    }
    gpu::Image* jagged = &in.jagged->image();
    const std::uint32_t variant = in.settings.hdrOutput ? 0 : shader::kDisplayTarget;
    shader::FilterConstants constants{toGlm(in.pictureSize()),
                                      textureReference(in.gpu, in.jagged->slot, kClampedBilinear)};
    if (in.settings.antialiasing == Antialiasing::Fxaa) {
        drawScreen(in.recorder, {"FXAA", *in.picture, {.shader = FxaaShader, .variant = variant}, {jagged}}, constants);
        return;
    }

    std::vector<gpu::Texture>& tables = in.caches.smaaTables;
    while (tables.size() < 2) {
        const Image table = tables.empty() ? smaaAreaTable() : smaaSearchTable();
        tables.push_back(in.gpu.textures().create({table.width, table.height}, std::array{bytesOf(table.channels)}));
    }
    gpu::Texture& edges = in.targets.color({Target::Smaa, 0}, in.pictureSize(), VK_FORMAT_R8G8B8A8_UNORM);
    gpu::Texture& weights = in.targets.color({Target::Smaa, 1}, in.pictureSize(), VK_FORMAT_R8G8B8A8_UNORM);
    constants.found = weights.slot;

    drawScreen(in.recorder, {"SMAA", edges.image(), {.shader = SmaaEdgesShader, .variant = variant}, {jagged}},
               constants);
    drawScreen(in.recorder, {"SMAA", weights.image(), {SmaaWeightsShader}, {&edges.image()}},
               shader::SmaaConstants{constants.size, textureReference(in.gpu, edges.slot, kClampedBilinear),
                                     tables[0].slot, tables[1].slot});
    drawScreen(in.recorder, {"SMAA", *in.picture, {SmaaBlendShader}, {jagged, &weights.image()}}, constants);
}

} // namespace sconce::render
