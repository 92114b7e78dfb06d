#include "gpu/queues/command_buffer.hpp"

namespace sconce::gpu {

Commands::Commands(const Device& device, const Queue& queue)
    : device_(&device), pool_(device.create(device.vk().vkCreateCommandPool, device.vk().vkDestroyCommandPool,
                                            {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                             .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                             .queueFamilyIndex = queue.family})) {
    const VkCommandBufferAllocateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = *pool_, .commandBufferCount = 1};
    check(device.vk().vkAllocateCommandBuffers(device.handle(), &info, &buffer_), "allocate a command buffer");
}

void Commands::begin() {
    check(device_->vk().vkResetCommandPool(device_->handle(), *pool_, 0), "reset a command pool");
    const VkCommandBufferBeginInfo info{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                        .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    check(device_->vk().vkBeginCommandBuffer(buffer_, &info), "begin a command buffer");
}

} // namespace sconce::gpu
