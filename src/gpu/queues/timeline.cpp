#include "gpu/queues/timeline.hpp"

#include "base/bytes.hpp"

#include <limits>

namespace sconce::gpu {
namespace {

/// Later work counts on what a submission does, so nothing can go on without it, whatever the cause.
void checkVital(const Device& device, VkResult result, std::string_view action) {
    try {
        check(result, action);
    } catch (const Error& error) {
        // Unwinding frees things that earlier submissions use, such as a half-uploaded image.
        device.vk().vkDeviceWaitIdle(device.handle());
        throw Error(ErrorCode::DeviceFailed, error.what());
    }
}

} // namespace

VkSemaphoreSubmitInfo semaphoreInfo(VkSemaphore semaphore, std::uint64_t value) {
    return {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
            .semaphore = semaphore,
            .value = value,
            .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
}

Timeline::Timeline(const Device& device, const Queue& queue) : device_(device), queue_(queue.handle) {
    const VkSemaphoreTypeCreateInfo type{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                         .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    semaphore_ = device.create(device.vk().vkCreateSemaphore, device.vk().vkDestroySemaphore,
                               {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, .pNext = &type});
}

std::uint64_t Timeline::submit(std::span<const VkCommandBuffer> commands, std::span<const VkSemaphoreSubmitInfo> waits,
                               VkSemaphore alsoSignal) {
    buffers_.clear();
    for (VkCommandBuffer buffer : commands) {
        checkVital(device_, device_.vk().vkEndCommandBuffer(buffer), "record commands");
        buffers_.push_back({.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, .commandBuffer = buffer});
    }
    const std::array signals{semaphoreInfo(*semaphore_, submitted_ + 1), semaphoreInfo(alsoSignal)};
    const VkSubmitInfo2 info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                             .waitSemaphoreInfoCount = count32(waits),
                             .pWaitSemaphoreInfos = waits.data(),
                             .commandBufferInfoCount = count32(buffers_),
                             .pCommandBufferInfos = buffers_.data(),
                             .signalSemaphoreInfoCount = alsoSignal ? 2U : 1U,
                             .pSignalSemaphoreInfos = signals.data()};
    checkVital(device_, device_.vk().vkQueueSubmit2(queue_, 1, &info, VK_NULL_HANDLE), "submit work");
    return ++submitted_;
}

void Timeline::waitFor(std::uint64_t submission) const {
    const VkSemaphoreWaitInfo info{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
                                   .semaphoreCount = 1,
                                   .pSemaphores = &semaphore_.handle,
                                   .pValues = &submission};
    checkVital(device_,
               device_.vk().vkWaitSemaphores(device_.handle(), &info, std::numeric_limits<std::uint64_t>::max()),
               "finish work");
}

VkSemaphoreSubmitInfo Timeline::afterAll() const {
    return semaphoreInfo(*semaphore_, submitted_);
}

} // namespace sconce::gpu
