#pragma once

#include "gpu/memory/image.hpp"

namespace sconce::gpu {

enum class Contents : std::uint8_t { Keep, Discard };

VkImageLayout layoutFor(ImageUse use);

/// What must come between two uses of an image, without the image itself; nothing between two like reads.
std::optional<VkImageMemoryBarrier2> barrierBetween(ImageUse before, ImageUse after, Contents contents);

/// Gathers the barriers that a command needs, and records them as one.
class Barriers {
public:
    void prepare(Image& image, ImageUse use, Contents contents = Contents::Keep);
    void add(const VkImageMemoryBarrier2& barrier, const Image& image);
    void record(const DeviceFunctions& vk, VkCommandBuffer commands);

private:
    std::vector<VkImageMemoryBarrier2> pending_;
};

} // namespace sconce::gpu
