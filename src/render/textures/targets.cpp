#include "render/textures/targets.hpp"

namespace sconce::render {

gpu::Texture& Targets::get(Name name, const gpu::ImageDesc& desc) {
    auto found = entries_.find(name.key);
    if (found != entries_.end() && found->second.texture.image().desc() != desc) {
        gpu_.retire(std::move(found->second));
        entries_.erase(std::exchange(found, entries_.end()));
    }
    if (found == entries_.end()) {
        found = entries_.emplace(name.key, Entry{gpu_.textures().create(desc)}).first;
    }
    found->second.framesUnused = 0;
    return found->second.texture;
}

gpu::Texture& Targets::color(Name name, VkExtent2D size, VkFormat format, std::uint32_t samples) {
    constexpr VkImageUsageFlags kUsage =
        VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    return get(name, {size.width, size.height, format, kUsage, 1, samples});
}

gpu::Texture& Targets::sampledDepth(Name name, VkExtent2D size) {
    const VkFormat format = gpu_.device().firstFormatWith(
        VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT,
        {VK_FORMAT_D32_SFLOAT, VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_D16_UNORM});
    return get(name, {size.width, size.height, format,
                      VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT});
}

gpu::Texture& Targets::depth(Name name, VkExtent2D size, std::uint32_t samples, bool withStencil) {
    const VkFormat format =
        gpu_.device().firstFormatWith(VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
                                      {withStencil ? VK_FORMAT_D32_SFLOAT_S8_UINT : VK_FORMAT_D32_SFLOAT,
                                       withStencil ? VK_FORMAT_D24_UNORM_S8_UINT : VK_FORMAT_X8_D24_UNORM_PACK32});
    return get(name, {size.width, size.height, format, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, 1, samples});
}

void Targets::dropUnused() {
    // Glass that passes in and out of view should not make and destroy its backdrop each time.
    constexpr std::uint32_t kPatience = 120;
    for (auto entry = entries_.begin(); entry != entries_.end();) {
        if (++entry->second.framesUnused > kPatience) {
            gpu_.retire(std::move(entry->second));
            entry = entries_.erase(entry);
        } else {
            ++entry;
        }
    }
}

} // namespace sconce::render
