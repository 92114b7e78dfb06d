#include "gpu/pipelines/descriptor_arena.hpp"

#include "base/bytes.hpp"

namespace sconce::gpu {
namespace {

constexpr std::uint32_t kSetsPerPool = 128;

} // namespace

VkDescriptorSet DescriptorArena::setFor(const Layout& layout, Bindings bindings) {
    bindings.uniforms.offset = 0;
    bindings.table.offset = 0;
    if (lastLayout_ == &layout && lastBindings_ == bindings) {
        return lastSet_;
    }
    VkDescriptorSet set = allocate(layout);
    std::array<VkDescriptorBufferInfo, Bindings::kCount> buffers{};
    std::array<VkWriteDescriptorSet, Bindings::kCount> writes{};
    for (std::uint32_t i = 0; i < layout.bindingCount; ++i) {
        buffers[i] = {bindings.at(i).buffer, bindings.at(i).offset, bindings.at(i).size};
        writes[i] = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                     .dstSet = set,
                     .dstBinding = i,
                     .descriptorCount = 1,
                     .descriptorType = typeOfBinding(i),
                     .pBufferInfo = &buffers[i]};
    }
    device_.vk().vkUpdateDescriptorSets(device_.handle(), layout.bindingCount, writes.data(), 0, nullptr);
    lastLayout_ = &layout;
    lastBindings_ = bindings;
    lastSet_ = set;
    return set;
}

VkDescriptorSet DescriptorArena::allocate(const Layout& layout) {
    const DeviceFunctions& vk = device_.vk();
    if (allocated_ == pools_.size() * kSetsPerPool) {
        const std::array<VkDescriptorPoolSize, 3> sizes{{{typeOfBinding(0), kSetsPerPool},
                                                         {typeOfBinding(1), kSetsPerPool},
                                                         {typeOfBinding(2), kSetsPerPool * Bindings::kCount}}};
        pools_.push_back(device_.create(vk.vkCreateDescriptorPool, vk.vkDestroyDescriptorPool,
                                        {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                         .maxSets = kSetsPerPool,
                                         .poolSizeCount = count32(sizes),
                                         .pPoolSizes = sizes.data()}));
    }
    const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                           .descriptorPool = *pools_[allocated_ / kSetsPerPool],
                                           .descriptorSetCount = 1,
                                           .pSetLayouts = &layout.buffers.handle};
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vk.vkAllocateDescriptorSets(device_.handle(), &info, &set), "allocate a descriptor set");
    ++allocated_;
    return set;
}

void DescriptorArena::reset() {
    for (const Owned<VkDescriptorPool>& pool : pools_) {
        check(device_.vk().vkResetDescriptorPool(device_.handle(), *pool, 0), "reset a descriptor pool");
    }
    allocated_ = 0;
    lastLayout_ = nullptr;
}

} // namespace sconce::gpu
