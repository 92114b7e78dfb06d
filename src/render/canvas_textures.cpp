#include "render/canvas_textures.hpp"

#include "canvas/font.hpp"
#include "image/mipmaps.hpp"
#include "render/texture_reference.hpp"

namespace sconce::render {

TextureHandle CanvasTextures::add(Image image, const Sampler& sampler) {
    if (image.empty() || image.channels.size() != std::size_t{image.width} * image.height * 4) {
        failArgument("a texture needs pixels, and four channels for each");
    }
    // Filtering is right only on colour that has been multiplied by alpha.
    for (std::size_t i = 0; i < image.channels.size(); ++i) {
        if (i % 4 < 3) {
            image.channels[i] = static_cast<std::uint8_t>((image.channels[i] * image.channels[i | 3U] + 127) / 255);
        }
    }
    const std::vector<Image> smaller =
        sampler.mip == MipFilter::None ? std::vector<Image>() : smallerLevels(image, Encoding::Linear);
    std::vector<ByteView> levels{image.channels};
    for (const Image& level : smaller) {
        levels.emplace_back(level.channels);
    }
    const std::uint32_t samplerBits = textureReference(gpu_, 0, sampler);
    gpu::Texture texture =
        gpu_.textures().create({.width = image.width, .height = image.height, .levels = count32(levels)}, levels);
    const std::uint32_t reference = texture.slot | samplerBits;
    return textures_.add({std::move(texture), reference});
}

std::uint32_t CanvasTextures::referenceFor(const Canvas::Run& run) {
    if (run.isText && !font_) {
        font_ = add(fontAtlas(), {Filter::Nearest, Filter::Nearest, MipFilter::None});
    }
    const TextureHandle texture = run.isText ? font_ : run.style.texture;
    return texture ? textures_.get(texture).reference : shader::kNoTexture;
}

} // namespace sconce::render
