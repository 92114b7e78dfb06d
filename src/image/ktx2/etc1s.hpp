#pragma once

#include "image/ktx2/block.hpp"
#include "image/ktx2/container.hpp"
#include "image/ktx2/huffman.hpp"

namespace sconce::ktx2 {

/// A block's two entries in the codebooks.
struct Etc1sBlock {
    std::uint16_t endpoint = 0;
    std::uint16_t selector = 0;
};

/// The codebooks and Huffman codes that all the levels of an ETC1S image share.
class Etc1s {
public:
    explicit Etc1s(const Container& container);

    /// A level's colour, or its alpha, which may be empty.
    std::vector<Etc1sBlock> readSlice(std::size_t level, bool alpha) const;

    Block color(Etc1sBlock block) const;
    void addAlpha(Etc1sBlock block, Block& texels) const;

private:
    class EndpointStream;
    class SelectorStream;

    void readEndpoints(BitReader bits, std::size_t count);
    void readSelectors(BitReader bits, std::size_t count);

    const Container& container_;
    /// The four colours that each endpoint gives, darkest first.
    std::vector<std::array<Texel, 4>> palettes_;
    /// Two bits for each texel.
    std::vector<std::uint32_t> selectors_;
    HuffmanCode predictionCode_;
    HuffmanCode endpointStepCode_;
    HuffmanCode selectorCode_;
    HuffmanCode selectorRunCode_;
    std::size_t historySize_ = 0;
};

} // namespace sconce::ktx2
