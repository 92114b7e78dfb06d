#pragma once

#include "gpu/pass.hpp"
#include "render/shader_table.hpp"

namespace sconce::render {

/// A pass of one triangle over a whole target.
struct ScreenPass {
    const char* name;
    gpu::Image& target;
    gpu::PipelineDesc pipeline;
    std::initializer_list<gpu::Image*> reads;
    gpu::Bindings bindings;
};

template <class Constants>
void drawScreen(gpu::Frame& frame, const ScreenPass& desc, const Constants& constants) {
    const gpu::Load load = desc.pipeline.blend == BlendMode::Opaque ? gpu::Load::Discard : gpu::Load::Keep;
    gpu::Pass pass(frame, {.name = desc.name, .colors = {{&desc.target, load}}, .reads = desc.reads});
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
