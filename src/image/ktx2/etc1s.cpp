#include "image/ktx2/etc1s.hpp"

namespace sconce::ktx2 {
namespace {

struct CodebookHeader {
    std::uint16_t endpointCount;
    std::uint16_t selectorCount;
    std::uint32_t endpointsSize;
    std::uint32_t selectorsSize;
    std::uint32_t codesSize;
    std::uint32_t extendedSize;
};

/// One for each level follows the header.
struct SliceEntry {
    std::uint32_t flags;
    /// Offset and size within the level, of colour and then of alpha.
    std::array<std::array<std::uint32_t, 2>, 2> slices;
};

ByteView etc1sPart(ByteView bytes, std::uint64_t offset, std::uint64_t size) {
    return blaming("damaged KTX2: the ETC1S data", [&] { return slice(bytes, offset, size); });
}

[[noreturn]] void failReference() {
    failInput("damaged KTX2: an ETC1S block refers to something that is not there");
}

std::array<Texel, 4> paletteOf(const std::array<std::uint32_t, 3>& color, std::uint32_t intensity) {
    constexpr std::array kSmall{2, 5, 9, 13, 18, 24, 33, 47};
    constexpr std::array kLarge{8, 17, 29, 42, 60, 80, 106, 183};
    const std::array modifiers{-kLarge[intensity], -kSmall[intensity], kSmall[intensity], kLarge[intensity]};
    std::array<Texel, 4> palette{};
    for (std::size_t i = 0; i < 4; ++i) {
        for (std::size_t c = 0; c < 3; ++c) {
            const auto base = static_cast<int>(color[c] << 3 | color[c] >> 2);
            palette[i][c] = static_cast<std::uint8_t>(std::clamp(base + modifiers[i], 0, 255));
        }
        palette[i][3] = 255;
    }
    return palette;
}

} // namespace

/// A block takes a neighbour's endpoint, or a step from the last one. One symbol makes the choices for 2x2 blocks.
class Etc1s::EndpointStream {
public:
    EndpointStream(const Etc1s& books, BitReader& bits, std::uint32_t across)
        : books_(books), bits_(bits), across_(across), choices_((across + 1) / 2) {}

    std::uint16_t next(std::uint32_t x, std::uint32_t y, const std::vector<Etc1sBlock>& earlier) {
        enum Choice : std::uint8_t { Left, Above, AboveLeft, Step };
        if (x % 2 == 0 && y % 2 == 0) {
            choices_[x / 2] = nextChoices();
        }
        const unsigned choice = choices_[x / 2] >> (y % 2 * 4 + x % 2 * 2) & 3U;
        if (choice == Step) {
            std::size_t endpoint =
                (earlier.empty() ? 0 : earlier.back().endpoint) + books_.endpointStepCode_.decode(bits_);
            endpoint -= endpoint < books_.palettes_.size() ? 0 : books_.palettes_.size();
            if (endpoint >= books_.palettes_.size()) {
                failReference();
            }
            return static_cast<std::uint16_t>(endpoint);
        }
        const std::uint32_t left = choice == Above ? 0 : 1;
        const std::uint32_t up = choice == Left ? 0 : 1;
        if (x < left || y < up) {
            failReference();
        }
        return earlier[std::size_t{y - up} * across_ + x - left].endpoint;
    }

private:
    std::uint8_t nextChoices() {
        constexpr std::uint32_t kRepeat = 256;
        if (repeats_ > 0) {
            --repeats_;
        } else if (const std::uint32_t symbol = books_.predictionCode_.decode(bits_); symbol == kRepeat) {
            repeats_ = bits_.takeGroups(4) + 2;
        } else {
            last_ = static_cast<std::uint8_t>(symbol);
        }
        return last_;
    }

    const Etc1s& books_;
    BitReader& bits_;
    std::uint32_t across_;
    /// For each group in this pair of rows.
    Bytes choices_;
    std::uint8_t last_ = 0;
    std::uint64_t repeats_ = 0;
};

/// A symbol is a selector, a place in a history of recent ones, or a run of the history's first.
class Etc1s::SelectorStream {
public:
    SelectorStream(const Etc1s& books, BitReader& bits)
        : books_(books), bits_(bits), history_(books.historySize_), newest_(history_.size() / 2) {}

    std::uint16_t next() {
        constexpr std::uint32_t kLongRun = 63;
        if (repeats_ > 0) {
            --repeats_;
            return recall(0);
        }
        const std::uint32_t symbol = books_.selectorCode_.decode(bits_);
        if (symbol < books_.selectors_.size()) {
            return remember(static_cast<std::uint16_t>(symbol));
        }
        const std::size_t place = symbol - books_.selectors_.size();
        if (place != history_.size()) {
            return recall(place);
        }
        const std::uint32_t run = books_.selectorRunCode_.decode(bits_);
        repeats_ = (run == kLongRun ? bits_.takeGroups(7) : run) + 2;
        return recall(0);
    }

private:
    /// New selectors take turns in the back half.
    std::uint16_t remember(std::uint16_t selector) {
        if (!history_.empty()) {
            history_[newest_++] = selector;
            newest_ = newest_ == history_.size() ? history_.size() / 2 : newest_;
        }
        return selector;
    }

