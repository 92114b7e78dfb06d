#pragma once

#include "base/thread_pool.hpp"
#include "render/textures/program_textures.hpp"

#include <map>

namespace sconce::render {

/// A scene's images on the device. One that is used as both colour and data is there twice.
class SceneTextures {
public:
    explicit SceneTextures(ProgramTextures& programTextures) : programTextures_(programTextures) {}

    /// One of the program's, which from now on lives as long as the scene.
    ProgramTexture& borrow(TextureHandle texture);

    /// The image's bindless slot, which samples `standIn` until upload is called.
    std::uint32_t slotFor(gpu::Context& gpu, std::uint32_t image, Encoding encoding, gpu::DefaultTexture standIn);

    /// Makes every slot resident, with mipmaps, freeing each image's pixels when they are no longer needed. With
    /// a streamer, it only hands them over.
    void upload(gpu::Context& gpu, std::vector<Image> images, ThreadPool& pool);

    /// Tells the streamer that the next frame draws the scene, and that no more will.
    void noteDrawn();
    void stopStreaming() { streaming_ = {}; }

private:
    void stream(std::vector<Image> images);

    ProgramTextures& programTextures_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::shared_ptr<ProgramTexture>> borrowed_;
    std::map<std::pair<std::uint32_t, Encoding>, gpu::Texture> textures_;
    StreamedScene* streamed_ = nullptr;
    Cleanup streaming_;
};

} // namespace sconce::render
