// The PNGs that textures come in. libspng, which reads the rest, must inflate through zlib, a row at a time.

#include "base/huge_pages.hpp"
#include "image/codecs.hpp"

#include <libdeflate.h>

#include <bit>
#include <memory>

namespace sconce {
namespace {

// Only a pixel's four lanes are used, but compilers handle whole registers best.
using Channels = std::int16_t __attribute__((vector_size(16)));
using Octets = std::uint8_t __attribute__((vector_size(16)));
using Narrow = std::uint8_t __attribute__((vector_size(8)));
using Pixels = std::uint32_t __attribute__((vector_size(16)));

enum PngFilter : std::uint8_t { None, Sub, Up, Average, Paeth };

std::uint32_t bigEndianAt(ByteView bytes, std::size_t at) {
    return __builtin_bswap32(readValue<std::uint32_t>(bytes, at));
}

/// Empty when a chunk is damaged, or a colour stands for transparency.
Bytes joinPixelChunks(ByteView file) {
    constexpr std::size_t kSignature = 8;
    constexpr std::size_t kFraming = 12;
    Bytes joined;
    joined.reserve(file.size());
    for (ByteView rest = file.subspan(kSignature); rest.size() >= kFraming;) {
        const std::size_t size = bigEndianAt(rest, 0);
        const std::string_view type = textOf(rest.subspan(4, 4));
        if (size > rest.size() - kFraming || type == "tRNS" ||
            libdeflate_crc32(0, &rest[4], size + 4) != bigEndianAt(rest, size + 8)) {
            return {};
        }
        append(joined, rest.subspan(8, type == "IDAT" ? size : 0));
        rest = type == "IEND" ? ByteView() : rest.subspan(size + kFraming);
    }
    return joined;
}

Channels channelsAt(const std::uint8_t* pixel) {
    std::uint32_t packed = 0;
    std::memcpy(&packed, pixel, sizeof(packed));
    const auto octets = std::bit_cast<Octets>(Pixels{packed});
    return std::bit_cast<Channels>(
        __builtin_shufflevector(octets, Octets{}, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
}

template <PngFilter Filter>
Channels predict(Channels left, Channels above, Channels corner) {
    if constexpr (Filter == Paeth) {
        const auto size = [](Channels v) { return v > -v ? v : -v; };
        const Channels toLeft = size(above - corner);
        const Channels toAbove = size(left - corner);
        const Channels toCorner = size(left + above - corner - corner);
        const Channels other = toAbove <= toCorner ? above : corner;
        return toLeft <= (toAbove < toCorner ? toAbove : toCorner) ? left : other;
    }
    return std::array{Channels{}, left, above, (left + above) >> 1, Channels{}}[Filter];
}

/// From `step` bytes a pixel to four. It reads one byte beyond a row of three.
template <PngFilter Filter>
void unfilter(const std::uint8_t* stored, std::size_t step, const std::uint8_t* rowAbove, std::span<std::uint8_t> row) {
    const Channels opaque = step == 3 ? Channels{0, 0, 0, 255} : Channels{};
    Channels left{};
    Channels corner{};
    for (std::size_t x = 0; x < row.size(); x += 4, stored += step) {
        const Channels above = channelsAt(rowAbove + x);
        left = (channelsAt(stored) + predict<Filter>(left, above, corner)) & 255;
        corner = above;
        const auto packed = __builtin_convertvector(left | opaque, Narrow);
        std::memcpy(&row[x], &packed, 4);
    }
}

} // namespace

Image decodePlainPng(ByteView file, std::uint32_t width, std::uint32_t height, std::size_t channels) {
    const Bytes packed = joinPixelChunks(file);
    if (packed.empty()) {
        return {};
    }
    // The rows are inflated into the end of the image's own memory. Unfiltering writes from its start, and never
    // overtakes what it reads.
    const Bytes blank(std::size_t{4} * width);
    const std::size_t storedStride = 1 + width * channels;
    Image image;
    resizeLarge(image.channels, (blank.size() + 1) * height + 1);
    const std::span stored = std::span(image.channels).last(storedStride * height + 1);
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!inflater || libdeflate_zlib_decompress(inflater.get(), packed.data(), packed.size(), stored.data(),
                                                stored.size() - 1, nullptr) != LIBDEFLATE_SUCCESS) {
        return {};
    }

    constexpr std::array kFilters{unfilter<None>, unfilter<Sub>, unfilter<Up>, unfilter<Average>, unfilter<Paeth>};
    const std::uint8_t* above = blank.data();
    for (std::size_t y = 0; y < height; ++y) {
        const std::uint8_t* source = &stored[y * storedStride];
        if (*source >= kFilters.size()) {
            return {};
        }
        const std::span row = std::span(image.channels).subspan(y * blank.size(), blank.size());
        kFilters[*source](source + 1, channels, std::exchange(above, row.data()), row);
    }
    image.width = width;
    image.height = height;
    image.channels.resize(blank.size() * height);
    return image;
}

} // namespace sconce
