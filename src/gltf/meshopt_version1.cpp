#include "gltf/meshopt_version1.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

namespace sconce::gltf {
namespace {

constexpr std::size_t kGroupSize = 16;
constexpr std::size_t kMostInBlock = 256;

/// One byte's deltas, for every element of a block.
using Deltas = std::array<std::uint8_t, kMostInBlock>;

[[noreturn]] void failDamaged() {
    failInput("the compressed data is damaged");
}

ByteView take(ByteView& stream, std::size_t count) {
    if (count > stream.size()) {
        failDamaged();
    }
    return std::exchange(stream, stream.subspan(count)).first(count);
}

unsigned twoBitsAt(ByteView packed, std::size_t index) {
    return packed[index / 4] >> (index % 4 * 2) & 3U;
}

/// A delta with all its bits set stands for a whole byte, which follows the group.
void readGroup(ByteView& stream, unsigned bits, std::span<std::uint8_t> deltas) {
    const ByteView packed = take(stream, kGroupSize * bits / 8);
    const unsigned escape = (1U << bits) - 1;
    for (std::size_t i = 0; i < kGroupSize && bits > 0; ++i) {
        const std::size_t shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
        const unsigned delta = packed[i * bits / 8] >> shift & escape;
        deltas[i] = delta == escape && bits < 8 ? take(stream, 1)[0] : static_cast<std::uint8_t>(delta);
    }
}

Deltas readDeltas(ByteView& stream, unsigned control, std::size_t count) {
    constexpr std::array kWidths{0U, 1U, 2U, 4U, 8U};
    Deltas deltas{};
    if (control == 3) {
        std::ranges::copy(take(stream, count), deltas.begin());
    } else if (control < 2) {
        const std::size_t groups = (count + kGroupSize - 1) / kGroupSize;
        const ByteView modes = take(stream, (groups + 3) / 4);
        for (std::size_t group = 0; group < groups; ++group) {
            readGroup(stream, kWidths[control + twoBitsAt(modes, group)],
                      std::span(deltas).subspan(group * kGroupSize));
        }
    }
    return deltas;
}

/// Adds a zigzag-coded difference to each field of that many bits.
template <unsigned Bits>
std::uint32_t addFields(std::uint32_t previous, std::uint32_t deltas) {
    constexpr std::uint32_t kMask = (1U << Bits) - 1;
    std::uint32_t sum = 0;
    for (unsigned shift = 0; shift < 32; shift += Bits) {
        const std::uint32_t code = deltas >> shift & kMask;
        sum |= (((previous >> shift) + ((code & 1U) != 0 ? ~(code >> 1U) : code >> 1U)) & kMask) << shift;
    }
    return sum;
}

std::uint32_t nextValue(std::uint32_t previous, std::uint32_t deltas, std::uint8_t mode) {
    if (mode == 0) {
        return addFields<8>(previous, deltas);
    }
    return mode == 1 ? addFields<16>(previous, deltas) : previous ^ std::rotr(deltas, mode >> 4U);
}

template <class Unsigned>
void convertColors(std::span<std::uint8_t> elements) {
    constexpr auto kFull = static_cast<float>(std::numeric_limits<Unsigned>::max());
    for (std::size_t at = 0; at < elements.size(); at += 4 * sizeof(Unsigned)) {
        auto color = readValue<std::array<Unsigned, 4>>(elements, at);
        // Alpha's highest set bit is no part of it, and says how many bits the others have.
        const int one = static_cast<int>(std::bit_ceil(color[3] + 1U)) - 1;
        const int luma = color[0];
        const int orange = +static_cast<std::make_signed_t<Unsigned>>(color[1]);
        const int green = +static_cast<std::make_signed_t<Unsigned>>(color[2]);
        const int alpha = color[3] & one / 2;
        const std::array values{luma + orange - green, luma + green, luma - orange - green, 2 * alpha + alpha % 2};
        const float scale = kFull / static_cast<float>(std::max(one, 1));
        std::ranges::transform(values, color.begin(), [&](int value) {
            return static_cast<Unsigned>(std::clamp(static_cast<float>(value) * scale + 0.5F, 0.0F, kFull));
        });
        std::memcpy(&elements[at], color.data(), sizeof(color));
    }
}

} // namespace

void decodeAttributesVersion1(ByteView compressed, std::size_t stride, std::span<std::uint8_t> elements) {
    constexpr std::size_t kLeastTail = 24;
    const std::size_t channels = stride / 4;
    const std::size_t tailSize = std::max(stride + channels, kLeastTail);
    if (compressed.size() <= tailSize) {
        failDamaged();
    }
    ByteView stream = compressed.subspan(1, compressed.size() - 1 - tailSize);
    const ByteView modes = compressed.last(channels);
    if (std::ranges::any_of(modes, [](std::uint8_t mode) { return mode > 1 && mode % 16 != 2; })) {
        failDamaged();
    }
    std::vector<std::uint32_t> previous(channels);
    std::memcpy(previous.data(), compressed.last(stride + channels).data(), stride);

    const std::size_t blockSize = std::min(8192 / stride / kGroupSize * kGroupSize, kMostInBlock);
    for (std::size_t first = 0, total = elements.size() / stride; first < total; first += blockSize) {
        const std::size_t count = std::min(blockSize, total - first);
        const ByteView controls = take(stream, channels);
        for (std::size_t channel = 0; channel < channels; ++channel) {
            std::array<Deltas, 4> planes{};
            for (std::size_t byte = 0; byte < planes.size(); ++byte) {
                planes[byte] = readDeltas(stream, twoBitsAt(controls, 4 * channel + byte), count);
            }
            for (std::size_t i = 0; i < count; ++i) {
                const std::array deltas{planes[0][i], planes[1][i], planes[2][i], planes[3][i]};
                previous[channel] = nextValue(previous[channel], std::bit_cast<std::uint32_t>(deltas), modes[channel]);
                std::memcpy(&elements[(first + i) * stride + 4 * channel], &previous[channel], 4);
            }
        }
    }
    if (!stream.empty()) {
        failDamaged();
    }
}

void undoColorFilter(std::span<std::uint8_t> elements, std::size_t stride) {
    (stride == 4 ? convertColors<std::uint8_t> : convertColors<std::uint16_t>)(elements);
}

} // namespace sconce::gltf
