#include "base/files.hpp"
#include "base/huge_pages.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/decode.hpp"

namespace sconce {
namespace fs = std::filesystem;
namespace {

struct Reader {
    std::string_view signature;
    ImageClaim (*claim)(ByteView);
    /// One of these two is null.
    Image (*decode)(ByteView, const Decoding&);
    HdrImage (*decodeHdr)(ByteView);
    /// For a format that does not start with a signature.
    bool (*recognises)(ByteView);
};

template <Image (*kDecode)(ByteView)>
Image withoutOptions(ByteView file, const Decoding& /*decoding*/) {
    return kDecode(file);
}

const Reader& readerOf(ByteView file) {
    static constexpr std::array<Reader, 8> kReaders{
        {{"\x89PNG", claimOfPng, withoutOptions<decodePng>},
         {"\xFF\xD8\xFF", claimOfJpeg, decodeJpeg},
         {"RIFF", claimOfWebp, withoutOptions<decodeWebp>},
         {"\xABKTX 20\xBB", claimOfKtx2, decodeKtx2},
         {"v/1\x01", claimOfExr, nullptr, decodeExr},
         {"#?", claimOfTgaOrRadiance, nullptr, decodeRadiance},
         {"", claimOfAvif, withoutOptions<decodeAvif>, nullptr, looksLikeAvif},
         {"", claimOfTgaOrRadiance, withoutOptions<decodeTga>, nullptr, looksLikeTga}}};
    for (const Reader& reader : kReaders) {
        if (reader.recognises ? reader.recognises(file) : textOf(file).starts_with(reader.signature)) {
            return reader;
        }
    }
    failInput("not a PNG, JPEG, WebP, AVIF, KTX2, TGA, Radiance HDR or EXR image");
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

void checkClaim(const ImageClaim& claim, ByteView file) {
    constexpr std::int64_t kMaxSide = 32768;
    constexpr std::int64_t kMaxPixels = std::int64_t{16384} * 16384;
    const auto [width, height, pixelsPerByte, bytesPerPixel] = claim;
    if (width <= 0 || height <= 0) {
        failInput("the image claims {}x{} pixels", width, height);
    }
    if (width > kMaxSide || height > kMaxSide || width * height > kMaxPixels) {
        failLimit("the image claims {}x{} pixels; the limit is {} a side and {} in all", width, height, kMaxSide,
                  kMaxPixels);
    }
    if (pixelsPerByte > 0 && static_cast<double>(width * height) > pixelsPerByte * static_cast<double>(file.size())) {
        failInput("the image claims {}x{} pixels, more than its {} bytes can hold", width, height, file.size());
    }
}

double decodedSize(ByteView file) {
    const Reader& reader = readerOf(file);
    const ImageClaim claim = reader.claim(file);
    checkClaim(claim, file);
    return static_cast<double>(claim.width * claim.height) * (reader.decodeHdr ? 32 : claim.bytesPerPixel);
}

Image largeImage(std::uint32_t width, std::uint32_t height) {
    Image image;
    image.width = width;
    image.height = height;
    resizeLarge(image.channels, std::size_t{4} * width * height);
    return image;
}

Image decodeImage(ByteView file, const Decoding& decoding) {
    decodedSize(file);
    const Reader& reader = readerOf(file);
    return reader.decodeHdr ? toSrgbImage(reader.decodeHdr(file)) : reader.decode(file, decoding);
}

HdrImage decodeHdrImage(ByteView file) {
    decodedSize(file);
    const Reader& reader = readerOf(file);
    return reader.decodeHdr ? reader.decodeHdr(file) : toLinearImage(reader.decode(file, {.mipmaps = false}));
}

Image readImage(const fs::path& path) {
    const Bytes file = readFile(path);
    return blaming(path.string(), [&] { return decodeImage(file, {.mipmaps = false}); });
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

void writeFile(const fs::path& path, ByteView content) {
    replaceFile(path, content);
}

void writeImage(const fs::path& path, const Image& image) {
    write(path, image);
}

void writeImage(const fs::path& path, const HdrImage& image) {
    write(path, image);
}

} // namespace sconce
