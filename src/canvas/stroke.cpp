#include "canvas/stroke.hpp"

#include "base/math.hpp"

#include <algorithm>

namespace sconce {
namespace {

float crossOf(const glm::vec2& a, const glm::vec2& b) {
    return a.x * b.y - a.y * b.x;
}

class Stroker {
public:
    explicit Stroker(const Stroke& stroke) : stroke_(stroke), radius_(stroke.width / 2) {}

    void add(const Path::Contour& contour) {
        const std::size_t count = contour.points.size();
        const auto at = [&](std::size_t i) { return toGlm(contour.points[i % count]); };
        const auto heading = [&](std::size_t i) { return glm::vec2(normalizeOr({at(i + 1) - at(i), 0}, {1, 0, 0})); };
        const std::size_t segments = contour.closed && count > 1 ? count : count - 1;
        for (std::size_t i = 0; i < segments; ++i) {
            addBar(at(i), at(i + 1), heading(i));
            if (contour.closed || i + 1 < segments) {
                addJoin(at(i + 1), heading(i), heading(i + 1));
            }
        }
        if (segments < count) {
            addCap(at(0), -heading(0));
            addCap(at(count - 1), heading(count > 1 ? count - 2 : 0));
        }
    }

    const Path& pieces() const { return pieces_; }

private:
    glm::vec2 sideOf(const glm::vec2& heading) const { return glm::vec2(-heading.y, heading.x) * radius_; }

    void addPiece(std::array<glm::vec2, 4> corners) {
        if (crossOf(corners[2] - corners[0], corners[3] - corners[1]) < 0) {
            std::ranges::reverse(corners);
        }
        pieces_.moveTo(toApi(corners[0])).lineTo(toApi(corners[1])).lineTo(toApi(corners[2])).lineTo(toApi(corners[3]));
    }

    void addBar(const glm::vec2& from, const glm::vec2& to, const glm::vec2& heading) {
        const glm::vec2 side = sideOf(heading);
        addPiece({from - side, to - side, to + side, from + side});
    }

    void addJoin(const glm::vec2& point, const glm::vec2& in, const glm::vec2& out) {
        const float outwards = crossOf(in, out) > 0 ? -1 : 1;
        const glm::vec2 first = sideOf(in) * outwards;
        const glm::vec2 second = sideOf(out) * outwards;
        const float squaredCosine = (1 + glm::dot(in, out)) / 2;
        // Between the short pieces of a curve, a mitre is as round as a circle would be.
        const bool slight = squaredCosine > 0.99F;
        if (stroke_.join == LineJoin::Round && !slight) {
            pieces_.circle(toApi(point), radius_);
            return;
        }
        const bool mitred = slight || (stroke_.join == LineJoin::Miter && squaredCosine >= 1.0F / 16);
        addPiece({point, point + first, point + (first + second) / (mitred ? 2 * squaredCosine : 2), point + second});
    }

    void addCap(const glm::vec2& point, const glm::vec2& outwards) {
        if (stroke_.cap == LineCap::Round) {
            pieces_.circle(toApi(point), radius_);
        } else if (stroke_.cap == LineCap::Square) {
            addBar(point, point + outwards * radius_, outwards);
        }
    }

    Stroke stroke_;
    float radius_;
    Path pieces_;
};

} // namespace

std::vector<Path::Contour> strokePieces(const Path& path, const Stroke& stroke) {
    Stroker stroker(stroke);
    for (std::size_t i = 0; stroke.width > 0 && i < path.contours().size(); ++i) {
        stroker.add(path.contours()[i]);
    }
    return stroker.pieces().contours();
}

} // namespace sconce
