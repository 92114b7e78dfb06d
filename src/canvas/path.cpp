#include "base/math.hpp"

#include <sconce/path.hpp>

#include <algorithm>

namespace sconce {
namespace {

constexpr float kFlatness = 0.05F;

int piecesFor(float ideal) {
    constexpr float kMostPieces = 512;
    return ideal > 1 ? static_cast<int>(std::ceil(std::min(ideal, kMostPieces))) : 1;
}

} // namespace

Path& Path::moveTo(Vec2 point) {
    contours_.push_back({{point}});
    return *this;
}

Path& Path::lineTo(Vec2 point) {
    if (contours_.empty()) {
        return moveTo(point);
    }
    if (contours_.back().closed) {
        moveTo(contours_.back().points.front());
    }
    if (contours_.back().points.back() != point) {
        contours_.back().points.push_back(point);
    }
    return *this;
}

Path& Path::quadraticTo(Vec2 control, Vec2 end) {
    const glm::vec2 start = toGlm(penOr(control));
    return cubicTo(toApi(glm::mix(start, toGlm(control), 2.0F / 3)),
                   toApi(glm::mix(toGlm(end), toGlm(control), 2.0F / 3)), end);
}

Path& Path::cubicTo(Vec2 firstControl, Vec2 secondControl, Vec2 end) {
    const std::array p{toGlm(penOr(firstControl)), toGlm(firstControl), toGlm(secondControl), toGlm(end)};
    // Wang's bound on how far a chord can stray from the curve.
    const float bend = std::max(glm::length(p[0] - 2.0F * p[1] + p[2]), glm::length(p[1] - 2.0F * p[2] + p[3]));
    const int pieces = piecesFor(std::sqrt(0.75F * bend / kFlatness));
    for (int i = 0; i <= pieces; ++i) {
        const float t = static_cast<float>(i) / static_cast<float>(pieces);
        const float s = 1 - t;
        lineTo(toApi(s * s * s * p[0] + 3 * s * s * t * p[1] + 3 * s * t * t * p[2] + t * t * t * p[3]));
    }
    return *this;
}

Path& Path::arc(Vec2 centre, float radius, float from, float to) {
    const int pieces = piecesFor(std::abs(to - from) * std::sqrt(std::abs(radius) / (8 * kFlatness)));
    for (int i = 0; i <= pieces; ++i) {
        const float angle = std::lerp(from, to, static_cast<float>(i) / static_cast<float>(pieces));
        lineTo({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
    }
    return *this;
}

Path& Path::close() {
    if (!contours_.empty()) {
        std::vector<Vec2>& points = contours_.back().points;
        if (points.size() > 1 && glm::distance(toGlm(points.front()), toGlm(points.back())) < kFlatness) {
            points.pop_back();
        }
        contours_.back().closed = true;
    }
    return *this;
}

Path& Path::circle(Vec2 centre, float radius) {
    return moveTo({centre.x + radius, centre.y}).arc(centre, radius, 0, 2 * kPi).close();
}

Path& Path::rectangle(const Rect& area, float cornerRadius) {
    const float r = std::max(std::min({cornerRadius, area.width / 2, area.height / 2}), 0.0F);
    const Vec2 low{area.x + r, area.y + r};
    const Vec2 high{area.x + area.width - r, area.y + area.height - r};
    moveTo({high.x + r, high.y});
    float angle = 0;
    for (const Vec2& corner : {high, Vec2{low.x, high.y}, low, Vec2{high.x, low.y}}) {
        arc(corner, r, angle, angle + kPi / 2);
        angle += kPi / 2;
    }
    return close();
}

Vec2 Path::penOr(Vec2 start) const {
    if (contours_.empty()) {
        return start;
    }
    return contours_.back().closed ? contours_.back().points.front() : contours_.back().points.back();
}

} // namespace sconce
