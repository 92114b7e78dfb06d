#include "image/codecs.hpp"

#include <libdeflate.h>
#include <spng.h>

#include <memory>

namespace sconce {
namespace {

void check(int status) {
    if (status != 0) {
        failInput("damaged PNG: {}", spng_strerror(status));
    }
}

struct PngReader {
    explicit PngReader(ByteView file) {
        // Text and profiles can be compressed too, without bound.
        constexpr std::size_t kMostChunkBytes = std::size_t{64} << 20;
        check(spng_set_chunk_limits(decoder.get(), kMostChunkBytes, kMostChunkBytes));
        check(spng_set_png_buffer(decoder.get(), file.data(), file.size()));
        check(spng_get_ihdr(decoder.get(), &header));
    }

    std::unique_ptr<spng_ctx, void (*)(spng_ctx*)> decoder{spng_ctx_new(0), spng_ctx_free};
    spng_ihdr header{};
};

void appendBigEndian(Bytes& bytes, std::uint32_t value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        bytes.push_back(static_cast<std::uint8_t>(value >> shift));
    }
}

void appendChunk(Bytes& file, std::string_view type, ByteView content) {
    appendBigEndian(file, count32(content));
    const std::size_t start = file.size();
    append(file, bytesOf(type));
    append(file, content);
    appendBigEndian(file, libdeflate_crc32(0, &file[start], file.size() - start));
}

/// Each row as its difference from the row above: on rendered pictures, nearly as small as choosing row by row.
Bytes filterRows(const Image& image) {
    constexpr std::uint8_t kFilterUp = 2;
    const std::size_t stride = std::size_t{image.width} * 4;
    const Bytes blank(stride);
    Bytes filtered((stride + 1) * image.height);
    for (std::size_t y = 0; y < image.height; ++y) {
        const std::uint8_t* row = &image.channels[y * stride];
        const std::uint8_t* above = y == 0 ? blank.data() : row - stride;
        std::uint8_t* out = &filtered[y * (stride + 1)];
        *out++ = kFilterUp;
        for (std::size_t i = 0; i < stride; ++i) {
            out[i] = static_cast<std::uint8_t>(row[i] - above[i]);
        }
    }
    return filtered;
}

Bytes compress(ByteView bytes) {
    constexpr int kLevel = 1;
    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
        libdeflate_alloc_compressor(kLevel), libdeflate_free_compressor);
    if (!compressor) {
        throw std::bad_alloc();
    }
    Bytes packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()));
    packed.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), packed.data(), packed.size()));
    return packed;
}

} // namespace

ImageClaim claimOfPng(ByteView file) {
    constexpr double kDeflatesBest = 1032;
    const spng_ihdr header = PngReader(file).header;
    return {header.width, header.height, kDeflatesBest * 8 / header.bit_depth};
}

// Gamma and colour profiles are ignored, as glTF requires.
Image decodePng(ByteView file) {
    const auto [decoder, header] = PngReader(file);
    const std::size_t channels = header.color_type == SPNG_COLOR_TYPE_TRUECOLOR ? 3 : 4;
    const bool isColor = channels == 3 || header.color_type == SPNG_COLOR_TYPE_TRUECOLOR_ALPHA;
    if (isColor && header.bit_depth == 8 && header.interlace_method == 0) {
        if (Image plain = decodePlainPng(file, header.width, header.height, channels); !plain.empty()) {
            return plain;
        }
    }
    Image image = largeImage(header.width, header.height);
    check(spng_decode_image(decoder.get(), image.channels.data(), image.channels.size(), SPNG_FMT_RGBA8,
                            SPNG_DECODE_TRNS));
    return image;
}

// The container is written here so that libdeflate, which is faster than libspng's zlib, can compress.
Bytes encodePng(const Image& image) {
    Bytes header;
    appendBigEndian(header, image.width);
    appendBigEndian(header, image.height);
    append(header, Bytes{8, SPNG_COLOR_TYPE_TRUECOLOR_ALPHA, 0, 0, 0});

    Bytes file{0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    appendChunk(file, "IHDR", header);
    appendChunk(file, "IDAT", compress(filterRows(image)));
    appendChunk(file, "IEND", {});
    return file;
}

} // namespace sconce
