#include "gpu/textures/samplers.hpp"

#include "base/fail.hpp"

#include <algorithm>

namespace sconce::gpu {
namespace {

VkFilter toVulkan(Filter filter) {
    return filter == Filter::Linear ? VK_FILTER_LINEAR : VK_FILTER_NEAREST;
}

VkSamplerAddressMode toVulkan(Wrap wrap) {
    switch (wrap) {
    case Wrap::Mirror: return VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT;
    case Wrap::Clamp: return VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    default: return VK_SAMPLER_ADDRESS_MODE_REPEAT;
    }
}

} // namespace

Samplers::Samplers(const Device& device, float anisotropy)
    : device_(device), anisotropy_(device.adapter().features.head.features.samplerAnisotropy == VK_TRUE
                                       ? std::min(anisotropy, device.limits().maxSamplerAnisotropy)
                                       : 1) {}

std::uint32_t Samplers::slotOf(const Sampler& sampler) {
    for (std::uint32_t slot = 0; slot < count(); ++slot) {
        if (made_[slot].first == sampler) {
            return slot;
        }
    }
    if (count() == kCapacity) {
        failArgument("a sampler has a filter or a wrap mode that does not exist");
    }
    // Anisotropic filtering would blur texels that were asked to stay square.
    const bool trilinear =
        sampler.magnify == Filter::Linear && sampler.minify == Filter::Linear && sampler.mip == MipFilter::Linear;
    // Vulkan has no "no mipmaps". Clamping just above level 0 still tells minifying from magnifying.
    constexpr float kFirstLevelOnly = 0.25F;
    const VkSamplerCreateInfo info{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                   .magFilter = toVulkan(sampler.magnify),
                                   .minFilter = toVulkan(sampler.minify),
                                   .mipmapMode = sampler.mip == MipFilter::Linear ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                                                  : VK_SAMPLER_MIPMAP_MODE_NEAREST,
                                   .addressModeU = toVulkan(sampler.wrapU),
                                   .addressModeV = toVulkan(sampler.wrapV),
                                   .anisotropyEnable = trilinear && anisotropy_ > 1 ? VK_TRUE : VK_FALSE,
                                   .maxAnisotropy = anisotropy_,
                                   .maxLod = sampler.mip == MipFilter::None ? kFirstLevelOnly : VK_LOD_CLAMP_NONE};
    made_.emplace_back(sampler, device_.create(device_.vk().vkCreateSampler, device_.vk().vkDestroySampler, info));
    return count() - 1;
}

} // namespace sconce::gpu
