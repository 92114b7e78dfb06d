#include "base/thread_pool.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/ktx2/etc1s.hpp"
#include "image/ktx2/uastc.hpp"
#include "image/normal_maps.hpp"

namespace sconce {
namespace ktx2 {
namespace {

/// Makes a level's pixels, in bands of rows on the pool's threads. `blockAt` takes a block's number.
template <class BlockAt>
Image assemble(const Level& level, ThreadPool& pool, BlockAt blockAt) {
    constexpr std::uint32_t kBlocksInBand = 4096;
    Image image = largeImage(level.width, level.height);
    const std::uint32_t across = level.blocksAcross();
    const std::uint32_t rows = std::max(kBlocksInBand / across, 1U);
    pool.forEach((level.blocksDown() + rows - 1) / rows, [&](std::size_t band) {
        const auto first = static_cast<std::uint32_t>(band * rows);
        for (std::uint32_t y = first; y < std::min(first + rows, level.blocksDown()); ++y) {
            const std::uint32_t height = std::min(level.height - y * 4, 4U);
            for (std::uint32_t x = 0; x < across; ++x) {
                const Block block = blockAt(std::size_t{y} * across + x);
                const std::size_t width = std::min(level.width - x * 4, 4U);
                for (std::uint32_t row = 0; row < height; ++row) {
                    std::uint8_t* to = image.pixel(x * 4, y * 4 + row).data();
                    const Texel* from = &block[std::size_t{row} * 4];
                    // A constant size makes the usual copy one instruction.
                    width == 4 ? std::memcpy(to, from, 4 * sizeof(Texel))
                               : std::memcpy(to, from, width * sizeof(Texel));
                }
            }
        }
    });
    return image;
}

UastcBlock uastcBlock(ByteView blocks, std::size_t i) {
    return blocks.subspan(i * kUastcBlockSize).first<kUastcBlockSize>();
}

void checkUastc(const Level& level, ByteView blocks) {
    for (std::size_t i = 0; i < level.inflatedSize / kUastcBlockSize; ++i) {
        if (!isValidUastc(uastcBlock(blocks, i))) {
            failInput("damaged KTX2: UASTC block {} of the {}x{} level is not valid", i, level.width, level.height);
        }
    }
}

Image uastcLevel(const Level& level, ByteView blocks, ThreadPool& pool) {
    return assemble(level, pool, [&](std::size_t i) { return decodeUastc(uastcBlock(blocks, i)); });
}

Image plainLevel(const Level& level, ByteView texels, std::size_t texelSize) {
    Image image = largeImage(level.width, level.height);
    for (std::size_t i = 0; i < image.channels.size() / 4; ++i) {
        std::copy_n(&texels[i * texelSize], texelSize, &image.channels[i * 4]);
    }
    return image;
}

// In both of these every level's stream is read before any pixels are made, so that damage is found early.

void decodeEtc1sLevels(const Container& container, ThreadPool& pool, std::vector<Image>& levels) {
    const Etc1s books(container);
    std::vector<std::vector<Etc1sBlock>> slices(levels.size() * 2);
    pool.forEach(slices.size(), [&](std::size_t i) { slices[i] = books.readSlice(i / 2, i % 2 == 1); });
    pool.forEach(levels.size(), [&](std::size_t level) {
        const std::vector<Etc1sBlock>& color = slices[level * 2];
        const std::vector<Etc1sBlock>& alpha = slices[level * 2 + 1];
        levels[level] = assemble(container.levels[level], pool, [&](std::size_t i) {
            Block block = books.color(color[i]);
            if (!alpha.empty()) {
                books.addAlpha(alpha[i], block);
            }
            return block;
        });
    });
}

void decodeOtherLevels(const Container& container, ThreadPool& pool, std::vector<Image>& levels) {
    std::vector<Bytes> storage(levels.size());
    std::vector<ByteView> data(levels.size());
    pool.forEach(levels.size(), [&](std::size_t i) {
        data[i] = inflate(container.levels[i], container.supercompression, storage[i]);
        if (container.codec == Codec::Uastc) {
            checkUastc(container.levels[i], data[i]);
        }
    });
    pool.forEach(levels.size(), [&](std::size_t i) {
        levels[i] = container.codec == Codec::Uastc ? uastcLevel(container.levels[i], data[i], pool)
                                                    : plainLevel(container.levels[i], data[i], container.texelSize);
    });
}

void arrangeChannels(const Container& container, Image& image) {
    if (container.swizzle != "rgba") {
        std::array<std::size_t, 4> from{};
        std::ranges::transform(container.swizzle, from.begin(),
                               [](char c) { return std::string_view("rgba01").find(c); });
        for (std::size_t i = 0; i < image.channels.size(); i += 4) {
            std::uint8_t* texel = &image.channels[i];
            const std::array<std::uint8_t, 6> sources{texel[0], texel[1], texel[2], texel[3], 0, 255};
            std::ranges::transform(from, texel, [&](std::size_t source) { return sources[source]; });
        }
    }
    if (container.twoChannels) {
        rebuildNormalZ(image);
    } else if (container.premultiplied) {
        unpremultiply(image);
    }
}

} // namespace
} // namespace ktx2

ImageClaim claimOfKtx2(ByteView file) {
    const ktx2::Container container = ktx2::openContainer(file);
    double bytes = 0;
    for (const ktx2::Level& level : container.levels) {
        const double pixels = static_cast<double>(level.width) * level.height;
        bytes += pixels * (container.codec == ktx2::Codec::Etc1s ? 4.5 : 4) + static_cast<double>(level.inflatedSize);
    }
    const ktx2::Level& full = container.levels.front();
    return {.width = full.width, .height = full.height, .bytesPerPixel = bytes / full.width / full.height};
}

Image decodeKtx2(ByteView file, const Decoding& decoding) {
    const ktx2::Container container = ktx2::openContainer(file);
    ThreadPool alone(1);
    ThreadPool& pool = decoding.pool ? *decoding.pool : alone;

    std::vector<Image> levels(decoding.mipmaps ? container.levels.size() : 1);
    (container.codec == ktx2::Codec::Etc1s ? ktx2::decodeEtc1sLevels : ktx2::decodeOtherLevels)(container, pool,
                                                                                                levels);
    pool.forEach(levels.size(), [&](std::size_t i) { ktx2::arrangeChannels(container, levels[i]); });

    Image image = std::move(levels.front());
    levels.erase(levels.begin());
    image.mipmaps = std::move(levels);
    return image;
}

} // namespace sconce
