#include "gpu/memory/image.hpp"

#include "base/fail.hpp"

namespace sconce::gpu {
namespace {

constexpr VkImageUsageFlags kTargetUsage =
    VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;

void checkSize(const ImageDesc& desc, const VkPhysicalDeviceLimits& limits) {
    std::uint32_t largest = desc.cube ? limits.maxImageDimensionCube : limits.maxImageDimension2D;
    if (desc.usage & kTargetUsage) {
        largest = std::min({largest, limits.maxFramebufferWidth, limits.maxFramebufferHeight});
    }
    if (desc.width == 0 || desc.height == 0 || desc.width > largest || desc.height > largest) {
        failArgument("cannot make an image of {}x{} pixels; this device allows 1 to {} a side", desc.width, desc.height,
                     largest);
    }
}

} // namespace

VkImageAspectFlags aspectsOf(VkFormat format) {
    switch (format) {
    case VK_FORMAT_UNDEFINED: return 0;
    case VK_FORMAT_D16_UNORM:
    case VK_FORMAT_X8_D24_UNORM_PACK32:
    case VK_FORMAT_D32_SFLOAT: return VK_IMAGE_ASPECT_DEPTH_BIT;
    case VK_FORMAT_D16_UNORM_S8_UINT:
    case VK_FORMAT_D24_UNORM_S8_UINT:
    case VK_FORMAT_D32_SFLOAT_S8_UINT: return VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT;
    case VK_FORMAT_S8_UINT: return VK_IMAGE_ASPECT_STENCIL_BIT;
    default: return VK_IMAGE_ASPECT_COLOR_BIT;
    }
}

std::uint32_t bytesPerTexel(VkFormat format) {
    switch (format) {
    case VK_FORMAT_R8_UNORM: return 1;
    case VK_FORMAT_R8G8B8A8_UNORM:
    case VK_FORMAT_R8G8B8A8_SRGB: return 4;
    case VK_FORMAT_R16G16B16A16_SFLOAT: return 8;
    case VK_FORMAT_R32G32B32A32_SFLOAT: return 16;
    default: failArgument("VkFormat {} cannot be copied to or from the host", static_cast<int>(format));
    }
}

Image::Image(Allocator& allocator, const ImageDesc& desc) : device_(&allocator.device()), desc_(desc) {
    checkSize(desc, device_->limits());
    const DeviceFunctions& vk = device_->vk();
    VkImageCreateInfo info{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                           .flags = desc.cube ? VkImageCreateFlags{VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT} : 0,
                           .imageType = VK_IMAGE_TYPE_2D,
                           .format = desc.format,
                           .extent = {desc.width, desc.height, 1},
                           .mipLevels = desc.levels,
                           .arrayLayers = desc.layers(),
                           .samples = static_cast<VkSampleCountFlagBits>(desc.samples),
                           .usage = desc.usage};
    // Sharing can cost a target its compression, and targets are never uploaded to.
    if ((desc.usage & kTargetUsage) == 0) {
        device_->shareWithTransferQueue(info);
    }
    const bool lent = allocator.chooseLent(info);
    image_ = device_->create(vk.vkCreateImage, vk.vkDestroyImage, info);
    VkMemoryRequirements needs{};
    vk.vkGetImageMemoryRequirements(device_->handle(), *image_, &needs);
    allocation_ = allocator.allocate(needs, MemoryUse::Device, ResourceKind::Image, lent);
    check(vk.vkBindImageMemory(device_->handle(), *image_, allocation_.memory, allocation_.offset),
          "bind an image's memory");

    if (desc.usage & VK_IMAGE_USAGE_SAMPLED_BIT) {
        sampledView_ =
            makeView(desc.cube ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D,
                     {aspectsOf(desc.format) & ~VK_IMAGE_ASPECT_STENCIL_BIT, 0, desc.levels, 0, desc.layers()});
    }
}

VkImageView Image::targetView(std::uint32_t level, std::uint32_t layer) {
    Owned<VkImageView>& view = targetViews_[level * desc_.layers() + layer];
    if (*view == VK_NULL_HANDLE) {
        view = makeView(VK_IMAGE_VIEW_TYPE_2D, {aspectsOf(desc_.format), level, 1, layer, 1});
    }
    return *view;
}

Owned<VkImageView> Image::makeView(VkImageViewType type, const VkImageSubresourceRange& range) const {
    return device_->create(device_->vk().vkCreateImageView, device_->vk().vkDestroyImageView,
                           {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                            .image = *image_,
                            .viewType = type,
                            .format = desc_.format,
                            .subresourceRange = range});
}

} // namespace sconce::gpu
