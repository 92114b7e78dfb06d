#pragma once

#include <sconce/world.hpp>

#include <string>
#include <string_view>

// What a texture's name, in lower case, and a face's flags say about the face and its brush.
namespace sconce::quake {

enum class Contents : std::uint8_t {
    Solid,
    Liquid,
    Clip,  ///< Stops players, but not sight or light.
    Empty, ///< A note to the compiler or the editor.
};

struct Appearance {
    bool drawn = true;
    SurfaceKind kind = SurfaceKind::Solid;
    Contents contents = Contents::Solid;
    /// A face that is only there to close its brush, and leaves the contents to the others.
    bool filler = false;
    float opacity = 1;

    bool isSeeThrough() const { return drawn && (kind == SurfaceKind::Cutout || opacity < 1); }
};

Appearance appearanceOf(std::string_view name);

/// The same, changed by Quake 2's and Quake 3's numbers on a face.
Appearance withFlags(Appearance appearance, std::uint32_t contentFlags, std::uint32_t surfaceFlags);

/// The name of the frame after this one, as "+1lamp" follows "+0lamp"; empty when there can be none.
std::string nextFrameName(std::string_view name);
/// "+0lamp" for "+3lamp", and "+alamp" for "+clamp". Any other name is its own first frame.
std::string firstFrameName(std::string_view name);

/// The name that editors give a face with no texture.
inline constexpr std::string_view kNoTexture = "__tb_empty";

} // namespace sconce::quake
