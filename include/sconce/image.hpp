#pragma once

#include <sconce/export.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

namespace sconce {

/// Red, green, blue and straight alpha, in rows from the top down with no padding.
template <class Channel>
struct BasicImage {
    std::uint32_t width = 0;
    std::uint32_t height = 0;
    std::vector<Channel> channels;
    /// Smaller levels that came with a model's texture, each half the last. Those that are missing are made when the
    /// image is drawn, so clear them after changing its pixels.
    std::vector<BasicImage> mipmaps;

    BasicImage() = default;
    /// Transparent black.
    BasicImage(std::uint32_t columns, std::uint32_t rows)
        : width(columns), height(rows), channels(std::size_t{columns} * rows * 4) {}

    bool empty() const { return channels.empty(); }

    /// The four channels of one pixel. The position is not checked.
    std::span<Channel, 4> pixel(std::uint32_t x, std::uint32_t y) {
        return std::span<Channel, 4>(&channels[(std::size_t{y} * width + x) * 4], 4);
    }
    std::span<const Channel, 4> pixel(std::uint32_t x, std::uint32_t y) const {
        return std::span<const Channel, 4>(&channels[(std::size_t{y} * width + x) * 4], 4);
    }
};

/// Eight bits a channel, as the file stores them: sRGB for colours, linear for data.
using Image = BasicImage<std::uint8_t>;
/// Linear light.
using HdrImage = BasicImage<float>;

enum class ImageFormat { Png, Jpeg, Webp, Exr };

/// The format that the path's extension names, in any case.
SCONCE_API std::optional<ImageFormat> imageFormatOf(const std::filesystem::path& path);

/// Reads PNG, JPEG, WebP, AVIF, KTX2, TGA, Radiance HDR or EXR, told apart by content. The last two are clamped to
/// sRGB.
SCONCE_API Image readImage(const std::filesystem::path& path);
/// Reads the same formats. Eight-bit files are taken to be sRGB.
SCONCE_API HdrImage readHdrImage(const std::filesystem::path& path);

/// The bytes of an image file. JPEG has no alpha, so the picture is put on white.
SCONCE_API std::vector<std::uint8_t> encodeImage(const Image& image, ImageFormat format);
SCONCE_API std::vector<std::uint8_t> encodeImage(const HdrImage& image, ImageFormat format);

/// Writes the format that the extension names. A failed write leaves an existing file as it was.
SCONCE_API void writeImage(const std::filesystem::path& path, const Image& image);
SCONCE_API void writeImage(const std::filesystem::path& path, const HdrImage& image);

/// Replaces a file in one step, as writeImage does: a failure or a kill leaves the old content or the new.
SCONCE_API void writeFile(const std::filesystem::path& path, std::span<const std::uint8_t> content);

/// Errors run from 0 to 1, over four channels of display values with colour multiplied by alpha.
struct ImageDifference {
    double rmse = 0;
    double largest = 0;
    std::size_t differingPixels = 0;
    /// The error of each pixel, amplified four times.
    Image picture;
};

/// Throws ErrorCode::InvalidArgument when the sizes differ.
SCONCE_API ImageDifference compareImages(const Image& a, const Image& b);

} // namespace sconce
