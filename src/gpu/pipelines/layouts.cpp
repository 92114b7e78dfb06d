#include "gpu/pipelines/layouts.hpp"

#include "base/bytes.hpp"

namespace sconce::gpu {
namespace {

Layout makeLayout(const Device& device, VkDescriptorSetLayout bindless, std::uint32_t bindingCount,
                  VkShaderStageFlags stages = kDrawingStages) {
    const DeviceFunctions& vk = device.vk();
    std::array<VkDescriptorSetLayoutBinding, Bindings::kCount> bindings{};
    for (std::uint32_t i = 0; i < bindingCount; ++i) {
        bindings[i] = {i, typeOfBinding(i), 1, stages};
    }
    Layout layout{bindingCount, device.create(vk.vkCreateDescriptorSetLayout, vk.vkDestroyDescriptorSetLayout,
                                              {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                               .bindingCount = bindingCount,
                                               .pBindings = bindings.data()})};
    const std::array sets{bindless, *layout.buffers};
    const VkPushConstantRange constants{stages, 0, kPushConstantSize};
    layout.pipeline = device.create(vk.vkCreatePipelineLayout, vk.vkDestroyPipelineLayout,
                                    {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                     .setLayoutCount = count32(sets),
                                     .pSetLayouts = sets.data(),
                                     .pushConstantRangeCount = 1,
                                     .pPushConstantRanges = &constants});
    return layout;
}

} // namespace

VkDescriptorType typeOfBinding(std::uint32_t binding) {
    if (binding == 0) {
        return VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    }
    return binding < Bindings::kDynamicCount ? VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC
                                             : VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
}

Layouts::Layouts(const Device& device, VkDescriptorSetLayout bindless)
    : layouts_{makeLayout(device, bindless, 2), makeLayout(device, bindless, Bindings::kCount),
               makeLayout(device, bindless, 3), makeLayout(device, bindless, Bindings::kCount, VK_SHADER_STAGE_ALL)} {}

} // namespace sconce::gpu
