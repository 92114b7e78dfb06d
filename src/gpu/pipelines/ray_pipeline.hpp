#pragma once

#include "gpu/pipelines/layouts.hpp"

namespace sconce::gpu {

/// Of three groups: generation, miss, and closest hit with any hit. Only the first traces rays.
Owned<VkPipeline> createRayPipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                    const Layout& layout, std::uint32_t variant);

Buffer makeBindingTable(Allocator& allocator, VkPipeline pipeline);
std::array<VkStridedDeviceAddressRegionKHR, 3> regionsOf(const Device& device, const Buffer& bindingTable);

} // namespace sconce::gpu
