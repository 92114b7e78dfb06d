#pragma once

#include <cstdint>

namespace sconce {

/// Names a resource without owning it. The default names nothing. Using a handle after its resource was
/// destroyed throws ErrorCode::InvalidArgument.
template <class Tag>
struct Handle {
    std::uint32_t index = 0;
    std::uint32_t generation = 0;

    explicit operator bool() const { return generation != 0; }
    bool operator==(const Handle&) const = default;
};

using TextureHandle = Handle<struct TextureTag>;

} // namespace sconce
