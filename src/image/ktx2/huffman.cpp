#include "image/ktx2/huffman.hpp"

namespace sconce::ktx2 {
namespace {

[[noreturn]] void failCode() {
    failInput("damaged KTX2: a Huffman code of the ETC1S data is wrong");
}

std::uint32_t reverseBits(std::uint32_t code, unsigned length) {
    std::uint32_t reversed = 0;
    for (unsigned i = 0; i < length; ++i) {
        reversed = reversed << 1 | (code >> i & 1);
    }
    return reversed;
}

} // namespace

std::uint64_t BitReader::takeGroups(unsigned groupSize) {
    std::uint64_t value = 0;
    for (unsigned shift = 0; shift < 32; shift += groupSize) {
        value |= std::uint64_t{take(groupSize)} << shift;
        if (take(1) == 0) {
            return value;
        }
    }
    failInput("damaged KTX2: a run of the ETC1S data is too long");
}

HuffmanCode::HuffmanCode(BitReader& bits) : HuffmanCode(readLengths(bits)) {}

HuffmanCode::HuffmanCode(ByteView lengths) {
    std::uint32_t code = 0;
    for (unsigned length = 1; length <= kLongest; ++length, code *= 2) {
        for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
            if (lengths[symbol] != length) {
                continue;
            }
            if (code >> length != 0) {
                failCode();
            }
            symbols_.push_back(static_cast<std::uint16_t>(symbol));
            ++countOfLength_[length];
            for (std::size_t i = reverseBits(code, length); length <= kLongestShort && i < shortCodes_.size();
                 i += 1U << length) {
                shortCodes_[i] = {symbols_.back(), static_cast<std::uint16_t>(length)};
            }
            ++code;
        }
    }
}

Bytes HuffmanCode::readLengths(BitReader& bits) {
    constexpr std::array<std::uint8_t, 21> kOrder{17, 18, 19, 20, 0,  8, 7,  9, 6,  10, 5,
                                                  11, 4,  12, 3,  13, 2, 14, 1, 15, 16};
    struct Run {
        bool repeats;
        unsigned extraBits;
        unsigned shortest;
    };
    constexpr std::array<Run, 4> kRuns{{{false, 3, 3}, {false, 7, 11}, {true, 2, 3}, {true, 7, 7}}};

    const std::uint32_t symbolCount = bits.take(14);
    if (symbolCount == 0) {
        return {};
    }
    const std::uint32_t given = bits.take(5);
    if (given > kOrder.size()) {
        failCode();
    }
    Bytes lengthsOfLengths(kOrder.size());
    for (std::uint32_t i = 0; i < given; ++i) {
        lengthsOfLengths[kOrder[i]] = static_cast<std::uint8_t>(bits.take(3));
    }
    const HuffmanCode codeOfLengths(lengthsOfLengths);

    Bytes lengths;
    while (lengths.size() < symbolCount) {
        const std::uint32_t symbol = codeOfLengths.decode(bits);
        if (symbol <= kLongest) {
            lengths.push_back(static_cast<std::uint8_t>(symbol));
            continue;
        }
        const Run& run = kRuns[symbol - kLongest - 1];
        const std::size_t end = lengths.size() + run.shortest + bits.take(run.extraBits);
        const std::uint8_t length = run.repeats && !lengths.empty() ? lengths.back() : 0;
        if (end > symbolCount || (run.repeats && length == 0)) {
            failCode();
        }
        lengths.resize(end, length);
    }
    return lengths;
}

std::uint32_t HuffmanCode::decodeLong(BitReader& bits) const {
    const std::uint32_t ahead = bits.peek();
    // How far the bits so far lie beyond the first code of their length, and how many codes are shorter.
    std::uint32_t beyond = 0;
    std::uint32_t shorter = 0;
    for (unsigned length = 1; length <= kLongest; ++length) {
        beyond = beyond * 2 + (ahead >> (length - 1) & 1);
        if (beyond < countOfLength_[length]) {
            bits.take(length);
            return symbols_[shorter + beyond];
        }
        beyond -= countOfLength_[length];
        shorter += countOfLength_[length];
    }
    failCode();
}

} // namespace sconce::ktx2
