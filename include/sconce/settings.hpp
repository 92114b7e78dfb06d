#pragma once

#include <sconce/environment.hpp>
#include <sconce/material.hpp>
#include <sconce/math.hpp>

#include <cstdint>
#include <optional>

namespace sconce {

enum class Background : std::uint8_t { Transparent, Color, Environment };

enum class ToneMap : std::uint8_t {
    None,    ///< Clips at white. A level is made to be seen this way.
    Neutral, ///< Khronos PBR Neutral: keeps colours true, and compresses only highlights.
    Aces,    ///< Hill's fit, with the exposure that three.js gives it.
    Agx,
};

/// How linear light is encoded in the picture's eight bits.
enum class Transfer : std::uint8_t { Srgb, Gamma22 };

enum class Antialiasing : std::uint8_t {
    None,
    Msaa, ///< Four samples a pixel.
};

/// How a World's surfaces are lit.
enum class WorldLight : std::uint8_t {
    Lightmap,    ///< By its lightmap, or as Directional when it has none.
    Directional, ///< By which way each surface faces.
    Fullbright,  ///< Not at all: the textures as they are.
};

/// Shows one input of the shading in place of its result, without tone mapping.
enum class DebugView : std::uint8_t { None, Wireframe, Normals, Uvs, BaseColor, LightOnly };

enum class Fit : std::uint8_t {
    Aspect, ///< As large as its shape allows, between black bars.
    Stretch,
};

/// How the picture gets into the window, for a renderer that has one.
struct WindowSettings {
    /// The window's size in pixels. With 0, as when it is minimised, nothing is shown.
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    Fit fit = Fit::Aspect;
    Filter filter = Filter::Linear;
    /// Waits for the display. Otherwise the newest frame replaces any that is waiting, where the driver can do that.
    bool vsync = false;
    /// A picture as large as the window is drawn straight into it and cannot be read back, unless this is set.
    bool keepPicture = false;
};

/// Any of these may change from one frame to the next.
struct RenderSettings {
    /// The picture's pixels, whatever the size of the window.
    std::uint32_t width = 1024;
    std::uint32_t height = 1024;

    Environment environment;
    /// Whether opaque models shade themselves and each other from the environment, as far as the picture shows them.
    bool ambientOcclusion = true;
    Background background = Background::Transparent;
    /// Display values from 0 to 1, which tone mapping leaves alone.
    Vec3 backgroundColor;

    /// Stops: each one doubles the light.
    float exposure = 0;
    ToneMap toneMap = ToneMap::Neutral;
    Transfer transfer = Transfer::Srgb;
    /// Keeps linear light for Renderer::readHdrPixels, with exposure but without tone mapping or transfer.
    bool hdrOutput = false;

    Antialiasing antialiasing = Antialiasing::Msaa;
    /// Draws this many times as wide and as high, and averages. 1 to 8.
    std::uint32_t supersample = 1;
    /// Overrides how textures are filtered. By default a model's samplers decide, and a World's texels are square.
    std::optional<Filter> filter;

    WorldLight worldLight = WorldLight::Lightmap;
    /// Whether a World's fog is drawn.
    bool fog = true;
    DebugView debugView = DebugView::None;

    WindowSettings window;
};

} // namespace sconce
