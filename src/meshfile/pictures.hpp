#pragma once

#include "meshfile/materials.hpp"

#include <functional>
#include <tuple>

namespace sconce::meshfile {

/// Reads the pictures that materials name, and packs them as a Material wants its channels. Each function returns an
/// index into the scene's images, or kNone when none of its maps could be read.
class Pictures {
public:
    /// A picture that is missing or damaged is a warning.
    Pictures(const std::vector<const TextureMap*>& maps, const Reading& reading);

    bool has(const TextureMap& map) const { return sourceOf(map) != kNone; }

    struct Colors {
        std::uint32_t image = kNone;
        AlphaMode alphaMode = AlphaMode::Opaque;
    };
    Colors colors(const TextureMap& diffuse, const TextureMap& opacity);
    std::uint32_t metallicRoughness(const TextureMap& metallic, const TextureMap& roughness);
    std::uint32_t normals(const TextureMap& bump);
    std::uint32_t unchanged(const TextureMap& map) { return keep(sourceOf(map)); }

    std::vector<Image> takeImages();

private:
    enum class Use : std::uint8_t { Unchanged, Colors, MetallicRoughness, Normals };

    std::uint32_t sourceOf(const TextureMap& map) const;
    std::uint32_t keep(std::uint32_t source);
    std::uint32_t add(Image image);
    /// White, and the size of the larger of two sources, one of which may be kNone.
    Image canvasFor(std::uint32_t first, std::uint32_t second) const;
    /// Calls `make` the first time that these sources are put to this use.
    Colors once(Use use, std::uint32_t first, std::uint32_t second, const std::function<Colors()>& make);

    const Reading& reading_;
    std::map<std::string, std::uint32_t> sourceOfName_;
    /// Empty where decoding failed.
    std::vector<Image> sources_;
    std::vector<Image> images_;
    std::map<std::tuple<Use, std::uint32_t, std::uint32_t>, Colors> made_;
};

} // namespace sconce::meshfile
