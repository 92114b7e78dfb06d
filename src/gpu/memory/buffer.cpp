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

Buffer::Buffer(Allocator& allocator, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use)
    : device_(&allocator.device()), size_(size) {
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

VkMappedMemoryRange Buffer::atomsOf(VkDeviceSize size) const {
    return {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, nullptr, allocation_.memory, allocation_.offset,
            alignUp(size, device_->limits().nonCoherentAtomSize)};
}

void Buffer::flush(VkDeviceSize size) const {
    if (!allocation_.coherent && size > 0) {
        const VkMappedMemoryRange range = atomsOf(std::min(size, size_));
        check(device_->vk().vkFlushMappedMemoryRanges(device_->handle(), 1, &range), "flush memory");
    }
}

Bytes Buffer::read() const {
    if (!allocation_.coherent) {
        const VkMappedMemoryRange range = atomsOf(size_);
        check(device_->vk().vkInvalidateMappedMemoryRanges(device_->handle(), 1, &range), "read memory back");
    }
    return {mapped().begin(), mapped().end()};
}

} // namespace sconce::gpu
