#pragma once

#include "gltf/document.hpp"

#include <sconce/image.hpp>
#include <sconce/material.hpp>

namespace sconce::gltf {

/// Resolves materials' references to textures, and keeps count of the images that they need.
class Textures {
public:
    explicit Textures(const Document& document);

    /// From a textureInfo object, which may be absent. The UV set is the file's own number.
    TextureUse use(const Json& info);

    /// Images are numbered in order of first use; the rest are never decoded.
    std::size_t usedImageCount() const { return usedImages_.size(); }

    struct File {
        std::string place;
        /// One of these is empty.
        ByteView inBuffer;
        Bytes own;

        ByteView bytes() const { return own.empty() ? inBuffer : own; }
        Image decode() const;
    };
    /// Reads an image's file, and spends what its pixels will take.
    File open(std::size_t usedImage) const;

private:
    const Document& document_;
    std::vector<Json> textures_;
    std::vector<Json> samplers_;
    std::vector<Json> images_;
    std::vector<std::uint32_t> usedImages_;
    std::vector<std::uint32_t> numberOfImage_;
};

} // namespace sconce::gltf
