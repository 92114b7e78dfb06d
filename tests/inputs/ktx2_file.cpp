#include "inputs/ktx2_file.hpp"

#include <array>
#include <random>

namespace sconce::test {
namespace {

/// As one block that is not compressed.
Bytes wrapLevel(const Bytes& level, Ktx2File::Scheme scheme) {
    const std::uint32_t size = count32(level);
    if (scheme == Ktx2File::None) {
        return level;
    }
    if (scheme == Ktx2File::Zstandard) {
        Bytes frame{0x28, 0xB5, 0x2F, 0xFD, 0xA0};
        append(frame, bytesOfValue(size));
        append(frame, bytesOfValue(size << 3 | 1).first(3));
        append(frame, level);
        return frame;
    }
    Bytes stream{0x78, 0x01, 0x01};
    append(stream, bytesOfValue(size | ~size << 16));
    append(stream, level);
    std::uint32_t sum = 1;
    std::uint32_t sumOfSums = 0;
    for (const std::uint8_t byte : level) {
        sum = (sum + byte) % 65521;
        sumOfSums = (sumOfSums + sum) % 65521;
    }
    append(stream, bytesOfValue(__builtin_bswap32(sumOfSums << 16 | sum)));
    return stream;
}

bool hasModeAndPattern(std::uint64_t block) {
    struct Patterned {
        std::uint64_t code, codeMask, patternAt, patternMask, patterns;
    };
    for (const Patterned& mode : {Patterned{0x1D, 31, 20, 31, 30},
                                  {0x03, 31, 20, 15, 11},
                                  {0x13, 31, 20, 31, 30},
                                  {0x07, 31, 20, 31, 19},
                                  {0x0F, 31, 28, 31, 30},
                                  {0x15, 63, 29, 31, 30}}) {
        if ((block & mode.codeMask) == mode.code) {
            return (block >> mode.patternAt & mode.patternMask) < mode.patterns;
        }
    }
    return block % 128 != 0x45;
}

} // namespace

Bytes Ktx2File::bytes() const {
    Bytes descriptor(44);
    descriptor[0] = 44;
    descriptor[12] = vkFormat == 0 ? 166 : 1;
    descriptor[15] = premultiplied ? 1 : 0;
    descriptor[31] = channel;
    Bytes metadata;
    if (!swizzle.empty()) {
        const std::string entry = std::string("KTXswizzle") + '\0' + swizzle + '\0';
        append(metadata, bytesOfValue(count32(entry)));
        append(metadata, bytesOf(entry));
    }
    const std::uint32_t descriptorAt = 80 + 24 * count32(levels);
    const std::uint32_t metadataAt = descriptorAt + count32(descriptor);

    Bytes file{0xAB, 'K', 'T', 'X', ' ', '2', '0', 0xBB, '\r', '\n', 0x1A, '\n'};
    append(file,
           bytesOf(std::array<std::uint32_t, 17>{vkFormat, 1, width, height, 0, 0, faces, count32(levels), scheme,
                                                 descriptorAt, count32(descriptor), metadataAt, count32(metadata)}));
    Bytes data;
    for (const Bytes& level : levels) {
        const Bytes stored = wrapLevel(level, scheme);
        append(file, bytesOf(std::array<std::uint64_t, 3>{metadataAt + metadata.size() + data.size(), stored.size(),
                                                          level.size()}));
        append(data, stored);
    }
    for (const Bytes* part : {&descriptor, &metadata, &data}) {
        append(file, *part);
    }
    return file;
}

Bytes randomUastcBlocks(std::size_t count) {
    std::minstd_rand random(1);
    Bytes blocks;
    for (Bytes block(16); blocks.size() < count * 16;) {
        for (std::uint8_t& byte : block) {
            byte = static_cast<std::uint8_t>(random() >> 8);
        }
        if (hasModeAndPattern(readValue<std::uint64_t>(block, 0))) {
            append(blocks, block);
        }
    }
    return blocks;
}

Bytes solidUastcBlock(std::uint8_t red, std::uint8_t green, std::uint8_t blue, std::uint8_t alpha) {
    const std::uint64_t color = std::bit_cast<std::uint32_t>(std::array{red, green, blue, alpha});
    Bytes block;
    append(block, bytesOf(std::array<std::uint64_t, 2>{color << 5 | 0x17, 0}));
    return block;
}

} // namespace sconce::test
