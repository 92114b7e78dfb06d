#pragma once

#include "base/bytes.hpp"

#include <algorithm>
#include <array>

// The bit streams of BasisLZ.

namespace sconce::ktx2 {

/// Reads from each byte's lowest bit up. Taking bits beyond the end is an error.
class BitReader {
public:
    explicit BitReader(ByteView bytes) : bytes_(bytes) {}

    /// At least the next 24 bits, with zeros beyond the end.
    std::uint32_t peek() const {
        const std::size_t at = position_ / 8;
        std::uint32_t bits = 0;
        if (at + 4 <= bytes_.size()) {
            std::memcpy(&bits, &bytes_[at], 4);
        } else {
            for (std::size_t i = at; i < bytes_.size(); ++i) {
                bits |= std::uint32_t{bytes_[i]} << (8 * (i - at));
            }
        }
        return bits >> (position_ % 8);
    }

    std::uint32_t take(unsigned count) {
        const std::uint32_t bits = peek() & ((1U << count) - 1);
        position_ += count;
        if (position_ > bytes_.size() * 8) {
            failInput("damaged KTX2: the ETC1S data ends early");
        }
        return bits;
    }

    /// A number in groups of `groupSize` bits, each followed by a bit that says whether another comes.
    std::uint64_t takeGroups(unsigned groupSize);

private:
    ByteView bytes_;
    std::size_t position_ = 0;
};

/// A canonical Huffman code.
class HuffmanCode {
public:
    /// Has no symbols.
    HuffmanCode() = default;
    /// Reads the code's description, whose lengths are themselves coded.
    explicit HuffmanCode(BitReader& bits);

    std::uint32_t decode(BitReader& bits) const {
        const Entry entry = shortCodes_[bits.peek() % shortCodes_.size()];
        if (entry.length == 0) {
            return decodeLong(bits);
        }
        bits.take(entry.length);
        return entry.symbol;
    }

private:
    static constexpr unsigned kLongest = 16;
    static constexpr unsigned kLongestShort = 10;

    struct Entry {
        std::uint16_t symbol = 0;
        std::uint16_t length = 0;
    };

    explicit HuffmanCode(ByteView lengths);
    static Bytes readLengths(BitReader& bits);
    std::uint32_t decodeLong(BitReader& bits) const;

    /// By the next bits of the stream.
    std::array<Entry, 1U << kLongestShort> shortCodes_{};
    std::array<std::uint32_t, kLongest + 1> countOfLength_{};
    /// In the order of their codes.
    std::vector<std::uint16_t> symbols_;
};

} // namespace sconce::ktx2
