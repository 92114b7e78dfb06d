#pragma once

#include "base/bytes.hpp"

// What KHR_meshopt_compression adds to the EXT one, and the packaged meshoptimizer lacks.
namespace sconce::gltf {

inline constexpr std::uint8_t kMeshoptVersion1 = 0xA1;

/// Fills `elements`, whose stride is a multiple of 4 up to 256. Throws when the data is damaged.
void decodeAttributesVersion1(ByteView compressed, std::size_t stride, std::span<std::uint8_t> elements);

/// From YCoCg to RGBA, in place. The stride is 4 or 8.
void undoColorFilter(std::span<std::uint8_t> elements, std::size_t stride);

} // namespace sconce::gltf
