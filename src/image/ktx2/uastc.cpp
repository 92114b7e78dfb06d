#include "image/ktx2/uastc.hpp"

#include "image/ktx2/uastc_modes.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

// Each mode is compiled apart, so that the places and sizes of its fields are constants.

namespace sconce::ktx2 {
namespace {

class BlockBits {
public:
    explicit BlockBits(UastcBlock bytes) { std::memcpy(&bits_, bytes.data(), sizeof(bits_)); }

    unsigned take(unsigned count) {
        const unsigned value = static_cast<unsigned>(bits_) & ((1U << count) - 1);
        bits_ >>= count;
        return value;
    }

private:
    __uint128_t bits_ = 0;
};

constexpr unsigned repeatBits(unsigned value, unsigned from, unsigned to) {
    unsigned filled = from;
    for (; filled < to; filled *= 2) {
        value |= value << filled;
    }
    return value >> (filled - to);
}

/// ASTC's rule, which spreads the values evenly but out of order: the lowest bit mirrors a value about the middle.
constexpr unsigned unquantize(const UastcMode& mode, unsigned digit, unsigned bits) {
    if (mode.base == 1) {
        return repeatBits(bits, mode.endpointBits, 8);
    }
    const unsigned upper = bits >> 1;
    unsigned value = 0;
    switch (mode.base << mode.endpointBits) {
    case 12: value = digit * 93 + upper * 0b100010110; break;
    case 40: value = digit * 26 + (upper << 7 | upper << 1 | upper >> 1); break;
    case 48: value = digit * 22 + (upper << 6 | upper); break;
    case 160: value = digit * 6 + (upper << 5 | upper >> 3); break;
    default: value = digit * 5 + (upper << 4 | upper >> 4); break;
    }
    return bits % 2 == 0 ? value >> 2 : 255 - (value >> 2);
}

/// For each subset and channel, the low value and then the high one.
template <std::size_t kIndex>
auto readEndpoints(BlockBits& bits) {
    constexpr UastcMode kMode = kUastcModes[kIndex];
    constexpr unsigned kCount = kMode.subsets * kMode.channels * 2;
    std::array<unsigned, kCount> values{};
    if constexpr (kMode.base > 1) {
        // All the digits come first, in groups that are each one number.
        constexpr unsigned kGroup = kMode.base == 3 ? 5 : 3;
        constexpr auto kGroupBits =
            kMode.base == 3 ? std::array{0U, 2U, 4U, 5U, 7U, 8U} : std::array{0U, 3U, 5U, 7U, 0U, 0U};
        unsigned number = 0;
        for (unsigned i = 0; i < kCount; ++i, number /= kMode.base) {
            number = i % kGroup == 0 ? bits.take(kGroupBits[std::min(kGroup, kCount - i)]) : number;
            values[i] = number % kMode.base;
        }
    }
    for (unsigned& value : values) {
        value = unquantize(kMode, value, bits.take(kMode.endpointBits));
    }
    return values;
}

/// A texel's four channels, 16 bits apart, so that one multiplication weighs them all.
using Lanes = std::uint64_t;
constexpr Lanes kEachLane = 0x0001'0001'0001'0001;

constexpr Lanes lanesOf(const unsigned* first, unsigned channels) {
    if (channels == 2) {
        return first[0] * (kEachLane >> 16) | Lanes{first[2]} << 48;
    }
    return first[0] | first[2] << 16 | Lanes{first[4]} << 32 | Lanes{channels == 4 ? first[6] : 255} << 48;
}

/// ASTC widens the ends to 16 bits, which multiplies them by 257, rounds the mixture, and keeps its upper byte.
Lanes mix(Lanes low, Lanes high, unsigned weight, unsigned weightBits) {
    weight = repeatBits(weight, weightBits, 6);
    weight += weight > 32 ? 1 : 0;
    const Lanes sum = low * (64 - weight) + high * weight;
    return (sum + ((sum + 32 * kEachLane) >> 8 & 255 * kEachLane)) >> 6 & 255 * kEachLane;
}

/// From the start of a block. It is 0 for a mode with one subset.
std::size_t takePatternIndex(const UastcMode& mode, BlockBits& bits) {
    bits.take(mode.codeBits + mode.hintBits);
    return bits.take(std::bit_width(static_cast<unsigned>(mode.patterns.size()) - 1));
}

template <std::size_t kIndex>
Block decodeMode(BlockBits bits) {
    constexpr UastcMode kMode = kUastcModes[kIndex];
    [[maybe_unused]] const std::size_t patternIndex = takePatternIndex(kMode, bits);
    Block texels;
    if constexpr (kMode.channels == 0) {
        Texel color{};
        std::ranges::generate(color, [&] { return static_cast<std::uint8_t>(bits.take(8)); });
        texels.fill(color);
    } else {
        const Pattern pattern = kMode.patterns[patternIndex];
        const Lanes secondPlane = Lanes{255} << (16 * (kMode.planes == 2 && kMode.channels > 2 ? bits.take(2) : 3));
        const auto values = readEndpoints<kIndex>(bits);
        std::array<Lanes, kMode.subsets> low{};
        std::array<Lanes, kMode.subsets> high{};
        for (std::size_t subset = 0; subset < kMode.subsets; ++subset) {
            low[subset] = lanesOf(&values[subset * kMode.channels * 2], kMode.channels);
            high[subset] = lanesOf(&values[subset * kMode.channels * 2 + 1], kMode.channels);
        }
        unsigned begun = 0;
#pragma GCC unroll 16
        for (std::size_t i = 0; i < texels.size(); ++i) {
            const unsigned subset = kMode.subsets == 1 ? 0 : pattern[i] - '0';
            // The first weight of each subset leaves out its highest bit, which is 0.
            const unsigned size = kMode.weightBits - 1 + (begun >> subset & 1);
            begun |= 1U << subset;
            Lanes color = mix(low[subset], high[subset], bits.take(size), kMode.weightBits);
            if constexpr (kMode.planes == 2) {
                color =
                    (color & ~secondPlane) | (mix(low[0], high[0], bits.take(size), kMode.weightBits) & secondPlane);
            }
            color |= color >> 8;
            texels[i] = std::bit_cast<Texel>(static_cast<std::uint32_t>((color & 0xFFFF) | (color >> 32 << 16)));
        }
    }
    return texels;
}

template <std::size_t... kIndices>
constexpr auto decodersOf(std::index_sequence<kIndices...> /*modes*/) {
    return std::array{&decodeMode<kIndices>...};
}

/// The size of kUastcModes for the one code that is reserved.
std::size_t modeOf(UastcBlock bytes) {
    static constexpr auto kByFirstBits = [] {
        std::array<std::uint8_t, 128> modes{};
        modes.fill(kUastcModes.size());
        for (std::size_t mode = 0; mode < kUastcModes.size(); ++mode) {
            for (unsigned code = kUastcModes[mode].code; code < modes.size();
                 code += 1U << kUastcModes[mode].codeBits) {
                modes[code] = static_cast<std::uint8_t>(mode);
            }
        }
        return modes;
    }();
    return kByFirstBits[bytes[0] % kByFirstBits.size()];
}

} // namespace

bool isValidUastc(UastcBlock bytes) {
    const std::size_t mode = modeOf(bytes);
    BlockBits bits(bytes);
    return mode < kUastcModes.size() && takePatternIndex(kUastcModes[mode], bits) < kUastcModes[mode].patterns.size();
}

Block decodeUastc(UastcBlock bytes) {
    static constexpr auto kDecoders = decodersOf(std::make_index_sequence<kUastcModes.size()>());
    return kDecoders[modeOf(bytes)](BlockBits(bytes));
}

} // namespace sconce::ktx2
