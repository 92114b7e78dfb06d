#include "gpu/pipelines/ray_pipeline.hpp"

#include "base/bytes.hpp"
#include "gpu/pipelines/pipeline_factory.hpp"

namespace sconce::gpu {
namespace {

constexpr std::uint32_t kRayGroups = 3;

VkDeviceSize groupStride(const Device& device) {
    const VkPhysicalDeviceRayTracingPipelinePropertiesKHR& limits = device.adapter().rayProperties;
    return alignUp(limits.shaderGroupHandleSize,
                   std::max(limits.shaderGroupBaseAlignment, limits.shaderGroupHandleAlignment));
}

} // namespace

Owned<VkPipeline> createRayPipeline(const Device& device, VkPipelineCache cache, const Shader& shader,
                                    const Layout& layout, std::uint32_t variant) {
    ShaderStages stages(device, variant);
    stages.add(VK_SHADER_STAGE_RAYGEN_BIT_KHR, shader.rayCode.generation);
    stages.add(VK_SHADER_STAGE_MISS_BIT_KHR, shader.rayCode.miss);
    stages.add(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, shader.rayCode.closestHit);
    stages.add(VK_SHADER_STAGE_ANY_HIT_BIT_KHR, shader.rayCode.anyHit);

    constexpr VkStructureType kGroup = VK_STRUCTURE_TYPE_RAY_TRACING_SHADER_GROUP_CREATE_INFO_KHR;
    constexpr std::uint32_t kUnused = VK_SHADER_UNUSED_KHR;
    constexpr std::array<VkRayTracingShaderGroupCreateInfoKHR, kRayGroups> kGroups{
        {{kGroup, nullptr, VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR, 0, kUnused, kUnused, kUnused},
         {kGroup, nullptr, VK_RAY_TRACING_SHADER_GROUP_TYPE_GENERAL_KHR, 1, kUnused, kUnused, kUnused},
         {kGroup, nullptr, VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR, kUnused, 2, 3, kUnused}}};
    const VkRayTracingPipelineCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
                                                 .stageCount = count32(stages.infos()),
                                                 .pStages = stages.infos().data(),
                                                 .groupCount = kRayGroups,
                                                 .pGroups = kGroups.data(),
                                                 .maxPipelineRayRecursionDepth = 1,
                                                 .layout = *layout.pipeline};
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(device.vk().vkCreateRayTracingPipelinesKHR(device.handle(), VK_NULL_HANDLE, cache, 1, &info, nullptr,
                                                     &pipeline),
          fmt::format("compile shader '{}'", shader.name));
    return device.own(pipeline, device.vk().vkDestroyPipeline);
}

Buffer makeBindingTable(Allocator& allocator, VkPipeline pipeline) {
    const Device& device = allocator.device();
    Buffer table(allocator, kRayGroups * groupStride(device),
                 VK_BUFFER_USAGE_SHADER_BINDING_TABLE_BIT_KHR | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT,
                 MemoryUse::PerFrame);
    for (std::uint32_t group = 0; group < kRayGroups; ++group) {
        check(device.vk().vkGetRayTracingShaderGroupHandlesKHR(device.handle(), pipeline, group, 1,
                                                               device.adapter().rayProperties.shaderGroupHandleSize,
                                                               &table.mapped()[group * groupStride(device)]),
              "find a ray-tracing shader");
    }
    table.flush(table.whole().size);
    return table;
}

std::array<VkStridedDeviceAddressRegionKHR, 3> regionsOf(const Device& device, const Buffer& bindingTable) {
    const VkDeviceAddress start = addressOf(device, bindingTable.whole());
    const VkDeviceSize stride = groupStride(device);
    return {{{start, stride, stride}, {start + stride, stride, stride}, {start + 2 * stride, stride, stride}}};
}

} // namespace sconce::gpu
