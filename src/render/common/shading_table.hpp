#pragma once

#include "base/bytes.hpp"

namespace sconce::render {

/// The one buffer that holds a frame's lights, decals and styles; see shaders/shared/shading_table.h.
class ShadingTable {
public:
    /// Returns the index that a shader finds the first one at, when it sees the whole buffer as an array of them.
    template <std::ranges::contiguous_range Range>
    std::uint32_t addAll(const Range& items) {
        constexpr std::size_t kSize = sizeof(std::ranges::range_value_t<Range>);
        bytes_.resize(alignUp(bytes_.size(), kSize));
        const std::size_t first = bytes_.size() / kSize;
        append(bytes_, bytesOf(items));
        return static_cast<std::uint32_t>(first);
    }

    template <class Item>
    std::uint32_t add(const Item& item) {
        return addAll(std::span(&item, 1));
    }

    ByteView bytes() const { return bytes_; }
    void clear() { bytes_.clear(); }

private:
    Bytes bytes_;
};

} // namespace sconce::render
