#include "gpu/memory/transient_memory.hpp"

#include <algorithm>

namespace sconce::gpu {

TransientMemory::TransientMemory(Allocator& allocator)
    : allocator_(allocator),
      alignment_(std::max({VkDeviceSize{16}, allocator.device().limits().minUniformBufferOffsetAlignment,
                           allocator.device().limits().minStorageBufferOffsetAlignment})) {}

BufferSlice TransientMemory::copy(ByteView bytes) {
    if (bytes.empty()) {
        return {};
    }
    const VkDeviceSize capacity = buffers_.empty() ? 0 : buffers_.back().whole().size;
    if (filled_ + bytes.size() > capacity) {
        constexpr VkDeviceSize kFirstSize = VkDeviceSize{256} << 10;
        constexpr VkBufferUsageFlags kUsage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                              VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_INDEX_BUFFER_BIT |
                                              VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
        buffers_.emplace_back(allocator_, std::max(kFirstSize, std::bit_ceil(capacity + bytes.size())), kUsage,
                              MemoryUse::PerFrame);
        filled_ = 0;
    }
    const VkDeviceSize offset = std::exchange(filled_, alignUp(filled_ + bytes.size(), alignment_));
    std::memcpy(&buffers_.back().mapped()[offset], bytes.data(), bytes.size());
    return buffers_.back().whole().part(offset, bytes.size());
}

void TransientMemory::flush() const {
    for (const Buffer& buffer : buffers_) {
        buffer.flush(&buffer == &buffers_.back() ? filled_ : buffer.whole().size);
    }
}

void TransientMemory::reset() {
    if (buffers_.size() > 1) {
        buffers_.erase(buffers_.begin(), buffers_.end() - 1);
    }
    filled_ = 0;
}

} // namespace sconce::gpu
