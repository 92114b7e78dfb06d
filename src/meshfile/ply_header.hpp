#pragma once

#include "meshfile/words.hpp"

#include <cstdint>
#include <vector>

namespace sconce::meshfile {

enum class PlyType : std::uint8_t { Int8, Uint8, Int16, Uint16, Int32, Uint32, Int64, Uint64, Float, Double };

std::size_t sizeOf(PlyType type);

/// What a property means, under any of the names that programs give it.
enum class PlyRole : std::uint8_t {
    X,
    Y,
    Z,
    NormalX,
    NormalY,
    NormalZ,
    Red,
    Green,
    Blue,
    SplatRed,
    SplatGreen,
    SplatBlue,
    U,
    V,
    Indices,
    CornerUvs,
    Texture,
    EdgeStart,
    EdgeEnd,
    Unused
};

struct PlyProperty {
    PlyRole role = PlyRole::Unused;
    PlyType type = PlyType::Float;
    /// Set for a list.
    std::optional<PlyType> countType;
};

struct PlyElement {
    /// In lower case.
    std::string name;
    std::uint64_t count = 0;
    std::vector<PlyProperty> properties;

    const PlyProperty* find(PlyRole role) const;
};

struct PlyHeader {
    enum class Format : std::uint8_t { Text, LittleEndian, BigEndian };

    Format format = Format::Text;
    /// The rest of the file is large enough for their counts.
    std::vector<PlyElement> elements;
    std::vector<std::string> textures;
    bool fromBlender = false;
    std::size_t size = 0;
};

PlyHeader readPlyHeader(std::string_view file);

} // namespace sconce::meshfile
