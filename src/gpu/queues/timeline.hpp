#pragma once

#include "gpu/device/device.hpp"

namespace sconce::gpu {

/// Numbers the submissions to one queue from 1, so that the host or another queue can wait for any of them.
class Timeline {
public:
    Timeline(const Device& device, const Queue& queue);

    /// Ends the command buffers. Returns the submission's number.
    std::uint64_t submit(std::span<const VkCommandBuffer> commands, std::span<const VkSemaphoreSubmitInfo> waits = {},
                         VkSemaphore alsoSignal = VK_NULL_HANDLE);
    std::uint64_t submitted() const { return submitted_; }

    void waitFor(std::uint64_t submission) const;
    /// Makes another submission wait for all that has been submitted here.
    VkSemaphoreSubmitInfo afterAll() const;

private:
    const Device& device_;
    VkQueue queue_;
    Owned<VkSemaphore> semaphore_;
    std::uint64_t submitted_ = 0;
    std::vector<VkCommandBufferSubmitInfo> buffers_;
};

VkSemaphoreSubmitInfo semaphoreInfo(VkSemaphore semaphore, std::uint64_t value = 0);

} // namespace sconce::gpu
