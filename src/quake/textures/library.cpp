#include "quake/textures/library.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "image/decode.hpp"

#include <algorithm>

namespace sconce::quake {
namespace fs = std::filesystem;

template <class Parse>
auto TextureLibrary::parseFile(const fs::path& path, Parse parse) const {
    beforeReading_(path);
    Bytes file = readFile(path);
    return blaming(path.string(), [&] { return parse(std::move(file)); });
}

TextureLibrary::TextureLibrary(SearchPaths paths, Warnings& warnings, FileHandler beforeReading)
    : paths_(std::move(paths)), warnings_(warnings), beforeReading_(std::move(beforeReading)),
      palette_(paths_.palette.empty() ? standardPalette() : parseFile(paths_.palette, parsePalette)) {
    const auto readWad = [this](const fs::path& path) {
        return parseFile(path, [](Bytes file) { return Wad(std::move(file)); });
    };
    for (const fs::path& path : paths_.givenWads) {
        wads_.emplace_back(path, readWad(path));
    }
    for (const fs::path& path : paths_.foundWads) {
        try {
            wads_.emplace_back(path, readWad(path));
        } catch (const Error& error) {
            warnings.add("{}", error.what());
        }
    }
}

std::optional<Picture> TextureLibrary::find(const std::string& name, SurfaceKind kind) const {
    for (const auto& [path, wad] : wads_) {
        try {
            if (const std::optional<IndexedImage> indexed = wad.find(name)) {
                return expand(*indexed, palette_, kind);
            }
        } catch (const Error& error) {
            warnings_.add("{}: texture '{}' {}", path.string(), name, error.what());
        }
    }
    for (const fs::path& folder : paths_.imageFolders) {
        if (std::optional<Picture> picture = findLoose(folder, name, kind)) {
            return picture;
        }
    }
    return std::nullopt;
}

std::optional<Picture> TextureLibrary::findLoose(const fs::path& folder, const std::string& name,
                                                 SurfaceKind kind) const {
    // Windows allows no '*' in a file's name, so engines look for '#'.
    std::string portable = name;
    std::ranges::replace(portable, '*', '#');
    for (const std::string_view extension : {".png", ".tga", ".jpg", ".jpeg", ".wal"}) {
        if (const std::optional<fs::path> path = findIgnoringCase(folder, portable + std::string(extension))) {
            try {
                return readLoose(*path, kind);
            } catch (const Error& error) {
                warnings_.add("{}", error.what());
            }
        }
    }
    return std::nullopt;
}

Picture TextureLibrary::readLoose(const fs::path& path, SurfaceKind kind) const {
    if (lowerExtension(path) != ".wal") {
        return {.image = parseFile(path, decodeImage)};
    }
    if (paths_.walPalette.empty()) {
        warnings_.add("WAL textures need Quake 2's pics/colormap.pcx for their colours; name it with --palette");
    }
    const Palette palette = paths_.walPalette.empty() ? palette_ : parseFile(paths_.walPalette, parsePalette);
    // Quake 2's skies have one layer.
    const SurfaceKind plain = kind == SurfaceKind::Sky ? SurfaceKind::Solid : kind;
    return parseFile(path, [&](const Bytes& file) { return expand(parseWal(file), palette, plain); });
}

std::string TextureLibrary::placesSearched() const {
    std::vector<std::string> places;
    places.reserve(wads_.size());
    for (const auto& [path, wad] : wads_) {
        places.push_back(path.string());
    }
    for (const fs::path& folder : paths_.imageFolders) {
        places.push_back((folder / "").string());
    }
    for (const std::string& wad : paths_.lostWads) {
        places.push_back(wad + " (not found in or above the map's folder)");
    }
    return places.empty() ? "the map's folder and those above it, which have no WAD or textures folder for it"
                          : join(places);
}

} // namespace sconce::quake
