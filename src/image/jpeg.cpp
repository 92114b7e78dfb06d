#include "image/codecs.hpp"

#include <turbojpeg.h>

#include <memory>

namespace sconce {
namespace {

using Codec = std::unique_ptr<void, int (*)(tjhandle)>;

Image onWhite(Image image) {
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        const int alpha = image.channels[i + 3];
        for (std::size_t c = i; c < i + 3; ++c) {
            image.channels[c] = static_cast<std::uint8_t>((image.channels[c] * alpha + 127) / 255 + 255 - alpha);
        }
    }
    return image;
}

} // namespace

ImageClaim claimOfJpeg(ByteView file) {
    const Codec codec(tjInitDecompress(), tjDestroy);
    int width = 0;
    int height = 0;
    int subsampling = 0;
    int colorSpace = 0;
    if (tjDecompressHeader3(codec.get(), file.data(), file.size(), &width, &height, &subsampling, &colorSpace) != 0 &&
        tjGetErrorCode(codec.get()) == TJERR_FATAL) {
        failInput("damaged JPEG: {}", tjGetErrorStr2(codec.get()));
    }
    // Huffman codes spend a bit on each block of 64 pixels. Arithmetic coding, which is rare, can spend less.
    return {width, height, 4096};
}

Image decodeJpeg(ByteView file) {
    const Codec codec(tjInitDecompress(), tjDestroy);
    const ImageClaim claim = claimOfJpeg(file);
    const auto width = static_cast<int>(claim.width);
    const auto height = static_cast<int>(claim.height);
    Image image = largeImage(width, height);
    if (tjDecompress2(codec.get(), file.data(), file.size(), image.channels.data(), width, 0, height, TJPF_RGBA,
                      TJFLAG_LIMITSCANS) != 0) {
        // Of libjpeg's warnings, only those of an early end mean that pixels are missing.
        const bool fatal = tjGetErrorCode(codec.get()) == TJERR_FATAL;
        const std::string_view cause = tjGetErrorStr2(codec.get());
        if (fatal || cause.find("remature end") != std::string_view::npos) {
            failInput("damaged JPEG: {}", cause);
        }
    }
    return image;
}

Bytes encodeJpeg(const Image& image) {
    constexpr int kQuality = 92;
    const auto width = static_cast<int>(image.width);
    const auto height = static_cast<int>(image.height);
    const Codec codec(tjInitCompress(), tjDestroy);
    unsigned long size = tjBufSize(width, height, TJSAMP_444);
    Bytes file(size);
    unsigned char* output = file.data();
    if (tjCompress2(codec.get(), onWhite(image).channels.data(), width, 0, height, TJPF_RGBA, &output, &size,
                    TJSAMP_444, kQuality, TJFLAG_NOREALLOC) != 0) {
        failArgument("cannot encode JPEG: {}", tjGetErrorStr2(codec.get()));
    }
    file.resize(size);
    return file;
}

} // namespace sconce
