#include "base/bytes.hpp"
#include "base/math.hpp"
#include "canvas/font.hpp"
#include "canvas/stroke.hpp"

#include <algorithm>

namespace sconce {
namespace {

/// Takes one character off the front of UTF-8. A malformed one is U+FFFD.
char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const int length = std::countl_one(lead);
    char32_t character = lead & (0x7FU >> length);
    int taken = 1;
    for (text.remove_prefix(1); taken < length && !text.empty() && (text.front() & 0xC0) == 0x80;
         text.remove_prefix(1), ++taken) {
        character = character << 6U | (text.front() & 0x3FU);
    }
    return length == 0 || (length > 1 && taken == length) ? character : 0xFFFD;
}

/// Calls `place` with each character's offset, and returns the size of the whole.
template <class Place>
Vec2 layOut(std::string_view text, float scale, Place place) {
    const glm::vec2 cell = toGlm(Canvas::kCharacterSize) * scale;
    glm::vec2 pen(0);
    glm::vec2 size(0);
    while (!text.empty()) {
        if (const char32_t character = takeCharacter(text); character == '\n') {
            pen = {0, pen.y + cell.y};
        } else {
            place(character, pen);
            size = glm::max(size, pen + cell);
            pen.x += cell.x;
        }
    }
    return toApi(size);
}

std::array<Vec2, 4> cornersOf(const Rect& r) {
    return {{{r.x, r.y}, {r.x + r.width, r.y}, {r.x, r.y + r.height}, {r.x + r.width, r.y + r.height}}};
}

} // namespace

void Canvas::beginRun(const TriangleStyle& style, bool isText) {
    const auto lookOf = [](const TriangleStyle& s) { return std::tie(s.texture, s.scissor, s.transform); };
    const bool afterShape = !shapes_.empty() && shapes_.back().nextRun == runs_.size();
    if (runs_.empty() || afterShape || runs_.back().isText != isText || lookOf(runs_.back().style) != lookOf(style)) {
        runs_.push_back({style, isText, count32(vertices_), count32(indices_)});
    }
}

void Canvas::addQuad(std::span<const Vec2, 4> corners, const Rect& uv, Color color) {
    const std::uint32_t first = count32(vertices_);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        vertices_.push_back({corners[i], cornersOf(uv)[i], color});
    }
    indices_.insert(indices_.end(), {first, first + 1, first + 2, first + 2, first + 1, first + 3});
}

void Canvas::quad(const Rect& area, Color color, TextureHandle texture, const Rect& uv) {
    beginRun({texture}, false);
    addQuad(cornersOf(area), uv, color);
}

void Canvas::line(Vec2 from, Vec2 to, Color color, float width) {
    const glm::vec2 side = normalizeOr({from.y - to.y, to.x - from.x, 0}, glm::vec3(0)) * (width / 2);
    beginRun({}, false);
    addQuad(std::array{toApi(toGlm(from) + side), toApi(toGlm(to) + side), toApi(toGlm(from) - side),
                       toApi(toGlm(to) - side)},
            {}, color);
}

Vec2 Canvas::text(Vec2 topLeft, std::string_view text, Color color, float scale) {
    beginRun({}, true);
    return layOut(text, scale, [&](char32_t character, const glm::vec2& offset) {
        addQuad(
            cornersOf({topLeft.x + offset.x, topLeft.y + offset.y, kCharacterSize.x * scale, kCharacterSize.y * scale}),
            fontCell(character), color);
    });
}

Vec2 Canvas::textSize(std::string_view text, float scale) {
    return layOut(text, scale, [](char32_t, const glm::vec2&) {});
}

void Canvas::triangles(std::span<const CanvasVertex> vertices, std::span<const std::uint32_t> indices,
                       const TriangleStyle& style) {
    if (indices.size() % 3 != 0 || (!indices.empty() && std::ranges::max(indices) >= vertices.size())) {
        failArgument("2D triangles need three indices each, all below the {} vertices", vertices.size());
    }
    beginRun(style, false);
    const std::uint32_t first = count32(vertices_);
    vertices_.insert(vertices_.end(), vertices.begin(), vertices.end());
    for (const std::uint32_t index : indices) {
        indices_.push_back(first + index);
    }
}

void Canvas::addShape(std::vector<Path::Contour> contours, const Paint& paint, FillRule rule) {
    constexpr float kFarthest = 1e9F;
    const auto isNear = [](const Vec2& point) {
        return std::abs(point.x) < kFarthest && std::abs(point.y) < kFarthest;
    };
    if (!std::ranges::all_of(
            contours, [&](const Path::Contour& contour) { return std::ranges::all_of(contour.points, isNear); })) {
        failArgument("a path's points must be finite, and within {} pixels", kFarthest);
    }
    if (paint.stops.empty() || !std::ranges::is_sorted(paint.stops, {}, &Paint::Stop::position)) {
        failArgument("a paint needs stops, in rising order");
    }
    shapes_.push_back({std::move(contours), paint, rule, count32(runs_)});
}

void Canvas::fill(const Path& path, const Paint& paint, FillRule rule) {
    addShape(path.contours(), paint, rule);
}

void Canvas::stroke(const Path& path, const Paint& paint, const Stroke& stroke) {
    addShape(strokePieces(path, stroke), paint, FillRule::NonZero);
}

void Canvas::clear() {
    vertices_.clear();
    indices_.clear();
    runs_.clear();
    shapes_.clear();
}

} // namespace sconce
