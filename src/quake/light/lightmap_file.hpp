#pragma once

#include "base/bytes.hpp"

#include <sconce/world.hpp>

// A lightmap in the cache. Its styles are the standard ones, and are not stored.
namespace sconce::quake {

Bytes packLightmap(const Lightmap& lightmap);

/// Nothing when the bytes are not a lightmap of this size.
std::optional<Lightmap> unpackLightmap(ByteView bytes, std::uint32_t width, std::uint32_t height);

} // namespace sconce::quake
