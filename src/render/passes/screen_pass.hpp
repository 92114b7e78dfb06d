#pragma once

#include "gpu/commands/pass.hpp"
#include "render/common/shader_table.hpp"

namespace sconce::render {

/// A pass of one triangle over a whole target.
struct ScreenPass {
    const char* name;
    gpu::Image& target;
    gpu::PipelineDesc pipeline;
    std::initializer_list<gpu::Image*> reads;
    gpu::Bindings bindings;
    /// What the pixels that the shader discards become. Lavapipe compiles a shader twice unless it discards.
    std::optional<VkClearColorValue> blank;
};

template <class Constants>
void drawScreen(gpu::Recorder& recorder, const ScreenPass& desc, const Constants& constants) {
    const gpu::Load load = desc.pipeline.blend == BlendMode::Opaque ? gpu::Load::Discard : gpu::Load::Keep;
    const gpu::Attachment color{
        &desc.target, desc.blank ? gpu::Load::Clear : load, {desc.blank.value_or(VkClearColorValue{})}};
    gpu::Pass pass(recorder, {.name = desc.name, .colors = {color}, .reads = desc.reads});
    pass.use(desc.pipeline);
    if (desc.bindings != gpu::Bindings{}) {
        pass.bind(desc.bindings);
    }
    pass.push(constants);
    pass.draw(3);
}

inline VkExtent2D halved(VkExtent2D size) {
    return {(size.width + 1) / 2, (size.height + 1) / 2};
}

inline glm::vec2 toGlm(VkExtent2D size) {
    return {size.width, size.height};
}

using sconce::toGlm;

} // namespace sconce::render
