#pragma once

#include "base/handle_pool.hpp"
#include "gpu/context.hpp"

#include <sconce/canvas.hpp>
#include <sconce/image.hpp>

namespace sconce::render {

/// The textures that 2D drawing can use: the program's own, and the font.
class CanvasTextures {
public:
    explicit CanvasTextures(gpu::Context& gpu) : gpu_(gpu) {}

    TextureHandle add(Image image, const Sampler& sampler);
    /// An open frame's vertices may still name its slot, so it is held until retireRemoved.
    void remove(TextureHandle texture) { removed_.push_back(textures_.remove(texture)); }
    void retireRemoved() {
        if (!removed_.empty()) {
            gpu_.retire(std::exchange(removed_, {}));
        }
    }

    std::uint32_t referenceFor(const Canvas::Run& run);

private:
    struct Entry {
        gpu::Texture texture;
        std::uint32_t reference;
    };

    gpu::Context& gpu_;
    HandlePool<TextureTag, Entry> textures_{"texture"};
    std::vector<Entry> removed_;
    TextureHandle font_;
};

} // namespace sconce::render
