#pragma once

#include "base/huge_pages.hpp"
#include "gpu/device/device.hpp"

// Host memory that is lent to the driver; see Tuning::lendsMemory.

namespace sconce::gpu {

/// Where the device can keep such a resource in lent memory, these declare that in `info` and return true.
bool declareLent(const Device& device, VkBufferCreateInfo& info);
bool declareLent(const Device& device, VkImageCreateInfo& info);

struct LentMemory {
    HugePages pages;
    /// For VkMemoryAllocateInfo's chain.
    VkImportMemoryHostPointerInfoEXT import{};
};

/// Without pages when there are none, or when they cannot be memory of this type.
LentMemory lendMemory(const Device& device, VkDeviceSize size, std::uint32_t type);

} // namespace sconce::gpu
