#include "image/ktx2/container.hpp"

#include "image/codecs.hpp"

#include <algorithm>
#include <array>

namespace sconce::ktx2 {
namespace {

struct Header {
    std::array<char, 12> identifier;
    std::uint32_t vkFormat;
    std::uint32_t typeSize;
    std::uint32_t width;
    std::uint32_t height;
    std::uint32_t depth;
    std::uint32_t layers;
    std::uint32_t faces;
    std::uint32_t levels;
    Supercompression supercompression;
    std::uint32_t descriptorOffset;
    std::uint32_t descriptorSize;
    std::uint32_t metadataOffset;
    std::uint32_t metadataSize;
    std::uint64_t globalDataOffset;
    std::uint64_t globalDataSize;
};
static_assert(sizeof(Header) == 80);

struct LevelEntry {
    std::uint64_t offset;
    std::uint64_t size;
    std::uint64_t inflatedSize;
};

struct PlainFormat {
    /// VkFormat's numbers.
    std::uint32_t unorm;
    std::uint32_t srgb;
    std::uint32_t texelSize;
    std::string_view swizzle;
};

constexpr std::array<PlainFormat, 6> kPlainFormats{{{9, 15, 1, "rrr1"},
                                                    {16, 22, 2, "rg01"},
                                                    {23, 29, 3, "rgb1"},
                                                    {30, 36, 3, "bgr1"},
                                                    {37, 43, 4, "rgba"},
                                                    {44, 50, 4, "bgra"}}};

ByteView section(ByteView file, std::string_view name, std::uint64_t offset, std::uint64_t size) {
    return size == 0 ? ByteView()
                     : blaming(fmt::format("damaged KTX2: {}", name), [&] { return slice(file, offset, size); });
}

void readPlainFormat(std::uint32_t vkFormat, Container& container) {
    const auto* format = std::ranges::find_if(
        kPlainFormats, [&](const PlainFormat& plain) { return plain.unorm == vkFormat || plain.srgb == vkFormat; });
    if (format == kPlainFormats.end()) {
        failInput("the KTX2 image has VkFormat {}; only ETC1S, UASTC and uncompressed 8-bit channels are read",
                  vkFormat);
    }
    container.texelSize = format->texelSize;
    container.swizzle = format->swizzle;
}

void readDescriptor(ByteView descriptor, std::uint32_t vkFormat, Container& container) {
    constexpr std::size_t kModelAt = 12;
    constexpr std::size_t kFlagsAt = 15;
    constexpr std::size_t kFirstChannelAt = 31;
    constexpr std::size_t kSecondChannelAt = 47;
    constexpr std::uint8_t kEtc1sModel = 163;
    constexpr std::uint8_t kUastcModel = 166;
    constexpr int kEtc1sGreen = 4;
    constexpr int kUastcGreenInAlpha = 5;
    constexpr int kUastcRedAndGreen = 6;

    if (descriptor.size() <= kFirstChannelAt) {
        failInput("damaged KTX2: the format descriptor has only {} bytes", descriptor.size());
    }
    const auto channel = [&](std::size_t at) { return at < descriptor.size() ? descriptor[at] & 15 : 0; };
    container.premultiplied = (descriptor[kFlagsAt] & 1) != 0;
    if (vkFormat != 0) {
        readPlainFormat(vkFormat, container);
    } else if (descriptor[kModelAt] == kEtc1sModel) {
        container.codec = Codec::Etc1s;
        container.swizzle = channel(kSecondChannelAt) == kEtc1sGreen ? "ra01" : "rgba";
    } else if (descriptor[kModelAt] == kUastcModel) {
        container.codec = Codec::Uastc;
        if (const int channels = channel(kFirstChannelAt);
            channels == kUastcGreenInAlpha || channels == kUastcRedAndGreen) {
            container.swizzle = channels == kUastcGreenInAlpha ? "ra01" : "rg01";
        }
    } else {
        failInput("the KTX2 image has colour model {}; only ETC1S, UASTC and uncompressed 8-bit channels are read",
                  descriptor[kModelAt]);
    }
    container.twoChannels = container.swizzle.ends_with("01");
}

/// The value of a key, or nothing. Damaged metadata only ends the search.
std::string_view findMetadata(ByteView metadata, std::string_view key) {
    for (std::uint64_t at = 0; at + 4 <= metadata.size();) {
        const auto size = readValue<std::uint32_t>(metadata, at);
        const std::string_view entry = textOf(metadata).substr(at + 4, size);
        if (entry.size() > key.size() && entry.starts_with(key) && entry[key.size()] == '\0') {
            return entry.substr(key.size() + 1);
        }
        at += 4 + alignUp(size, 4);
    }
    return {};
}

void applySwizzle(std::string_view stated, Container& container) {
    stated = stated.substr(0, 4);
    if (stated.size() < 4 || stated == "rgba" || stated.find_first_not_of("rgba01") != std::string_view::npos) {
        return;
    }
    const std::string before = container.swizzle + "01";
    std::ranges::transform(stated, container.swizzle.begin(),
                           [&](char from) { return before[std::string_view("rgba01").find(from)]; });
    container.twoChannels = container.twoChannels && stated == "rg01";
}

Level readLevel(ByteView file, const Header& header, std::uint32_t index, const Container& container) {
    const auto entry = readValue<LevelEntry>(
        section(file, "the index of levels", sizeof(Header) + index * sizeof(LevelEntry), sizeof(LevelEntry)), 0);
    Level level{.width = std::max(header.width >> index, 1U),
                .height = std::max(header.height >> index, 1U),
                .stored = section(file, fmt::format("level {}", index), entry.offset, entry.size)};
    if (container.codec == Codec::Etc1s) {
        return level;
    }
    level.inflatedSize = container.codec == Codec::Uastc
                             ? std::size_t{16} * level.blocksAcross() * level.blocksDown()
                             : std::size_t{container.texelSize} * level.width * level.height;
    // At best, four bytes of Zstandard stand for 128 KiB, and two bits of zlib for 258 bytes.
    constexpr std::array<std::size_t, 4> kBestRatios{1, 1, 32768, 1032};
    const bool packed = container.supercompression != Supercompression::None;
    if ((packed && entry.inflatedSize != level.inflatedSize) ||
        level.stored.size() * kBestRatios.at(static_cast<std::size_t>(container.supercompression)) <
            level.inflatedSize) {
        failInput("damaged KTX2: level {} does not hold the {} bytes that {}x{} pixels need", index, level.inflatedSize,
                  level.width, level.height);
    }
    return level;
}

} // namespace

Container openContainer(ByteView file) {
    auto header = readValue<Header>(section(file, "the header", 0, sizeof(Header)), 0);
    if (header.depth > 1 || header.layers > 1 || header.faces > 1) {
        failInput("the KTX2 image is a cube map, an array or a volume; a texture must be one flat image");
    }
    header.height = std::max(header.height, 1U);
    checkClaim({header.width, header.height}, file);

    Container container{.supercompression = header.supercompression};
    readDescriptor(section(file, "the format descriptor", header.descriptorOffset, header.descriptorSize),
                   header.vkFormat, container);
    if (header.supercompression > Supercompression::Zlib ||
        (header.supercompression == Supercompression::BasisLz) != (container.codec == Codec::Etc1s)) {
        failInput("the KTX2 image has supercompression scheme {}, which is not read with its format",
                  static_cast<std::uint32_t>(header.supercompression));
    }
    applySwizzle(findMetadata(section(file, "the metadata", header.metadataOffset, header.metadataSize), "KTXswizzle"),
                 container);
    container.globalData = section(file, "the codebooks", header.globalDataOffset, header.globalDataSize);

    if (header.levels > 32 ||
        (header.levels > 1 && std::max(header.width, header.height) >> (header.levels - 1) == 0)) {
        failInput("damaged KTX2: {}x{} pixels cannot have {} levels", header.width, header.height, header.levels);
    }
    for (std::uint32_t i = 0; i < std::max(header.levels, 1U); ++i) {
        container.levels.push_back(readLevel(file, header, i, container));
    }
    return container;
}

} // namespace sconce::ktx2
