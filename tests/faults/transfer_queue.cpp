#include "faults/disguise.hpp"

#include <deque>
#include <map>
#include <span>

// A second family that only copies. Its work goes to the one real queue, and as late as it may: when something waits
// for it. So a missing wait shows in the picture.

namespace disguise {
namespace {

Functions single;

constexpr std::uint32_t kTransferFamily = 1;
constexpr std::uint32_t kRowsAtOnce = 16;

struct HeldWork {
    VkCommandBufferSubmitInfo commands;
    VkSemaphoreSubmitInfo signal;
};

/// Its address is its handle.
struct LateQueue {
    VkQueue real = VK_NULL_HANDLE;
    std::deque<HeldWork> held;
};

std::mutex queuesMutex;
std::map<VkDevice, LateQueue> lateQueues;
/// Whether each pool and command buffer is for transfers, and whether each buffer and image is shared.
std::map<const void*, bool> touchesTransfers;

void note(const void* object, bool value) {
    const std::scoped_lock lock(queuesMutex);
    touchesTransfers[object] = value;
}

bool isNoted(const void* object) {
    const std::scoped_lock lock(queuesMutex);
    return touchesTransfers[object];
}

/// With no semaphore, all of the device's.
void releaseWork(LateQueue& queue, VkSemaphore semaphore, std::uint64_t value) {
    for (; !queue.held.empty(); queue.held.pop_front()) {
        const HeldWork& work = queue.held.front();
        if (semaphore && (work.signal.semaphore != semaphore || work.signal.value > value)) {
            return;
        }
        const VkSubmitInfo2 info{
            VK_STRUCTURE_TYPE_SUBMIT_INFO_2, nullptr, 0, 0, nullptr, 1, &work.commands, 1, &work.signal};
        single.vkQueueSubmit2(queue.real, 1, &info, VK_NULL_HANDLE);
    }
}

void listFamilies(VkPhysicalDevice device, std::uint32_t* count, VkQueueFamilyProperties* families) {
    if (families) {
        *count = 1;
        single.vkGetPhysicalDeviceQueueFamilyProperties(device, count, families);
        families[kTransferFamily] = {VK_QUEUE_TRANSFER_BIT, 1, 0, {kRowsAtOnce, kRowsAtOnce, 1}};
    }
    *count = 2;
}

VkResult openCard(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, const VkAllocationCallbacks* host,
                  VkDevice* device) {
    VkDeviceCreateInfo withOneQueue = *info;
    withOneQueue.queueCreateInfoCount = 1;
    return single.vkCreateDevice(physical, &withOneQueue, host, device);
}

void findQueue(VkDevice device, std::uint32_t family, std::uint32_t index, VkQueue* queue) {
    single.vkGetDeviceQueue(device, 0, index, queue);
    if (family == kTransferFamily) {
        const std::scoped_lock lock(queuesMutex);
        *queue = reinterpret_cast<VkQueue>(&(lateQueues[device] = {*queue}));
    }
}

VkResult submitOrHold(VkQueue queue, std::uint32_t count, const VkSubmitInfo2* info, VkFence fence) {
    const bool isTransfer = info->commandBufferInfoCount > 0 && isNoted(info->pCommandBufferInfos->commandBuffer);
    const std::scoped_lock lock(queuesMutex);
    for (auto& [device, late] : lateQueues) {
        if (queue == reinterpret_cast<VkQueue>(&late)) {
            require(isTransfer, "the transfer queue takes only its own family's commands");
            late.held.push_back({*info->pCommandBufferInfos, *info->pSignalSemaphoreInfos});
            return VK_SUCCESS;
        }
        for (const VkSemaphoreSubmitInfo& wait : std::span(info->pWaitSemaphoreInfos, info->waitSemaphoreInfoCount)) {
            releaseWork(late, wait.semaphore, wait.value);
        }
    }
    require(!isTransfer, "the graphics queue takes only its own family's commands");
    return single.vkQueueSubmit2(queue, count, info, fence);
}

VkResult waitOnHost(VkDevice device, const VkSemaphoreWaitInfo* info, std::uint64_t timeout) {
    {
        const std::scoped_lock lock(queuesMutex);
        releaseWork(lateQueues[device], *info->pSemaphores, *info->pValues);
    }
    return single.vkWaitSemaphores(device, info, timeout);
}

VkResult waitUntilIdle(VkDevice device) {
    const std::scoped_lock lock(queuesMutex);
    releaseWork(lateQueues[device], VK_NULL_HANDLE, 0);
    return single.vkDeviceWaitIdle(device);
}

VkResult makePool(VkDevice device, const VkCommandPoolCreateInfo* info, const VkAllocationCallbacks* host,
                  VkCommandPool* pool) {
    VkCommandPoolCreateInfo ofTheOneFamily = *info;
    ofTheOneFamily.queueFamilyIndex = 0;
    const VkResult result = single.vkCreateCommandPool(device, &ofTheOneFamily, host, pool);
    note(*pool, info->queueFamilyIndex == kTransferFamily);
    return result;
}

VkResult makeCommands(VkDevice device, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* commands) {
    const VkResult result = single.vkAllocateCommandBuffers(device, info, commands);
    note(*commands, isNoted(info->commandPool));
    return result;
}

template <auto Create, class Info, class Object>
VkResult makeUnshared(VkDevice device, const Info* info, const VkAllocationCallbacks* host, Object* object) {
    Info unshared = *info;
    unshared.sharingMode = VK_SHARING_MODE_EXCLUSIVE;
    const VkResult result = (single.*Create)(device, &unshared, host, object);
    note(*object, info->sharingMode == VK_SHARING_MODE_CONCURRENT);
    return result;
}

void requireShared(VkCommandBuffer commands, const void* target) {
    require(!isNoted(commands) || isNoted(target), "what the transfer queue fills must be shared with it");
}

void copyToBuffer(VkCommandBuffer commands, VkBuffer source, VkBuffer target, std::uint32_t count,
                  const VkBufferCopy* regions) {
    requireShared(commands, target);
    single.vkCmdCopyBuffer(commands, source, target, count, regions);
}

void copyToImage(VkCommandBuffer commands, VkBuffer source, VkImage target, VkImageLayout layout, std::uint32_t count,
                 const VkBufferImageCopy* regions) {
    requireShared(commands, target);
    for (const VkBufferImageCopy& region : std::span(regions, count)) {
        require(!isNoted(commands) || (region.imageOffset.y % kRowsAtOnce == 0 && region.bufferOffset % 4 == 0),
                "the transfer queue copies rows 16 at a time, from whole words");
    }
    single.vkCmdCopyBufferToImage(commands, source, target, layout, count, regions);
}

void checkBarrier(VkCommandBuffer commands, const VkDependencyInfo* info) {
    constexpr VkPipelineStageFlags2 kKnown =
        VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT | VK_PIPELINE_STAGE_2_COPY_BIT | VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    for (const VkImageMemoryBarrier2& barrier : std::span(info->pImageMemoryBarriers, info->imageMemoryBarrierCount)) {
        require(!isNoted(commands) || ((barrier.srcStageMask | barrier.dstStageMask) & ~kKnown) == 0,
                "the transfer queue has no shader stages");
    }
    single.vkCmdPipelineBarrier2(commands, info);
}

} // namespace

PFN_vkVoidFunction withTransferQueue(std::string_view name, PFN_vkVoidFunction found) {
    DISGUISE(single, vkGetPhysicalDeviceQueueFamilyProperties, listFamilies)
    DISGUISE(single, vkCreateDevice, openCard)
    DISGUISE(single, vkGetDeviceQueue, findQueue)
    DISGUISE(single, vkQueueSubmit2, submitOrHold)
    DISGUISE(single, vkWaitSemaphores, waitOnHost)
    DISGUISE(single, vkDeviceWaitIdle, waitUntilIdle)
    DISGUISE(single, vkCreateCommandPool, makePool)
    DISGUISE(single, vkAllocateCommandBuffers, makeCommands)
    DISGUISE(single, vkCreateBuffer, makeUnshared<&Functions::vkCreateBuffer>)
    DISGUISE(single, vkCreateImage, makeUnshared<&Functions::vkCreateImage>)
    DISGUISE(single, vkCmdCopyBuffer, copyToBuffer)
    DISGUISE(single, vkCmdCopyBufferToImage, copyToImage)
    DISGUISE(single, vkCmdPipelineBarrier2, checkBarrier)
    return found;
}

} // namespace disguise
