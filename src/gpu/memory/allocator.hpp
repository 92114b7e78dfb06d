#pragma once

#include "gpu/device/device.hpp"
#include "gpu/memory/lent_memory.hpp"
#include "gpu/memory/range_allocator.hpp"

#include <future>
#include <list>

namespace sconce::gpu {

enum class MemoryUse : std::uint8_t {
    Device,   ///< Only the device touches it.
    Upload,   ///< The host writes it and the device reads it once. It is always coherent.
    PerFrame, ///< The host writes it and shaders read it, so it is on the device where the host can reach that.
    Readback, ///< The device writes it and the host reads it, so it is cached.
};

/// Buffers and images never share a block, so bufferImageGranularity never applies.
enum class ResourceKind : std::uint8_t { Buffer, Image };

struct Allocation {
    VkDeviceMemory memory = VK_NULL_HANDLE;
    VkDeviceSize offset = 0;
    /// Null for MemoryUse::Device.
    std::uint8_t* mapped = nullptr;
    /// Otherwise it starts and ends on the device's nonCoherentAtomSize.
    bool coherent = true;
    Cleanup cleanup;
    /// Fresh lent pages are cleared ahead of the driver, which would stop for each.
    std::future<void> populating;
};

/// The memory types among `allowed` that can serve, best first.
std::vector<std::uint32_t> rankMemoryTypes(const VkPhysicalDeviceMemoryProperties& memory, std::uint32_t allowed,
                                           MemoryUse use);

/// Cuts resources from a few large blocks, because a device may allow only 4,096 allocations.
class Allocator {
public:
    Allocator(const Device& device, bool lends) : device_(device), lends_(lends && device.adapter().borrowsMemory) {}

    const Device& device() const { return device_; }
    /// Call before making a buffer or an image, and give the result to `allocate`.
    template <class CreateInfo>
    bool chooseLent(CreateInfo& info) const {
        return lends_ && declareLent(device_, info);
    }
    Allocation allocate(const VkMemoryRequirements& resource, MemoryUse use, ResourceKind kind, bool lent);

    /// How much has been taken from the driver.
    VkDeviceSize reservedBytes() const;

private:
    struct Pool {
        std::uint32_t type;
        ResourceKind kind;
        bool mapped;
        bool lent;

        bool operator==(const Pool&) const = default;
    };
    struct Block {
        Pool pool;
        HugePages pages;
        Owned<VkDeviceMemory> memory;
        std::uint8_t* mapped;
        RangeAllocator ranges;
    };
    using Blocks = std::list<Block>;

    VkDeviceSize heapSizeOf(const Pool& pool) const;
    VkDeviceSize blockSizeOf(const Pool& pool) const;
    std::optional<Allocation> cutFrom(Blocks::iterator block, const VkMemoryRequirements& needs);
    bool addBlock(const Pool& pool, VkDeviceSize size);
    void dropIfSpare(Blocks::iterator block);

    const Device& device_;
    bool lends_;
    Blocks blocks_;
};

} // namespace sconce::gpu