    /// Each use moves one half way to the front.
    std::uint16_t recall(std::size_t place) {
        if (place >= history_.size()) {
            failReference();
        }
        std::swap(history_[place], history_[place / 2]);
        return history_[place / 2];
    }

    const Etc1s& books_;
    BitReader& bits_;
    std::vector<std::uint16_t> history_;
    std::size_t newest_;
    std::uint64_t repeats_ = 0;
};

Etc1s::Etc1s(const Container& container) : container_(container) {
    const ByteView data = container.globalData;
    const auto header = readValue<CodebookHeader>(etc1sPart(data, 0, sizeof(CodebookHeader)), 0);
    if (header.endpointCount == 0 || header.selectorCount == 0) {
        failInput("damaged KTX2: an ETC1S codebook is empty");
    }
    const std::uint64_t endpointsAt = sizeof(CodebookHeader) + container.levels.size() * sizeof(SliceEntry);
    const std::uint64_t selectorsAt = endpointsAt + header.endpointsSize;
    readEndpoints(BitReader(etc1sPart(data, endpointsAt, header.endpointsSize)), header.endpointCount);
    readSelectors(BitReader(etc1sPart(data, selectorsAt, header.selectorsSize)), header.selectorCount);

    BitReader bits(etc1sPart(data, selectorsAt + header.selectorsSize, header.codesSize));
    for (HuffmanCode* code : {&predictionCode_, &endpointStepCode_, &selectorCode_, &selectorRunCode_}) {
        *code = HuffmanCode(bits);
    }
    historySize_ = bits.take(13);
}

void Etc1s::readEndpoints(BitReader bits, std::size_t count) {
    // A channel's step has one code after a dark value, one after a middling one, and one after a bright one.
    const std::array colorCodes{HuffmanCode(bits), HuffmanCode(bits), HuffmanCode(bits)};
    const HuffmanCode intensityCode(bits);
    const bool grey = bits.take(1) != 0;

    std::uint32_t intensity = 0;
    std::array<std::uint32_t, 3> color{16, 16, 16};
    while (palettes_.size() < count) {
        intensity = (intensity + intensityCode.decode(bits)) % 8;
        for (std::size_t c = 0; c < 3; ++c) {
            const HuffmanCode& code = colorCodes[(color[c] + 2) / 12];
            color[c] = grey && c > 0 ? color[0] : (color[c] + code.decode(bits)) % 32;
        }
        palettes_.push_back(paletteOf(color, intensity));
    }
}

void Etc1s::readSelectors(BitReader bits, std::size_t count) {
    if (bits.take(2) != 0) {
        failInput("the KTX2 image needs a shared ETC1S codebook, which the format does not allow");
    }
    const bool raw = bits.take(1) != 0;
    const HuffmanCode changeCode = raw ? HuffmanCode() : HuffmanCode(bits);
    while (selectors_.size() < count) {
        const bool coded = !raw && !selectors_.empty();
        std::uint32_t rows = coded ? selectors_.back() : 0;
        for (unsigned row = 0; row < 4; ++row) {
            rows ^= (coded ? changeCode.decode(bits) % 256 : bits.take(8)) << (8 * row);
        }
        selectors_.push_back(rows);
    }
}

std::vector<Etc1sBlock> Etc1s::readSlice(std::size_t level, bool alpha) const {
    const auto entry =
        readValue<SliceEntry>(container_.globalData, sizeof(CodebookHeader) + level * sizeof(SliceEntry));
    const auto [offset, size] = entry.slices[alpha ? 1 : 0];
    if (alpha && size == 0) {
        return {};
    }
    const Level& image = container_.levels[level];
    BitReader bits(etc1sPart(image.stored, offset, size));
    EndpointStream endpoints(*this, bits, image.blocksAcross());
    SelectorStream selectors(*this, bits);
    std::vector<Etc1sBlock> blocks;
    blocks.reserve(std::size_t{image.blocksAcross()} * image.blocksDown());
    for (std::uint32_t y = 0; y < image.blocksDown(); ++y) {
        for (std::uint32_t x = 0; x < image.blocksAcross(); ++x) {
            const std::uint16_t endpoint = endpoints.next(x, y, blocks);
            blocks.push_back({endpoint, selectors.next()});
        }
    }
    return blocks;
}

Block Etc1s::color(Etc1sBlock block) const {
    const std::array<Texel, 4>& palette = palettes_[block.endpoint];
    const std::uint32_t selector = selectors_[block.selector];
    Block texels;
    for (unsigned i = 0; i < texels.size(); ++i) {
        texels[i] = palette[selector >> (2 * i) & 3];
    }
    return texels;
}

void Etc1s::addAlpha(Etc1sBlock block, Block& texels) const {
    const Block grey = color(block);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        texels[i][3] = grey[i][1];
    }
}

} // namespace sconce::ktx2
