#pragma once

#include "gpu/device/device.hpp"

#include <sconce/material.hpp>

namespace sconce::gpu {

/// A sampler as shaders name it: by a slot in the bindless set's array.
class Samplers {
public:
    /// Enough for every Sampler.
    static constexpr std::uint32_t kCapacity = 128;

    /// `anisotropy` applies to trilinear samplers, as far as the device allows; 1 turns it off.
    Samplers(const Device& device, float anisotropy);

    /// Makes the sampler on first use.
    std::uint32_t slotOf(const Sampler& sampler);

    std::uint32_t count() const { return static_cast<std::uint32_t>(made_.size()); }
    VkSampler at(std::uint32_t slot) const { return *made_[slot].second; }

private:
    const Device& device_;
    float anisotropy_;
    std::vector<std::pair<Sampler, Owned<VkSampler>>> made_;
};

} // namespace sconce::gpu
