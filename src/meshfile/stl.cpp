#include "meshfile/readers.hpp"
#include "meshfile/words.hpp"

#include <array>

namespace sconce::meshfile {
namespace {

constexpr std::size_t kStlTitleSize = 80;
constexpr std::size_t kStlHeaderSize = 84;
constexpr std::size_t kFacetSize = 50;

/// Binary files may start with "solid" too, but soon have a zero byte, in their count of triangles.
bool isTextStl(std::string_view head) {
    const std::string_view first = Words(head).anyWord();
    return (isKeyword(first.substr(0, 5), "solid") || isKeyword(first, "facet")) &&
           head.substr(0, kStlHeaderSize + kFacetSize).find('\0') == std::string_view::npos;
}

void addStlCorner(const glm::dvec3& position, std::uint32_t color, const Reading& reading, Soup& soup) {
    reading.push(soup.corners, {.position = reading.push(soup.positions, position), .faceColor = color});
}

void readTextStl(std::string_view text, const Reading& reading, Soup& soup) {
    const std::uint32_t part = soup.partIndex({}, reading);
    Words words(text);
    bool inFacet = false;
    bool ended = false;
    for (std::string_view word; !(word = words.anyWord()).empty();) {
        if (isKeyword(word, "vertex")) {
            const double x = words.number(words.anyWord());
            const double y = words.number(words.anyWord());
            addStlCorner({x, y, words.number(words.anyWord())}, kNone, reading, soup);
            inFacet = true;
        } else if (isKeyword(word, "endloop") || isKeyword(word, "endfacet")) {
            if (std::exchange(inFacet, false)) {
                soup.endShape(part, kFlat, reading);
            }
        } else if (isKeyword(word.substr(0, 5), "solid") || isKeyword(word.substr(0, 8), "endsolid") ||
                   isKeyword(word, "end")) {
            ended = !isKeyword(word.substr(0, 5), "solid");
            // The name is the rest of the line, unless the whole file is on it.
            for (Words ahead = words; !(word = ahead.word()).empty(); words = ahead) {
                if (isKeyword(word, "facet") && isKeyword(Words(ahead).word(), "normal")) {
                    break;
                }
            }
        } else if (!isKeyword(word, "facet") && !isKeyword(word, "normal") && !isKeyword(word, "outer") &&
                   !isKeyword(word, "loop") && !isKeyword(word, "color") && !looseNumber(word)) {
            words.fail("{} is not a word of STL", inQuotes(word));
        }
    }
    if (inFacet) {
        words.fail("the file ends in the middle of a triangle");
    }
    if (!ended && !soup.shapes.empty()) {
        reading.warnings.add("there is no 'endsolid', so the file may have been cut short");
    }
}

std::size_t countFacets(ByteView file, Warnings& warnings) {
    if (file.size() < kStlHeaderSize) {
        failInput("has {} bytes, too few for a binary STL, and does not start with 'solid'", file.size());
    }
    const std::size_t stated = readValue<std::uint32_t>(file, kStlTitleSize);
    const std::size_t held = (file.size() - kStlHeaderSize) / kFacetSize;
    if (stated > held) {
        failInput("the STL claims {} triangles, but its {} bytes hold {}", stated, file.size(), held);
    }
    if (stated == 0 && held > 0) {
        warnings.add("the header counts no triangles, but {} follow and are drawn", held);
        return held;
    }
    if (stated < held) {
        warnings.add("{} bytes after the last of its {} triangles are ignored",
                     file.size() - kStlHeaderSize - stated * kFacetSize, stated);
    }
    return stated;
}

/// Five bits a channel. Materialise's files name a colour in the title for the triangles whose highest bit is set.
/// In the others that bit marks a triangle that has a colour, and blue comes first.
std::optional<glm::vec3> facetColor(std::uint16_t bits, const std::optional<glm::vec3>& titleColor) {
    const bool marked = bits >> 15 != 0;
    if (marked == titleColor.has_value()) {
        return titleColor;
    }
    const glm::vec3 color = glm::round(glm::vec3(bits & 31, bits >> 5 & 31, bits >> 10 & 31) * (255.0F / 31));
    return titleColor ? color : glm::vec3(color.b, color.g, color.r);
}

void readBinaryStl(ByteView file, const Reading& reading, Soup& soup) {
    const std::size_t count = countFacets(file, reading.warnings);
    reading.allowance.checkDrawn(1, static_cast<double>(count));
    reading.reserve(soup.positions, count * 3);
    reading.reserve(soup.corners, count * 3);
    reading.reserve(soup.shapes, count);

    std::optional<glm::vec3> titleColor;
    if (const std::size_t at = textOf(file.first(kStlTitleSize - 3)).find("COLOR="); at != std::string_view::npos) {
        titleColor = {file[at + 6], file[at + 7], file[at + 8]};
    }
    const std::uint32_t part = soup.partIndex({}, reading);
    bool anyBits = false;
    for (std::size_t i = 0; i < count; ++i) {
        const ByteView facet = file.subspan(kStlHeaderSize + i * kFacetSize, kFacetSize);
        const auto bits = readValue<std::uint16_t>(facet, kFacetSize - 2);
        const std::optional<glm::vec3> color = facetColor(bits, titleColor);
        const std::uint32_t colorIndex = color ? reading.push(soup.faceColors, *color) : kNone;
        anyBits = anyBits || bits != 0;
        // The stored normal comes first. It is often zero or stale, and the corners say the same.
        for (const auto& [x, y, z] : readValue<std::array<std::array<float, 3>, 3>>(facet, 12)) {
            addStlCorner({x, y, z}, colorIndex, reading, soup);
        }
        soup.endShape(part, kFlat, reading);
    }
    // Bits that were never filled in do not mean a black model.
    if (titleColor && !anyBits) {
        std::ranges::fill(soup.faceColors, *titleColor);
    }
    makeColorsLinear(soup.faceColors, true);
}

} // namespace

bool looksLikeStl(ByteView file, std::string_view head) {
    return isTextStl(head) ||
           (file.size() > kStlHeaderSize &&
            file.size() == kStlHeaderSize + kFacetSize * readValue<std::uint32_t>(file, kStlTitleSize));
}

void readStl(ByteView file, const Reading& reading, Soup& soup) {
    constexpr std::size_t kHeadSize = 4096;
    soup.zUp = true;
    soup.sharesPositions = false;
    if (!looksLikeStl(file, "") && isTextStl(decodeText(file.first(std::min(file.size(), kHeadSize))))) {
        readTextStl(reading.textOfFile(file), reading, soup);
    } else {
        readBinaryStl(file, reading, soup);
    }
    if (soup.shapes.empty()) {
        failInput("has no triangles");
    }
}

} // namespace sconce::meshfile
