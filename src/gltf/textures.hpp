#pragma once

#include "gltf/images.hpp"

#include <sconce/scene.hpp>

#include <map>

namespace sconce::gltf {

/// Resolves materials' references to textures, and keeps count of the images that they need.
class Textures {
public:
    explicit Textures(const Document& document);

    /// From a textureInfo object, which may be absent. The UV set is the file's own number.
    TextureUse use(const Json& info);

    /// Images are numbered in order of first use; the rest are never decoded.
    std::size_t usedImageCount() const { return usedImages_.size(); }

    ImageChoice open(std::size_t usedImage) const;

private:
    const Document& document_;
    std::vector<Json> textures_;
    std::vector<Json> samplers_;
    std::vector<Json> images_;
    /// Each is the file's images that can serve, best first.
    std::vector<std::vector<std::uint32_t>> usedImages_;
    std::map<std::vector<std::uint32_t>, std::uint32_t> numbers_;
};

/// Takes the images that could not be read out of the scene and its materials.
void dropEmptyImages(SceneData& scene);

} // namespace sconce::gltf
