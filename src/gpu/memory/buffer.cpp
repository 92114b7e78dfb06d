#include "gpu/memory/buffer.hpp"

namespace sconce::gpu {

VkBufferUsageFlags addressableUsage(const Device& device) {
    constexpr VkBufferUsageFlags kAlways = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                           VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT |
                                           VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    return device.adapter().info.rayTracing
               ? kAlways | VK_BUFFER_USAGE_ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_BIT_KHR
               : kAlways;
}

VkDeviceAddress addressOf(const Device& device, const BufferSlice& slice) {
    const VkBufferDeviceAddressInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_DEVICE_ADDRESS_INFO, .buffer = slice.buffer};
    return device.vk().vkGetBufferDeviceAddress(device.handle(), &info) + slice.offset;
}

Buffer::Buffer(Allocator& allocator, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use) : size_(size) {
    const Device& device = allocator.device();
    const DeviceFunctions& vk = device.vk();
    VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
    if (use == MemoryUse::Device) {
        device.shareWithTransferQueue(info);
    }
    const bool lent = allocator.chooseLent(info);
    buffer_ = device.create(vk.vkCreateBuffer, vk.vkDestroyBuffer, info);
    VkMemoryRequirements needs{};
    vk.vkGetBufferMemoryRequirements(device.handle(), *buffer_, &needs);
    // The most that a structure, its scratch space or a binding table may ask of an address.
    needs.alignment = std::max<VkDeviceSize>(needs.alignment, 256);
    allocation_ = allocator.allocate(needs, use, ResourceKind::Buffer, lent);
    check(vk.vkBindBufferMemory(device.handle(), *buffer_, allocation_.memory, allocation_.offset),
          "bind a buffer's memory");
}

} // namespace sconce::gpu
