#pragma once

#include "quake/textures/palette.hpp"

#include <sconce/image.hpp>
#include <sconce/world.hpp>

#include <optional>

namespace sconce::quake {

/// A texture as WAD and WAL files hold it: a palette index for each texel.
struct IndexedImage {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    ByteView texels;
    /// Half-Life's textures bring their own.
    std::optional<Palette> palette;
    /// In Quake, the last 32 colours ignore light.
    bool hasFullbrights = false;
};

/// A texture ready to draw.
struct Picture {
    Image image;
    /// Empty when no texel ignores light.
    Image glow;
    /// Empty except for a two-layer sky, whose far layer is `image`.
    Image nearSky;
};

Picture expand(const IndexedImage& indexed, const Palette& palette, SurfaceKind kind);

/// Stands in for a texture that was not found, in a tint that follows from the name.
Image checkerFor(std::string_view name);

} // namespace sconce::quake
