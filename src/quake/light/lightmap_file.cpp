#include "quake/light/lightmap_file.hpp"

#include "quake/light/styles.hpp"

namespace sconce::quake {
namespace {

/// Before each image's texels. The steady light comes first.
struct Header {
    std::uint32_t x;
    std::uint32_t y;
    std::uint32_t width;
    std::uint32_t height;
    std::uint32_t style;
};

} // namespace

Bytes packLightmap(const Lightmap& lightmap) {
    Bytes bytes;
    append(bytes, bytesOfValue(Header{0, 0, lightmap.steady.width, lightmap.steady.height, 0}));
    append(bytes, lightmap.steady.channels);
    for (const FlickeringLight& part : lightmap.flickering) {
        append(bytes, bytesOfValue(Header{part.x, part.y, part.light.width, part.light.height, part.style}));
        append(bytes, part.light.channels);
    }
    return bytes;
}

std::optional<Lightmap> unpackLightmap(ByteView bytes, std::uint32_t width, std::uint32_t height) {
    Lightmap lightmap{.styles = standardStyles()};
    while (bytes.size() >= sizeof(Header)) {
        const auto header = readValue<Header>(bytes, 0);
        bytes = bytes.subspan(sizeof(Header));
        if (header.width == 0 || header.height == 0 || std::size_t{header.x} + header.width > width ||
            std::size_t{header.y} + header.height > height || header.style >= lightmap.styles.size() ||
            std::size_t{4} * header.width * header.height > bytes.size()) {
            return std::nullopt;
        }
        Image image(header.width, header.height);
        std::memcpy(image.channels.data(), bytes.data(), image.channels.size());
        bytes = bytes.subspan(image.channels.size());
        if (lightmap.steady.empty()) {
            lightmap.steady = std::move(image);
        } else {
            lightmap.flickering.push_back({header.x, header.y, std::move(image), header.style});
        }
    }
    const bool whole = bytes.empty() && lightmap.steady.width == width && lightmap.steady.height == height;
    return whole ? std::optional(std::move(lightmap)) : std::nullopt;
}

} // namespace sconce::quake
