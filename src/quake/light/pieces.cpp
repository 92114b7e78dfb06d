#include "quake/light/pieces.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// The part of a polygon where a texture coordinate is below `limit`, or with a `side` of -1 above it.
Polygon clipAt(Polygon polygon, const glm::dvec4& coordinate, double limit, double side) {
    const double length = glm::length(glm::dvec3(coordinate));
    return clipBehind(std::move(polygon),
                      {glm::dvec3(coordinate) * side / length, (limit - coordinate.w) * side / length});
}

} // namespace

Cutting::Cutting(const Surface& surface) {
    constexpr double kLargest = 240;
    constexpr double kCutOff = 224;
    // Of a face with a texture so fine that no game would load it.
    constexpr double kMostASide = 64;
    if (surface.curved) {
        return;
    }
    glm::dvec2 high(-std::numeric_limits<double>::infinity());
    origin_ = -high;
    for (const SurfaceVertex& vertex : surface.vertices) {
        origin_ = glm::min(origin_, surface.texels.at(vertex.position));
        high = glm::max(high, surface.texels.at(vertex.position));
    }
    step_ = glm::max((high - origin_) / kMostASide, kCutOff);
    counts_ = glm::ceil(glm::max(high - origin_ - kLargest - kOnPlane, 0.0) / step_) + 1.0;
}

std::vector<Polygon> Cutting::polygons(const Surface& surface) const {
    std::vector<Polygon> pieces(count(), withoutStraightCorners(surface.polygon()));
    for (std::uint32_t i = 0; i < pieces.size(); ++i) {
        const glm::uvec2 cell(i % counts_.x, i / counts_.x);
        for (int axis = 0; axis < 2; ++axis) {
            const glm::dvec4& coordinate = axis == 0 ? surface.texels.uPlane : surface.texels.vPlane;
            const double low = origin_[axis] + step_[axis] * cell[axis];
            if (cell[axis] > 0) {
                pieces[i] = clipAt(std::move(pieces[i]), coordinate, low, -1);
            }
            if (cell[axis] + 1 < counts_[axis]) {
                pieces[i] = clipAt(std::move(pieces[i]), coordinate, low + step_[axis], 1);
            }
        }
    }
    return pieces;
}

std::uint32_t Cutting::pieceAt(const Surface& surface, const glm::vec3& point) const {
    if (count() == 1) {
        return 0;
    }
    const glm::uvec2 cell = glm::clamp((surface.texels.at(point) - origin_) / step_, {0, 0}, glm::dvec2(counts_ - 1U));
    return cell.y * counts_.x + cell.x;
}

} // namespace sconce::quake
