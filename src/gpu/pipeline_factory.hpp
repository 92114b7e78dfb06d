#pragma once

#include "gpu/layouts.hpp"
#include "gpu/pipeline_key.hpp"

namespace sconce::gpu {

/// Throws ErrorCode::InvalidArgument, naming the shader, for a key that Vulkan would not accept.
Owned<VkPipeline> createPipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                 const Layout& layout, const PipelineKey& key);

} // namespace sconce::gpu
