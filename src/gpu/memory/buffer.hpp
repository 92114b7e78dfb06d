#pragma once

#include "base/bytes.hpp"
#include "gpu/memory/allocator.hpp"

namespace sconce::gpu {

/// A part of a buffer that someone else owns.
struct BufferSlice {
    VkBuffer buffer = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    VkDeviceSize size = 0;

    BufferSlice part(VkDeviceSize start, VkDeviceSize length) const { return {buffer, offset + start, length}; }
    bool operator==(const BufferSlice&) const = default;
};

/// For buffers that shaders reach by address, and that acceleration structures are built from.
VkBufferUsageFlags addressableUsage(const Device& device);
VkDeviceAddress addressOf(const Device& device, const BufferSlice& slice);

class Buffer {
public:
    Buffer(Allocator& allocator, VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use);

    BufferSlice whole() const { return {*buffer_, 0, size_}; }
    /// Empty for MemoryUse::Device.
    std::span<std::uint8_t> mapped() const { return {allocation_.mapped, allocation_.mapped ? size_ : 0}; }

    /// Lets the device see the first `size` bytes as the host has written them.
    void flush(VkDeviceSize size) const;
    /// A copy of what finished work has written to a MemoryUse::Readback buffer.
    Bytes read() const;

private:
    VkMappedMemoryRange atomsOf(VkDeviceSize size) const;

    const Device* device_;
    VkDeviceSize size_;
    Allocation allocation_;
    Owned<VkBuffer> buffer_;
};

} // namespace sconce::gpu
