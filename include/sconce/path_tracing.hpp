#pragma once

#include <sconce/export.h>
#include <sconce/image.hpp>

#include <cstdint>
#include <filesystem>
#include <span>

namespace sconce {

/// Frames of RenderMethod::PathTrace refine one picture for as long as they show the same thing. The last three
/// members may change without starting it again.
struct PathTracing {
    /// The same seed gives the same picture on the same driver, however the work was divided.
    std::uint32_t seed = 0;
    /// The most that a pixel gets, from 1 to 1,048,576. Each gets a share in proportion to its noise.
    std::uint32_t samples = 128;
    /// A pixel stops sooner when its error is estimated to be below this, in display values. Below the default, every
    /// share grows as this falls, and with 0 every pixel gets all the samples.
    float noiseThreshold = 0.004F;
    /// How many surfaces a path may leave, from 1 to 32.
    std::uint32_t bounces = 12;
    /// Light that has bounced twice is held to this, where 1 is white, and caustics are blurred. It trades a little
    /// truth for no sparkles. 0 does neither.
    float indirectLimit = 10;
    /// The lens's diameter in metres; 0 keeps everything sharp.
    float aperture = 0;
    /// Metres; 0 focuses on the camera's target.
    float focusDistance = 0;

    bool denoise = true;
    /// Renderer::endFrame traces for about this long. With 0 it goes on to the end.
    float secondsPerFrame = 0;
    /// A frame that ends before every pixel has a sample is rasterised instead. Without this, it takes longer.
    bool preview = false;
};

/// A path-traced picture, with what its rays met first. All four have the same size.
struct LayeredImage {
    HdrImage color;
    HdrImage albedo;
    /// In the scene's axes, and shorter than 1 where a pixel saw several.
    HdrImage normal;
    /// Metres in front of the camera, in all three colours; 0 where nothing is.
    HdrImage depth;
    /// PathTracing::samples, or fewer if it was stopped early.
    float samples = 0;
};

/// As EXR, with the channels R, G, B, A, Z, albedo.R, G and B, and normal.X, Y and Z.
SCONCE_API std::vector<std::uint8_t> encodeImage(const LayeredImage& image);
SCONCE_API void writeImage(const std::filesystem::path& path, const LayeredImage& image);
/// Throws ErrorCode::BadInput for a file that writeImage did not make from a LayeredImage.
SCONCE_API LayeredImage readLayeredImage(const std::filesystem::path& path);

/// Adds a picture that was traced with another seed, and without denoising, each counting as its samples do. `sum`
/// may be empty. Throws ErrorCode::InvalidArgument when the sizes differ.
SCONCE_API void merge(LayeredImage& sum, const LayeredImage& part);

} // namespace sconce
