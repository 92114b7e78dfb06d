#include "render/textures/mip_chain.hpp"

namespace sconce::render {

void MipChain::upload(gpu::Context& gpu, gpu::Texture& texture, std::uint32_t largestSide) const {
    const VkExtent2D size = firstLevelWithin({full.width, full.height}, largestSide);
    std::vector<ByteView> levels;
    for (std::size_t i = 0; i <= smaller.size(); ++i) {
        if (const Image& level = i == 0 ? full : smaller[i - 1];
            level.width <= size.width && level.height <= size.height) {
            levels.emplace_back(level.channels);
        }
    }
    gpu::Image image(gpu.allocator(),
                     {.width = size.width,
                      .height = size.height,
                      .format = encoding == Encoding::Srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM,
                      .levels = count32(levels)});
    if (texture.resident) {
        gpu.retire(gpu.textures().evict(texture));
    }
    gpu.textures().makeResident(texture, std::move(image));
    gpu.uploader().upload(texture.image(), levels);
}

VkExtent2D firstLevelWithin(VkExtent2D size, std::uint32_t largestSide) {
    const gpu::ImageDesc whole{size.width, size.height};
    for (std::uint32_t level = 1; std::max(size.width, size.height) > largestSide; ++level) {
        size = whole.extent(level);
    }
    return size;
}

std::uint64_t bytesOfChain(VkExtent2D size) {
    std::uint64_t bytes = 0;
    for (std::uint32_t level = 0; level < gpu::levelCount(size); ++level) {
        const VkExtent2D extent = gpu::ImageDesc{size.width, size.height}.extent(level);
        bytes += std::uint64_t{4} * extent.width * extent.height;
    }
    return bytes;
}

} // namespace sconce::render
