#include "render/textures/scene_textures.hpp"

#include "base/huge_pages.hpp"

#include <mutex>

namespace sconce::render {
namespace {

void makeResident(gpu::Context& gpu, gpu::Texture& texture, const Image& full, const std::vector<Image>& smaller,
                  Encoding encoding) {
    gpu::ImageDesc desc{.format = encoding == Encoding::Srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM};
    std::vector<ByteView> levels;
    for (std::size_t i = 0; i <= smaller.size(); ++i) {
        // An image too large for the device starts at the first level that fits.
        const Image& level = i == 0 ? full : smaller[i - 1];
        if (std::max(level.width, level.height) <= gpu.device().limits().maxImageDimension2D) {
            desc.width = std::max(desc.width, level.width);
            desc.height = std::max(desc.height, level.height);
            levels.emplace_back(level.channels);
        }
    }
    desc.levels = count32(levels);
    gpu.textures().makeResident(texture, gpu::Image(gpu.allocator(), desc));
    gpu.uploader().upload(texture.image(), levels);
}

} // namespace

ProgramTexture& SceneTextures::borrow(TextureHandle texture) {
    std::shared_ptr<ProgramTexture>& held = borrowed_[{texture.index, texture.generation}];
    if (!held) {
        held = programTextures_.get(texture, false);
    }
    return *held;
}

std::uint32_t SceneTextures::slotFor(gpu::Context& gpu, std::uint32_t image, Encoding encoding,
                                     gpu::DefaultTexture standIn) {
    auto found = textures_.find({image, encoding});
    if (found == textures_.end()) {
        found = textures_.emplace(std::pair(image, encoding), gpu.textures().reserve(standIn)).first;
    }
    return found->second.slot;
}

void SceneTextures::upload(gpu::Context& gpu, std::vector<Image> images, ThreadPool& pool) {
    std::mutex gpuMutex;
    pool.forEach(images.size(), [&](std::size_t index) {
        Image& image = images[index];
        for (const Encoding encoding : {Encoding::Linear, Encoding::Srgb}) {
            if (const auto found = textures_.find({static_cast<std::uint32_t>(index), encoding});
                found != textures_.end()) {
                const std::vector<Image> smaller = smallerLevels(image, encoding);
                const std::scoped_lock lock(gpuMutex);
                makeResident(gpu, found->second, image, smaller, encoding);
            }
        }
        freeLarge(image.channels);
    });
}

} // namespace sconce::render
