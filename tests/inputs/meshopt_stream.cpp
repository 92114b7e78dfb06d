#include "inputs/meshopt_stream.hpp"

#include <algorithm>
#include <array>

namespace sconce::test {
namespace {

std::uint32_t meshoptDelta(std::uint32_t before, std::uint32_t value, std::uint8_t mode) {
    if (mode > 1) {
        return std::rotl(before ^ value, mode >> 4U);
    }
    const unsigned bits = 8U << mode;
    std::uint32_t packed = 0;
    for (unsigned shift = 0; shift < 32; shift += bits) {
        const int step =
            static_cast<std::int32_t>(((value >> shift) - (before >> shift)) << (32 - bits)) >> (32 - bits);
        packed |= static_cast<std::uint32_t>(step < 0 ? -2 * step - 1 : 2 * step) << shift;
    }
    return packed;
}

void appendMeshoptGroup(Bytes& stream, ByteView deltas, unsigned bits) {
    const std::size_t start = stream.size();
    stream.resize(start + 2 * std::size_t{bits});
    for (std::size_t i = 0; i < deltas.size() && bits > 0; ++i) {
        const unsigned code = std::min<unsigned>(deltas[i], (1U << bits) - 1);
        stream[start + i * bits / 8] |=
            static_cast<std::uint8_t>(code << (bits == 1 ? i % 8 : 8 - bits - i * bits % 8));
        if (bits < 8 && code == (1U << bits) - 1) {
            stream.push_back(deltas[i]);
        }
    }
}

/// Returns the control mode that it used.
unsigned appendMeshoptPlane(Bytes& stream, const Bytes& deltas, unsigned turn) {
    const auto allZero = [](ByteView some) { return std::ranges::count(some, 0) == std::ssize(some); };
    if (allZero(deltas)) {
        return 2;
    }
    const unsigned control = turn % 3;
    if (control == 2) {
        append(stream, deltas);
        return 3;
    }
    const std::size_t header = stream.size();
    stream.resize(header + (deltas.size() + 63) / 64);
    for (unsigned group = 0; std::size_t{group} * 16 < deltas.size(); ++group) {
        const ByteView rest = ByteView(deltas).subspan(std::size_t{group} * 16);
        const ByteView own = rest.first(std::min<std::size_t>(rest.size(), 16));
        const unsigned mode = control == 0 && !allZero(own) ? 1 + group % 3 : control * (group % 4);
        stream[header + group / 4] |= static_cast<std::uint8_t>(mode << (group % 4 * 2));
        appendMeshoptGroup(stream, own, std::array{0U, 1U, 2U, 4U, 8U}.at(control + mode));
    }
    return control;
}

} // namespace

Bytes meshoptStreamOf(ByteView elements, const Bytes& channelModes) {
    const std::size_t stride = 4 * channelModes.size();
    const std::size_t count = elements.size() / stride;
    const std::size_t blockSize = std::min<std::size_t>(8192 / stride / 16 * 16, 256);
    Bytes stream{0xA1};
    for (std::size_t first = 0; first < count; first += blockSize) {
        const std::size_t controls = stream.size();
        stream.resize(controls + channelModes.size());
        for (unsigned byte = 0; byte < stride; ++byte) {
            const auto wordOf = [&](std::size_t i) {
                return readValue<std::uint32_t>(elements, i * stride + (byte & ~3U));
            };
            Bytes deltas;
            for (std::size_t i = first; i < std::min(first + blockSize, count); ++i) {
                const std::uint32_t delta = meshoptDelta(wordOf(i > 0 ? i - 1 : 0), wordOf(i), channelModes[byte / 4]);
                deltas.push_back(static_cast<std::uint8_t>(delta >> (byte % 4 * 8)));
            }
            const unsigned control = appendMeshoptPlane(stream, deltas, byte);
            stream[controls + byte / 4] |= static_cast<std::uint8_t>(control << (byte % 4 * 2));
        }
    }
    stream.resize(stream.size() + 24 - std::min<std::size_t>(stride + channelModes.size(), 24));
    append(stream, elements.first(stride));
    append(stream, channelModes);
    return stream;
}

} // namespace sconce::test
