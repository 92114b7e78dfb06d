#include "gpu/queues/barriers.hpp"

#include "base/bytes.hpp"

namespace sconce::gpu {
namespace {

struct Access {
    VkImageLayout layout = VK_IMAGE_LAYOUT_UNDEFINED;
    VkPipelineStageFlags2 stages = VK_PIPELINE_STAGE_2_NONE;
    VkAccessFlags2 reads = VK_ACCESS_2_NONE;
    VkAccessFlags2 writes = VK_ACCESS_2_NONE;
};

Access accessFor(ImageUse use) {
    switch (use) {
    case ImageUse::Nothing: break;
    case ImageUse::ColorTarget:
        return {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT, VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT};
    case ImageUse::DepthTarget:
        return {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT | VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,
                VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT, VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT};
    case ImageUse::Sampled:
        return {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT,
                VK_ACCESS_2_SHADER_SAMPLED_READ_BIT};
    case ImageUse::CopySource:
        return {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT,
                VK_ACCESS_2_TRANSFER_READ_BIT};
    case ImageUse::CopyTarget:
        return {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_NONE,
                VK_ACCESS_2_TRANSFER_WRITE_BIT};
        // These two are ordered by semaphores, which act at every stage.
    case ImageUse::Acquired: return {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    case ImageUse::Presented: return {VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
    case ImageUse::CopyWithin:
        return {VK_IMAGE_LAYOUT_GENERAL, VK_PIPELINE_STAGE_2_ALL_TRANSFER_BIT, VK_ACCESS_2_TRANSFER_READ_BIT,
                VK_ACCESS_2_TRANSFER_WRITE_BIT};
    }
    return {};
}

} // namespace

VkImageLayout layoutFor(ImageUse use) {
    return accessFor(use).layout;
}

std::optional<VkImageMemoryBarrier2> barrierBetween(ImageUse before, ImageUse after, Contents contents) {
    const Access from = accessFor(before);
    const Access to = accessFor(after);
    if (before == after && from.writes == VK_ACCESS_2_NONE) {
        return std::nullopt;
    }
    return VkImageMemoryBarrier2{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
                                 .srcStageMask = from.stages,
                                 .srcAccessMask = from.writes,
                                 .dstStageMask = to.stages,
                                 .dstAccessMask = to.reads | to.writes,
                                 .oldLayout = contents == Contents::Keep ? from.layout : VK_IMAGE_LAYOUT_UNDEFINED,
                                 .newLayout = to.layout};
}

void Barriers::prepare(Image& image, ImageUse use, Contents contents) {
    if (const std::optional<VkImageMemoryBarrier2> barrier = barrierBetween(image.use(), use, contents)) {
        add(*barrier, image);
    }
    image.setUse(use);
}

void Barriers::add(const VkImageMemoryBarrier2& barrier, const Image& image) {
    VkImageMemoryBarrier2& added = pending_.emplace_back(barrier);
    added.srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    added.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    added.image = image.handle();
    added.subresourceRange = {aspectsOf(image.desc().format), 0, image.desc().levels, 0, image.desc().layers()};
}

void Barriers::record(const DeviceFunctions& vk, VkCommandBuffer commands) {
    if (!pending_.empty()) {
        const VkDependencyInfo info{.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                    .imageMemoryBarrierCount = count32(pending_),
                                    .pImageMemoryBarriers = pending_.data()};
        vk.vkCmdPipelineBarrier2(commands, &info);
        pending_.clear();
    }
}

} // namespace sconce::gpu
