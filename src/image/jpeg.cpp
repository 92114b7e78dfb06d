#include "image/codecs.hpp"

#include <turbojpeg.h>

#include <memory>
#include <utility>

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

struct JpegHeader {
    int width = 0;
    int height = 0;
    bool forPrint = false;
};

/// libjpeg draws what it can of a scan that is cut short, but gives up when the cut is in the tables between two scans.
ByteView withoutBrokenTables(ByteView file) {
    const std::string_view text = textOf(file);
    const std::size_t firstScan = text.find("\xFF\xDA");
    for (const std::string_view marker : {"\xFF\xDA", "\xFF\xC4"}) {
        const std::size_t at = text.rfind(marker);
        if (at != std::string_view::npos && at > firstScan &&
            (at + 4 > file.size() || at + 2 + (file[at + 2] << 8 | file[at + 3]) > file.size())) {
            return file.first(at);
        }
    }
    return file;
}

JpegHeader readJpegHeader(ByteView file) {
    const Codec codec(tjInitDecompress(), tjDestroy);
    JpegHeader header;
    int subsampling = 0;
    int colorSpace = 0;
    const bool failed = tjDecompressHeader3(codec.get(), file.data(), file.size(), &header.width, &header.height,
                                            &subsampling, &colorSpace) != 0;
    if (failed && (tjGetErrorCode(codec.get()) == TJERR_FATAL || header.width == 0)) {
        failInput("damaged JPEG: {}", tjGetErrorStr2(codec.get()));
    }
    header.forPrint = colorSpace == TJCS_CMYK || colorSpace == TJCS_YCCK;
    return header;
}

/// As browsers do without a colour profile. Adobe's files, which are all there are, store 255 for no ink.
void inksToRgb(Image& image) {
    for (std::size_t i = 0; i < image.channels.size(); i += 4) {
        const int paper = std::exchange(image.channels[i + 3], 255);
        for (std::size_t c = i; c < i + 3; ++c) {
            image.channels[c] = static_cast<std::uint8_t>((image.channels[c] * paper + 127) / 255);
        }
    }
}

bool lacksEndMarker(ByteView file) {
    return textOf(file).find("\xFF\xD9", textOf(file).rfind("\xFF\xDA")) == std::string_view::npos;
}

} // namespace

ImageClaim claimOfJpeg(ByteView file) {
    const JpegHeader header = readJpegHeader(file);
    // Huffman codes spend a bit on each block of 64 pixels. Arithmetic coding, which is rare, can spend less.
    return {header.width, header.height, 4096};
}

Image decodeJpeg(ByteView file, const Decoding& decoding) {
    const Codec codec(tjInitDecompress(), tjDestroy);
    const JpegHeader header = readJpegHeader(file);
    Image image = largeImage(header.width, header.height);
    const auto decompress = [&](ByteView bytes) {
        return tjDecompress2(codec.get(), bytes.data(), bytes.size(), image.channels.data(), header.width, 0,
                             header.height, header.forPrint ? TJPF_CMYK : TJPF_RGBA, TJFLAG_LIMITSCANS) == 0;
    };
    const bool cutShort = lacksEndMarker(file);
    if (!decompress(cutShort ? withoutBrokenTables(file) : file)) {
        // Of libjpeg's warnings, only those of an early end mean that pixels are missing.
        const std::string_view cause = tjGetErrorStr2(codec.get());
        const bool incomplete = cutShort || cause.find("remature end") != std::string_view::npos;
        if (tjGetErrorCode(codec.get()) == TJERR_FATAL || (incomplete && !decoding.onWarning)) {
            failInput("damaged JPEG: {}", cause);
        }
        if (incomplete) {
            decoding.onWarning("the JPEG ends early, so any part that is missing is grey or blurred");
        }
    }
    if (header.forPrint) {
        inksToRgb(image);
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
