#include "quake/textures/library.hpp"

#include "base/files.hpp"
#include "base/text.hpp"
#include "image/decode.hpp"

#include <algorithm>

namespace sconce::quake {
namespace fs = std::filesystem;

template <class Parse>
auto TextureLibrary::parseFile(const fs::path& path, Parse parse) const {
    Bytes file = allowance_.read(path);
    return blaming(path.string(), [&] { return parse(std::move(file)); });
}

TextureLibrary::TextureLibrary(SearchPaths paths, Warnings& warnings, Allowance& allowance)
    : paths_(std::move(paths)), warnings_(warnings), allowance_(allowance), palette_(standardPalette()) {
    try {
        palette_ = paths_.palette.empty() ? palette_ : parseFile(paths_.palette, parsePalette);
    } catch (const Error& error) {
        if (paths_.paletteIsGiven) {
            throw;
        }
        warnings.add("{}; Quake's own colours are used", error.what());
    }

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
                return expandIndexed(*indexed, palette_, kind);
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

Picture TextureLibrary::expandIndexed(const IndexedImage& indexed, const Palette& palette, SurfaceKind kind) const {
    // Any number of names may lead to the same texels. Each may become a picture and a glow.
    allowance_.spend(8 * static_cast<double>(indexed.texels.size()));
    return expand(indexed, palette, kind);
}

Picture TextureLibrary::readLoose(const fs::path& path, SurfaceKind kind) const {
    if (lowerExtension(path) != ".wal") {
        return {.image = parseFile(path, [&](const Bytes& file) {
                    allowance_.spend(decodedSize(file));
                    return decodeImage(
                        file, {.onWarning =
                                   [&](std::string_view message) { warnings_.add("{}: {}", path.string(), message); },
                               .mipmaps = false});
                })};
    }
    if (paths_.walPalette.empty()) {
        warnings_.add("WAL textures need Quake 2's pics/colormap.pcx for their colours; name it with --palette");
    }
    const Palette palette = paths_.walPalette.empty() ? palette_ : parseFile(paths_.walPalette, parsePalette);
    // Quake 2's skies have one layer.
    const SurfaceKind plain = kind == SurfaceKind::Sky ? SurfaceKind::Solid : kind;
    return parseFile(path, [&](const Bytes& file) { return expandIndexed(parseWal(file), palette, plain); });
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
