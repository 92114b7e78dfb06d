#pragma once

#include "base/allowance.hpp"
#include "base/warnings.hpp"
#include "quake/textures/search_paths.hpp"
#include "quake/textures/wad.hpp"

namespace sconce::quake {

/// Finds textures by name in WADs and among loose images, from any thread.
class TextureLibrary {
public:
    TextureLibrary(SearchPaths paths, Warnings& warnings, Allowance& allowance);

    void searchFirst(const std::filesystem::path& path, Wad wad) { wads_.emplace(wads_.begin(), path, std::move(wad)); }

    /// A damaged texture is a warning, and the search goes on.
    std::optional<Picture> find(const std::string& name, SurfaceKind kind) const;

    /// For a message about what was not found.
    std::string placesSearched() const;

private:
    template <class Parse>
    auto parseFile(const std::filesystem::path& path, Parse parse) const;
    std::optional<Picture> findLoose(const std::filesystem::path& folder, const std::string& name,
                                     SurfaceKind kind) const;
    Picture expandIndexed(const IndexedImage& indexed, const Palette& palette, SurfaceKind kind) const;
    Picture readLoose(const std::filesystem::path& path, SurfaceKind kind) const;

    SearchPaths paths_;
    Warnings& warnings_;
    Allowance& allowance_;
    Palette palette_;
    std::vector<std::pair<std::filesystem::path, Wad>> wads_;
};

} // namespace sconce::quake
