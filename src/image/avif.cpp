#include "image/codecs.hpp"
#include "image/shared_library.hpp"

#include <avif/avif.h>

#include <algorithm>
#include <memory>

namespace sconce {
namespace {

struct Libavif {
    SharedLibrary library{SCONCE_AVIF_LIBRARY, "an AVIF image"};
    SCONCE_IMPORT(library, avifDecoderCreate);
    SCONCE_IMPORT(library, avifDecoderDestroy);
    SCONCE_IMPORT(library, avifDecoderSetIOMemory);
    SCONCE_IMPORT(library, avifDecoderParse);
    SCONCE_IMPORT(library, avifDecoderNextImage);
    SCONCE_IMPORT(library, avifRGBImageSetDefaults);
    SCONCE_IMPORT(library, avifImageYUVToRGB);
    SCONCE_IMPORT(library, avifResultToString);
};

const Libavif& libavif() {
    static const Libavif functions;
    return functions;
}

void checkAvif(avifResult result) {
    if (result != AVIF_RESULT_OK) {
        failInput("damaged AVIF: {}", libavif().avifResultToString(result));
    }
}

auto parseAvif(ByteView file) {
    std::unique_ptr<avifDecoder, void (*)(avifDecoder*)> decoder(libavif().avifDecoderCreate(),
                                                                 libavif().avifDecoderDestroy);
    if (!decoder) {
        throw std::bad_alloc();
    }
    decoder->strictFlags = AVIF_STRICT_DISABLED;
    decoder->ignoreExif = AVIF_TRUE;
    decoder->ignoreXMP = AVIF_TRUE;
    checkAvif(libavif().avifDecoderSetIOMemory(decoder.get(), file.data(), file.size()));
    checkAvif(libavif().avifDecoderParse(decoder.get()));
    return decoder;
}

} // namespace

bool looksLikeAvif(ByteView file) {
    constexpr std::size_t kRoomForBrands = 64;
    const std::string_view head = textOf(file).substr(0, kRoomForBrands);
    return head.find("ftyp") == 4 &&
           (head.find("avif") != std::string_view::npos || head.find("avis") != std::string_view::npos);
}

ImageClaim claimOfAvif(ByteView file) {
    const auto decoder = parseAvif(file);
    const avifImage& image = *decoder->image;
    return {.width = image.width, .height = image.height, .bytesPerPixel = image.depth > 8 ? 12.0 : 8.0};
}

Image decodeAvif(ByteView file) {
    const auto decoder = parseAvif(file);
    // The AV1 stream has a size of its own, which must not be far beyond the one that was allowed for.
    constexpr std::uint64_t kTile = std::uint64_t{1024} * 1024;
    decoder->imageSizeLimit = static_cast<std::uint32_t>(std::min<std::uint64_t>(
        decoder->imageSizeLimit, std::uint64_t{2} * decoder->image->width * decoder->image->height + kTile));
    checkAvif(libavif().avifDecoderNextImage(decoder.get()));

    Image image = largeImage(decoder->image->width, decoder->image->height);
    avifRGBImage rgb{};
    libavif().avifRGBImageSetDefaults(&rgb, decoder->image);
    rgb.depth = 8;
    rgb.format = AVIF_RGB_FORMAT_RGBA;
    rgb.pixels = image.channels.data();
    rgb.rowBytes = image.width * 4;
    checkAvif(libavif().avifImageYUVToRGB(decoder->image, &rgb));
    return image;
}

} // namespace sconce
