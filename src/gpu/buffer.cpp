#include "gpu/buffer.hpp"

namespace sconce::gpu {

Buffer::Buffer(Allocator& allocator, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use) : size_(size) {
    const Device& device = allocator.device();
    const DeviceFunctions& vk = device.vk();
    VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    if (use == MemoryUse::Device) {
        device.shareWithTransferQueue(info);
    }
    buffer_ = device.create(vk.vkCreateBuffer, vk.vkDestroyBuffer, info);
    VkMemoryRequirements needs{};
    vk.vkGetBufferMemoryRequirements(device.handle(), *buffer_, &needs);
    allocation_ = allocator.allocate(needs, use, ResourceKind::Buffer);
    check(vk.vkBindBufferMemory(device.handle(), *buffer_, allocation_.memory, allocation_.offset),
          "bind a buffer's memory");
}

} // namespace sconce::gpu
