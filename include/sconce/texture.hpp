#pragma once

#include <sconce/camera.hpp>
#include <sconce/export.h>
#include <sconce/handle.hpp>
#include <sconce/material.hpp>

#include <cstdint>
#include <span>

namespace sconce {

/// A texture that starts transparent, to be drawn or copied to.
struct TargetDesc {
    std::uint32_t width = 256;
    std::uint32_t height = 256;
    /// Six square faces, for DrawStyle::reflection.
    bool cube = false;
    /// Holds linear light, as RenderSettings::hdrOutput gives it, in place of display values.
    bool hdr = false;
    /// For 2D drawing, particles and decals. Unless it has MipFilter::None, mipmaps follow every change.
    Sampler sampler{.wrapU = Wrap::Clamp, .wrapV = Wrap::Clamp};
};

/// Lets Renderer::add return before a scene's images are on the device. They arrive over the frames that draw the
/// scene, and until then a surface has its plain colour. A path-traced frame waits for them.
struct TextureStreaming {
    /// The most that one frame uploads, though it takes at least one image.
    std::uint64_t bytesPerFrame = std::uint64_t{16} << 20U;
    /// Bytes of texels that scenes' images may take on the device; 0 is no limit. Scenes that are not being drawn lose
    /// theirs first, and then the largest images are shown smaller. With a budget, pixels are also kept on the host.
    std::uint64_t budget = 0;
};

/// Named by the direction in which it is seen from the cube's middle.
enum class CubeFace : std::uint8_t { PositiveX, NegativeX, PositiveY, NegativeY, NegativeZ, PositiveZ };

/// A flat texture, or one face of a cube.
struct TextureFace {
    TextureHandle texture;
    CubeFace face = CubeFace::PositiveX;
};

/// The camera to draw a face with.
SCONCE_API Camera cubeFaceCamera(const Vec3& eye, CubeFace face);

enum class YuvMatrix : std::uint8_t { Bt709, Bt601 };

/// Planar YUV with eight bits a sample, as a video decoder gives it.
struct VideoFrame {
    struct Plane {
        std::span<const std::uint8_t> samples;
        /// Bytes from one row to the next; 0 when rows have no padding.
        std::uint32_t stride = 0;
    };

    /// As large as the texture.
    Plane y;
    Plane u;
    Plane v;
    /// Pixels that share a sample of U and V, across and down: 1 or 2. The default is 4:2:0.
    std::uint32_t chromaWidth = 2;
    std::uint32_t chromaHeight = 2;
    YuvMatrix matrix = YuvMatrix::Bt709;
    /// Black and white are 0 and 255, not 16 and 235.
    bool fullRange = false;
};

} // namespace sconce
