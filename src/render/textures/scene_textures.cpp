#include "render/textures/scene_textures.hpp"

#include "base/huge_pages.hpp"

#include <mutex>

namespace sconce::render {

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
    if (programTextures_.streamer()) {
        stream(std::move(images));
        return;
    }
    std::mutex gpuMutex;
    pool.forEach(images.size(), [&](std::size_t index) {
        Image& image = images[index];
        for (const Encoding encoding : {Encoding::Linear, Encoding::Srgb}) {
            if (const auto found = textures_.find({static_cast<std::uint32_t>(index), encoding});
                found != textures_.end()) {
                const std::vector<Image> smaller = smallerLevels(image, encoding);
                const std::scoped_lock lock(gpuMutex);
                MipChain{image, smaller, encoding}.upload(gpu, found->second,
                                                          gpu.device().limits().maxImageDimension2D);
            }
        }
        freeLarge(image.channels);
    });
}

void SceneTextures::stream(std::vector<Image> images) {
    // A retired scene may outlive its renderer's other parts.
    const std::shared_ptr<TextureStreamer> streamer = programTextures_.streamer();
    streamed_ = &streamer->addScene();
    streaming_ = Cleanup([this, streamer] { streamer->remove(*std::exchange(streamed_, nullptr)); });
    std::vector<std::shared_ptr<const Image>> shared(images.size());
    for (auto& [key, texture] : textures_) {
        const auto& [index, encoding] = key;
        if (!shared[index]) {
            shared[index] = std::make_shared<const Image>(std::move(images[index]));
        }
        streamer->add(*streamed_, texture, shared[index], encoding);
    }
}

void SceneTextures::noteDrawn() {
    if (streamed_) {
        programTextures_.streamer()->noteDrawn(*streamed_);
    }
}

} // namespace sconce::render
