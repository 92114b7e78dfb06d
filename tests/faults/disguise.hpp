#pragma once

#include "gpu/device/vulkan.hpp"

#include <cstdio>
#include <cstdlib>
#include <mutex>

// Presents a driver with one kind of memory and one queue as a discrete card with Vulkan's least limits. The validation
// layer is underneath and sees the real device, so the disguise checks its own rules, and aborts when one is broken.

namespace disguise {

/// Each gives its own version of a function, or else `found`.
PFN_vkVoidFunction withLeastLimits(std::string_view name, PFN_vkVoidFunction found);
PFN_vkVoidFunction withSeparateMemory(std::string_view name, PFN_vkVoidFunction found);
PFN_vkVoidFunction withTransferQueue(std::string_view name, PFN_vkVoidFunction found);

/// Of offsets into buffers, and of ranges to flush.
inline constexpr VkDeviceSize kAlignment = 256;

struct Functions : sconce::gpu::InstanceFunctions, sconce::gpu::DeviceFunctions {};

inline void require(bool holds, const char* rule) {
    if (!holds) {
        std::fprintf(stderr, "On a discrete card, %s\n", rule);
        std::abort();
    }
}

} // namespace disguise

/// Within one of the three above: keeps the function underneath in `below`.
#define DISGUISE(below, function, replacement)                                                                         \
    if (name == #function && found) {                                                                                  \
        (below).function = reinterpret_cast<PFN_##function>(found);                                                    \
        return reinterpret_cast<PFN_vkVoidFunction>(PFN_##function{replacement});                                      \
    }
