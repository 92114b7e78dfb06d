#include "base/cleanup.hpp"
#include "image/codecs.hpp"
#include "image/color.hpp"
#include "image/exr_planes.hpp"

#include <tinyexr.h>

#include <array>
#include <cstdlib>
#include <memory>

namespace sconce {
namespace {

using Malloced = std::unique_ptr<void, void (*)(void*)>;

[[noreturn]] void failWith(ErrorCode code, std::string_view what, const char* message) {
    const std::string cause = message ? message : "unknown cause";
    FreeEXRErrorMessage(message);
    fail(code, "{}: {}", what, cause);
}

constexpr std::string_view kSamplesAttribute = "samples";

/// Its claims are checked before anything is allocated for them.
struct ExrHeader : EXRHeader {
    explicit ExrHeader(ByteView file) : EXRHeader{} {
        EXRVersion version{};
        const char* message = nullptr;
        if (ParseEXRVersionFromMemory(&version, file.data(), file.size()) != TINYEXR_SUCCESS ||
            ParseEXRHeaderFromMemory(this, &version, file.data(), file.size(), &message) != TINYEXR_SUCCESS) {
            failWith(ErrorCode::BadInput, "damaged or unsupported EXR", message);
        }
        cleanup = Cleanup([this] { FreeEXRHeader(this); });
        checkClaim(claim(), file);
    }

    /// Deflate makes one byte of at most 1,032, and a pixel has at least two.
    ImageClaim claim() const {
        return {std::int64_t{data_window.max_x} - data_window.min_x + 1,
                std::int64_t{data_window.max_y} - data_window.min_y + 1, 516.0 / std::max(num_channels, 1)};
    }

    Cleanup cleanup;
};

} // namespace

ExrPlanes decodeExrPlanes(ByteView file) {
    const ExrHeader header(file);
    constexpr int kMostChannels = 64;
    if (header.tiled != 0 || header.num_channels > kMostChannels ||
        std::count(header.pixel_types, header.pixel_types + header.num_channels, TINYEXR_PIXELTYPE_UINT) > 0) {
        failInput("the EXR has tiles, integers or more than {} channels", kMostChannels);
    }
    std::fill_n(header.requested_pixel_types, header.num_channels, TINYEXR_PIXELTYPE_FLOAT);
    EXRImage image{};
    const char* message = nullptr;
    if (LoadEXRImageFromMemory(&image, &header, file.data(), file.size(), &message) != TINYEXR_SUCCESS) {
        failWith(ErrorCode::BadInput, "damaged or unsupported EXR", message);
    }
    const Cleanup release([&] { FreeEXRImage(&image); });

    ExrPlanes result{static_cast<std::uint32_t>(image.width), static_cast<std::uint32_t>(image.height)};
    for (int c = 0; c < header.num_channels; ++c) {
        std::vector<float>& plane = result.planes[header.channels[c].name];
        plane.resize(std::size_t{result.width} * result.height);
        std::memcpy(plane.data(), image.images[c], plane.size() * sizeof(float));
    }
    for (const EXRAttribute& attribute : std::span(header.custom_attributes, header.num_custom_attributes)) {
        if (attribute.name == kSamplesAttribute && attribute.size == sizeof(float)) {
            std::memcpy(&result.samples, attribute.value, sizeof(float));
        }
    }
    return result;
}

ImageClaim claimOfExr(ByteView file) {
    return ExrHeader(file).claim();
}

HdrImage decodeExr(ByteView file) {
    float* pixels = nullptr;
    int width = 0;
    int height = 0;
    const char* message = nullptr;
    if (LoadEXRFromMemory(&pixels, &width, &height, file.data(), file.size(), &message) != TINYEXR_SUCCESS) {
        failWith(ErrorCode::BadInput, "damaged or unsupported EXR", message);
    }
    const Malloced owner(pixels, std::free);
    HdrImage image(width, height);
    std::memcpy(image.channels.data(), pixels, image.channels.size() * sizeof(float));
    unpremultiply(image);
    return image;
}

ExrPlanes colorPlanes(const HdrImage& image) {
    ExrPlanes file{image.width, image.height};
    for (std::size_t c = 0; c < 4; ++c) {
        std::vector<float>& plane = file.planes[std::string(1, "RGBA"[c])];
        for (std::size_t i = 0; i < image.channels.size(); i += 4) {
            plane.push_back(image.channels[i + 3] * (c == 3 ? 1 : image.channels[i + c]));
        }
    }
    return file;
}

Bytes encodeExr(const HdrImage& image) {
    return encodeExrPlanes(colorPlanes(image));
}

Bytes encodeExrPlanes(const ExrPlanes& image) {
    std::vector<unsigned char*> planeData;
    std::vector<EXRChannelInfo> channels;
    for (const auto& [name, plane] : image.planes) {
        // TinyEXR only reads them.
        planeData.push_back(const_cast<unsigned char*>(bytesOf(plane).data()));
        name.copy(channels.emplace_back().name, sizeof(EXRChannelInfo::name) - 1);
    }
    std::vector<int> types(channels.size(), TINYEXR_PIXELTYPE_FLOAT);
    auto count = std::bit_cast<std::array<unsigned char, sizeof(float)>>(image.samples);
    EXRAttribute samples{"", "float", count.data(), sizeof(float)};
    kSamplesAttribute.copy(samples.name, kSamplesAttribute.size());

    EXRHeader header{};
    header.custom_attributes = &samples;
    header.num_custom_attributes = image.samples > 0 ? 1 : 0;
    header.num_channels = static_cast<int>(channels.size());
    header.channels = channels.data();
    header.pixel_types = types.data();
    header.requested_pixel_types = types.data();
    header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;
    EXRImage planar{};
    planar.num_channels = header.num_channels;
    planar.images = planeData.data();
    planar.width = static_cast<int>(image.width);
    planar.height = static_cast<int>(image.height);

    unsigned char* output = nullptr;
    const char* message = nullptr;
    const std::size_t size = SaveEXRImageToMemory(&planar, &header, &output, &message);
    const Malloced owner(output, std::free);
    if (size == 0) {
        failWith(ErrorCode::InvalidArgument, "cannot encode EXR", message);
    }
    return {output, output + size};
}

} // namespace sconce
