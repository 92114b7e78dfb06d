#include "base/files.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/decode.hpp"

namespace sconce {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view kExrSignature = "v/1\x01";
constexpr std::string_view kRadianceSignature = "#?";

bool isHdr(ByteView file) {
    return textOf(file).starts_with(kExrSignature) || textOf(file).starts_with(kRadianceSignature);
}

HdrImage decodeExrOrRadiance(ByteView file) {
    return textOf(file).starts_with(kExrSignature) ? decodeExr(file) : decodeRadiance(file);
}

template <class Channel>
void checkEncodable(const BasicImage<Channel>& image) {
    if (image.empty() || image.channels.size() != std::size_t{image.width} * image.height * 4) {
        failArgument("an image of {}x{} pixels cannot have {} channels", image.width, image.height,
                     image.channels.size());
    }
}

template <class Channel>
void write(const fs::path& path, const BasicImage<Channel>& image) {
    const std::optional<ImageFormat> format = imageFormatOf(path);
    if (!format) {
        failArgument("{}: the name must end in .png, .jpg, .webp or .exr", path.string());
    }
    replaceFile(path, blaming(path.string(), [&] { return encodeImage(image, *format); }));
}

} // namespace

void checkImageSize(std::int64_t width, std::int64_t height) {
    constexpr std::int64_t kMaxSide = 32768;
    constexpr std::int64_t kMaxPixels = std::int64_t{16384} * 16384;
    if (width <= 0 || height <= 0 || width > kMaxSide || height > kMaxSide || width * height > kMaxPixels) {
        failInput("the image claims {}x{} pixels; the limit is {} a side and {} in all", width, height, kMaxSide,
                  kMaxPixels);
    }
}

Image decodeImage(ByteView file) {
    const std::string_view start = textOf(file);
    if (start.starts_with("\x89PNG")) {
        return decodePng(file);
    }
    if (start.starts_with("\xFF\xD8\xFF")) {
        return decodeJpeg(file);
    }
    if (start.starts_with("RIFF")) {
        return decodeWebp(file);
    }
    if (isHdr(file)) {
        return toSrgbImage(decodeExrOrRadiance(file));
    }
    if (looksLikeTga(file)) {
        return decodeTga(file);
    }
    failInput("not a PNG, JPEG, WebP, TGA, Radiance HDR or EXR image");
}

HdrImage decodeHdrImage(ByteView file) {
    return isHdr(file) ? decodeExrOrRadiance(file) : toLinearImage(decodeImage(file));
}

Image readImage(const fs::path& path) {
    const Bytes file = readFile(path);
    return blaming(path.string(), [&] { return decodeImage(file); });
}

HdrImage readHdrImage(const fs::path& path) {
    const Bytes file = readFile(path);
    return blaming(path.string(), [&] { return decodeHdrImage(file); });
}

std::optional<ImageFormat> imageFormatOf(const fs::path& path) {
    const std::string extension = lowerExtension(path);
    if (extension == ".png") {
        return ImageFormat::Png;
    }
    if (extension == ".jpg" || extension == ".jpeg") {
        return ImageFormat::Jpeg;
    }
    if (extension == ".webp") {
        return ImageFormat::Webp;
    }
    if (extension == ".exr") {
        return ImageFormat::Exr;
    }
    return std::nullopt;
}

Bytes encodeImage(const Image& image, ImageFormat format) {
    checkEncodable(image);
    switch (format) {
    case ImageFormat::Png: return encodePng(image);
    case ImageFormat::Jpeg: return encodeJpeg(image);
    case ImageFormat::Webp: return encodeWebp(image);
    case ImageFormat::Exr: return encodeExr(toLinearImage(image));
    }
    failArgument("unknown image format");
}

Bytes encodeImage(const HdrImage& image, ImageFormat format) {
    checkEncodable(image);
    return format == ImageFormat::Exr ? encodeExr(image) : encodeImage(toSrgbImage(image), format);
}

void writeImage(const fs::path& path, const Image& image) {
    write(path, image);
}

void writeImage(const fs::path& path, const HdrImage& image) {
    write(path, image);
}

} // namespace sconce
