#pragma once

#include "quake/text/map_file.hpp"

#include <sconce/load.hpp>

#include <filesystem>

namespace sconce::quake {

/// Where a map's textures may be, each list in order of preference.
struct SearchPaths {
    /// The caller's, which must be readable.
    std::vector<std::filesystem::path> givenWads;
    std::vector<std::filesystem::path> foundWads;
    /// Listed by the map, but nowhere to be found.
    std::vector<std::string> lostWads;
    std::vector<std::filesystem::path> imageFolders;
    /// Empty when there is none.
    std::filesystem::path palette;
    std::filesystem::path walPalette;
    bool paletteIsGiven = false;
};

/// Maps travel between machines with their author's paths in them, so this looks in and above the map's folder too.
SearchPaths findSearchPaths(const std::filesystem::path& mapPath, const Entity& worldspawn, const MapOptions& options);

/// Any other file that a map names, looked for in the same way.
std::optional<std::filesystem::path> findNearMap(const std::filesystem::path& mapPath, std::string_view written);

} // namespace sconce::quake
