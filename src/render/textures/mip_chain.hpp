#pragma once

#include "gpu/context.hpp"
#include "image/mipmaps.hpp"

namespace sconce::render {

/// An image and its mipmaps on the host.
struct MipChain {
    const Image& full;
    std::span<const Image> smaller;
    Encoding encoding;

    /// Gives the texture the levels whose sides are at most `largestSide`, and retires any image that it had. When this
    /// throws for lack of memory, the texture is as it was.
    void upload(gpu::Context& gpu, gpu::Texture& texture, std::uint32_t largestSide) const;
};

/// The first level of a chain of this size that such an upload takes, and the bytes from there on.
VkExtent2D firstLevelWithin(VkExtent2D size, std::uint32_t largestSide);
std::uint64_t bytesOfChain(VkExtent2D size);

} // namespace sconce::render
