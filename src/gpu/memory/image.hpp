#pragma once

#include "gpu/memory/allocator.hpp"

#include <bit>
#include <map>

namespace sconce::gpu {

/// What a command does with an image. barriers.cpp turns a change of use into a barrier.
enum class ImageUse : std::uint8_t {
    Nothing,
    ColorTarget,
    DepthTarget,
    Sampled,
    CopySource,
    CopyTarget,
    CopyWithin,
    Acquired,
    Presented
};

struct ImageDesc {
    std::uint32_t width = 1;
    std::uint32_t height = 1;
    VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    VkImageUsageFlags usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    std::uint32_t levels = 1;
    std::uint32_t samples = 1;
    bool cube = false;

    std::uint32_t layers() const { return cube ? 6 : 1; }
    VkExtent2D extent(std::uint32_t level = 0) const {
        return {std::max(width >> level, 1U), std::max(height >> level, 1U)};
    }
    bool operator==(const ImageDesc&) const = default;
};

/// Of a whole chain of mipmaps.
inline std::uint32_t levelCount(VkExtent2D size) {
    return static_cast<std::uint32_t>(std::bit_width(std::max(size.width, size.height)));
}

VkImageAspectFlags aspectsOf(VkFormat format);
/// Whether a shader must write linear light to it, and not display values.
inline bool holdsLinearLight(VkFormat format) {
    return format == VK_FORMAT_R16G16B16A16_SFLOAT || format == VK_FORMAT_B8G8R8A8_SRGB ||
           format == VK_FORMAT_R8G8B8A8_SRGB;
}
/// Of a colour format that the host reads or writes.
std::uint32_t bytesPerTexel(VkFormat format);

class Image {
public:
    /// Throws ErrorCode::InvalidArgument when it is larger than the device allows.
    Image(Allocator& allocator, const ImageDesc& desc);
    /// One of a swapchain's, which it does not own.
    Image(const Device& device, VkImage image, const ImageDesc& desc) : device_(&device), desc_(desc), image_{image} {}

    VkImage handle() const { return *image_; }
    const ImageDesc& desc() const { return desc_; }

    /// All levels and layers, and of a depth format only the depth.
    VkImageView sampledView() const { return *sampledView_; }
    VkImageView targetView(std::uint32_t level, std::uint32_t layer);

    /// The use that the commands recorded so far leave it in.
    ImageUse use() const { return use_; }
    void setUse(ImageUse use) { use_ = use; }

private:
    Owned<VkImageView> makeView(VkImageViewType type, const VkImageSubresourceRange& range) const;

    const Device* device_;
    ImageDesc desc_;
    ImageUse use_ = ImageUse::Nothing;
    Allocation allocation_;
    Owned<VkImage> image_;
    Owned<VkImageView> sampledView_;
    std::map<std::uint32_t, Owned<VkImageView>> targetViews_;
};

} // namespace sconce::gpu
