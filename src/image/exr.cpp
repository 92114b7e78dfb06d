#include "image/codecs.hpp"
#include "image/color.hpp"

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

void checkClaimedSize(ByteView file) {
    EXRVersion version{};
    EXRHeader header{};
    const char* message = nullptr;
    const bool parsed =
        ParseEXRVersionFromMemory(&version, file.data(), file.size()) == TINYEXR_SUCCESS &&
        ParseEXRHeaderFromMemory(&header, &version, file.data(), file.size(), &message) == TINYEXR_SUCCESS;
    const EXRBox2i window = header.data_window;
    if (!parsed) {
        failWith(ErrorCode::BadInput, "damaged or unsupported EXR", message);
    }
    FreeEXRHeader(&header);
    checkImageSize(std::int64_t{window.max_x} - window.min_x + 1, std::int64_t{window.max_y} - window.min_y + 1);
}

} // namespace

HdrImage decodeExr(ByteView file) {
    checkClaimedSize(file);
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

Bytes encodeExr(const HdrImage& image) {
    // EXR keeps its channels apart, in alphabetical order, with colour multiplied by alpha.
    constexpr std::string_view kNames = "ABGR";
    std::array<std::vector<float>, 4> planes;
    std::array<unsigned char*, 4> planeData{};
    std::array<EXRChannelInfo, 4> channels{};
    std::array<int, 4> types{};
    for (std::size_t c = 0; c < 4; ++c) {
        for (std::size_t i = 0; i < image.channels.size(); i += 4) {
            planes[c].push_back(image.channels[i + 3] * (c == 0 ? 1 : image.channels[i + 3 - c]));
        }
        planeData[c] = reinterpret_cast<unsigned char*>(planes[c].data());
        channels[c].name[0] = kNames[c];
        types[c] = TINYEXR_PIXELTYPE_FLOAT;
    }

    EXRHeader header{};
    header.num_channels = 4;
    header.channels = channels.data();
    header.pixel_types = types.data();
    header.requested_pixel_types = types.data();
    header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;
    EXRImage planar{};
    planar.num_channels = 4;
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
