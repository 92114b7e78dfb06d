#include "image/codecs.hpp"

#include <webp/decode.h>
#include <webp/encode.h>

#include <memory>

namespace sconce {

ImageClaim claimOfWebp(ByteView file) {
    int width = 0;
    int height = 0;
    if (WebPGetInfo(file.data(), file.size(), &width, &height) == 0) {
        failInput("damaged WebP header");
    }
    return {width, height};
}

Image decodeWebp(ByteView file) {
    const ImageClaim claim = claimOfWebp(file);
    const auto width = static_cast<int>(claim.width);
    Image image = largeImage(width, static_cast<std::uint32_t>(claim.height));
    if (!WebPDecodeRGBAInto(file.data(), file.size(), image.channels.data(), image.channels.size(), width * 4)) {
        failInput("damaged or animated WebP");
    }
    return image;
}

Bytes encodeWebp(const Image& image) {
    constexpr float kQuality = 92;
    const auto width = static_cast<int>(image.width);
    std::uint8_t* output = nullptr;
    const std::size_t size =
        WebPEncodeRGBA(image.channels.data(), width, static_cast<int>(image.height), width * 4, kQuality, &output);
    const std::unique_ptr<void, void (*)(void*)> owner(output, WebPFree);
    if (size == 0) {
        failArgument("cannot encode {}x{} pixels as WebP, whose limit is {} a side", image.width, image.height,
                     WEBP_MAX_DIMENSION);
    }
    return {output, output + size};
}

} // namespace sconce
