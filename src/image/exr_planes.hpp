#pragma once

#include "base/bytes.hpp"

#include <sconce/image.hpp>

#include <map>

namespace sconce {

/// An EXR file as it stores its channels: apart, and in the order of their names.
struct ExrPlanes {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::map<std::string, std::vector<float>> planes;
    /// The attribute "samples", or 0.
    float samples = 0;
};

/// R, G, B and A, with colour multiplied by alpha.
ExrPlanes colorPlanes(const HdrImage& image);
Bytes encodeExrPlanes(const ExrPlanes& image);
/// Reads scan lines of floats or halves.
ExrPlanes decodeExrPlanes(ByteView file);

} // namespace sconce
