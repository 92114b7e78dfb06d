#include "capi/boundary.hpp"

using namespace sconce;
using namespace sconce::capi;

namespace {

Image imageOfPixels(const std::uint8_t* pixels, std::uint32_t width, std::uint32_t height, std::uint32_t channels) {
    constexpr std::uint32_t kLargestSide = 32768;
    if (channels < 1 || channels > 4 || std::min(width, height) == 0 || std::max(width, height) > kLargestSide) {
        failArgument("a texture needs 1 to 4 channels and 1 to {} pixels a side, not {} and {}x{}", kLargestSide,
                     channels, width, height);
    }
    const std::span given = arrayOf(pixels, std::size_t{width} * height * channels, "pixels");
    Image image(width, height);
    for (std::size_t i = 0; i < image.channels.size(); ++i) {
        const std::span pixel = given.subspan(i / 4 * channels, channels);
        const std::uint8_t alpha = channels % 2 == 0 ? pixel.back() : 255;
        const std::size_t channel = channels < 3 ? 0 : i % 4;
        image.channels[i] = i % 4 == 3 ? alpha : pixel[channel];
    }
    return image;
}

} // namespace

sconce_result sconce_upload_texture(sconce_renderer* renderer, const uint8_t* pixels, uint32_t width, uint32_t height,
                                    uint32_t channels, sconce_texture* texture) {
    return with(renderer, [&](sconce_renderer& r) {
        *required(texture, "texture") = {};
        *texture = std::bit_cast<sconce_texture>(r.renderer.addTexture(imageOfPixels(pixels, width, height, channels)));
    });
}

sconce_result sconce_load_texture(sconce_renderer* renderer, const char* path, sconce_texture* texture) {
    return with(renderer, [&](sconce_renderer& r) {
        *required(texture, "texture") = {};
        *texture = std::bit_cast<sconce_texture>(r.renderer.addTexture(readImage(required(path, "path"))));
    });
}

sconce_result sconce_update_texture(sconce_renderer* renderer, sconce_texture texture, const uint8_t* pixels,
                                    uint32_t width, uint32_t height, uint32_t channels) {
    return with(renderer, [&](sconce_renderer& r) {
        r.renderer.update(textureOf(texture), imageOfPixels(pixels, width, height, channels));
    });
}

sconce_result sconce_free_texture(sconce_renderer* renderer, sconce_texture texture) {
    return with(renderer, [&](sconce_renderer& r) { r.renderer.remove(textureOf(texture)); });
}
