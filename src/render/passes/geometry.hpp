#pragma once

#include "render/common/shader_table.hpp"
#include "render/frame/frame_inputs.hpp"

// Worlds and models, within any pass.

namespace sconce::render {

enum class Drawing : std::uint8_t {
    /// Lit. In a deferred frame, only what the G-buffer does not hold.
    Forward,
    GBuffer,
    Depth,
    /// Depth, from both sides.
    Shadow,
};

void drawWorld(const FrameInputs& in, gpu::Pass& pass, const Sight& sight, std::span<const VisibleCluster> clusters,
               Drawing drawing);
void drawModels(const FrameInputs& in, gpu::Pass& pass, const Sight& sight, std::span<const DrawGroup> groups,
                Drawing drawing);

/// The variant flags that decide where a group's triangles are, and where they have holes.
std::uint32_t shapeVariant(const DrawGroup& group);
gpu::DynamicState depthTested(const DrawGroup& group);
/// With the pipeline that is in use, and each instance that many times.
void drawGroup(gpu::Pass& pass, const Sight& sight, const DrawGroup& group, std::uint32_t copies = 1);

} // namespace sconce::render
