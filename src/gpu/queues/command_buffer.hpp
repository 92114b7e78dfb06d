#pragma once

#include "gpu/device/device.hpp"

namespace sconce::gpu {

/// A command buffer with a pool of its own, recorded afresh for each submission.
class Commands {
public:
    Commands(const Device& device, const Queue& queue);

    /// The device must have finished what was recorded before.
    void begin();
    VkCommandBuffer operator*() const { return buffer_; }

private:
    const Device* device_;
    Owned<VkCommandPool> pool_;
    VkCommandBuffer buffer_ = VK_NULL_HANDLE;
};

} // namespace sconce::gpu
