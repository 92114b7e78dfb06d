#pragma once

#include "render/common/shader_table.hpp"
#include "render/common/texture_reference.hpp"

namespace sconce::render {

/// A pass of one triangle over a whole target.
struct ScreenPass {
    const char* name;
    gpu::Target target;
    gpu::PipelineDesc pipeline;
    gpu::FixedList<gpu::Target, gpu::kMaxReads> reads;
    /// What the pixels that the shader discards become. Lavapipe compiles a shader twice unless it discards.
    std::optional<VkClearColorValue> blank;
};

/// Declares it, and returns its target. `prepare(GraphPass&)` binds any buffers, and returns the push constants.
template <class Prepare>
gpu::Target drawScreen(gpu::Graph& graph, const ScreenPass& desc, const Prepare& prepare) {
    const gpu::Load load = desc.pipeline.blend == BlendMode::Opaque ? gpu::Load::Discard : gpu::Load::Keep;
    const gpu::Output color{
        desc.target, desc.blank ? gpu::Load::Clear : load, {desc.blank.value_or(VkClearColorValue{})}};
    graph.draw({.name = desc.name, .colors = {color}, .reads = desc.reads},
               [pipeline = desc.pipeline, prepare](gpu::GraphPass& pass) {
                   pass.use(pipeline);
                   pass.push(prepare(pass));
                   pass.draw(3);
               });
    return desc.target;
}

inline VkExtent2D halved(VkExtent2D size) {
    return {(size.width + 1) / 2, (size.height + 1) / 2};
}

inline glm::vec2 toGlm(VkExtent2D size) {
    return {size.width, size.height};
}

using sconce::toGlm;

} // namespace sconce::render
