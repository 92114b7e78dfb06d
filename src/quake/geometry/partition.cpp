#include "quake/geometry/partition.hpp"

#include "base/bytes.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// Tries a few of the fragments' planes for one that cuts few others and leaves even halves.
std::size_t chooseSplitter(const std::vector<Fragment>& fragments) {
    constexpr std::size_t kCandidates = 12;
    constexpr std::size_t kWitnesses = 48;
    std::pair<int, std::size_t> best{std::numeric_limits<int>::max(), 0};
    for (std::size_t i = 0; i < fragments.size(); i += fragments.size() / kCandidates + 1) {
        const Plane& plane = fragments[i].face->plane;
        std::array<int, 4> counts{};
        for (std::size_t j = 0; j < fragments.size(); j += fragments.size() / kWitnesses + 1) {
            ++counts[static_cast<std::size_t>(sideOf(fragments[j].polygon, plane))];
        }
        const auto [on, front, back, across] = counts;
        // A slanted plane cuts slivers from everything near it.
        const int slant = std::abs(plane.normal[largestAxis(plane.normal)]) < 1 ? (front + back) / 2 : 0;
        best = std::min(best, {4 * across + std::abs(front - back) - 2 * on + slant, i});
    }
    return best.second;
}

} // namespace

Partition::Partition(std::vector<Fragment> fragments) : nodes_(1) {
    Box bounds{glm::vec3(0), glm::vec3(0)};
    for (const Fragment& fragment : fragments) {
        bounds.include(fragment.solid->bounds);
    }
    bounds = grown(bounds, 64);
    std::uint32_t inner = 0;
    for (int wall = 0; wall < 6; ++wall) {
        Plane plane{.offset = wall < 3 ? bounds.max[wall] : -bounds.min[wall - 3]};
        plane.normal[wall % 3] = wall < 3 ? 1 : -1;
        divide(inner, plane);
        inner = nodes_[inner].back;
    }

    std::vector<std::pair<std::uint32_t, std::vector<Fragment>>> work;
    work.emplace_back(inner, std::move(fragments));
    while (!work.empty()) {
        auto [cell, inside] = std::move(work.back());
        work.pop_back();
        if (inside.empty()) {
            continue;
        }
        const SolidFace* splitter = inside[chooseSplitter(inside)].face;
        divide(cell, splitter->plane);
        std::vector<Fragment> front;
        std::vector<Fragment> back;
        for (Fragment& fragment : inside) {
            const Side side = fragment.face == splitter ? Side::On : sideOf(fragment.polygon, splitter->plane);
            if (side == Side::Across) {
                front.push_back(
                    {fragment.solid, fragment.face, clipBehind(fragment.polygon, splitter->plane.flipped())});
                fragment.polygon = clipBehind(std::move(fragment.polygon), splitter->plane);
            }
            if (side != Side::On) {
                (side == Side::Front ? front : back).push_back(std::move(fragment));
            }
        }
        work.emplace_back(nodes_[cell].front, std::move(front));
        work.emplace_back(nodes_[cell].back, std::move(back));
    }
}

void Partition::divide(std::uint32_t cell, const Plane& plane) {
    nodes_[cell] = {plane, nodes_[cell].parent, count32(nodes_), count32(nodes_) + 1};
    nodes_.insert(nodes_.end(), 2, {.parent = cell});
}

std::uint32_t Partition::cellAt(const glm::dvec3& point) const {
    std::uint32_t node = 0;
    while (!nodes_[node].isCell()) {
        node = nodes_[node].plane.distanceTo(point) > 0 ? nodes_[node].front : nodes_[node].back;
    }
    return node;
}

/// The part of a node's plane that lies in the space which the node divides.
Polygon Partition::sectionOf(std::uint32_t node) const {
    Polygon section = coverPlane(nodes_[node].plane);
    for (std::uint32_t child = node; nodes_[child].parent != kNone; child = nodes_[child].parent) {
        const Node& parent = nodes_[nodes_[child].parent];
        section = clipBehind(std::move(section), parent.back == child ? parent.plane : parent.plane.flipped());
    }
    return section;
}

/// Cuts a polygon into a piece for each cell under `node` that touches it on the side `facing`.
std::vector<Partition::Piece> Partition::scatter(std::uint32_t node, Polygon polygon, const glm::dvec3& facing) const {
    std::vector<Piece> landed;
    std::vector<Piece> falling;
    falling.emplace_back(node, std::move(polygon));
    while (!falling.empty()) {
        auto [at, piece] = std::move(falling.back());
        falling.pop_back();
        while (!nodes_[at].isCell()) {
            const Node& split = nodes_[at];
            const Side side = sideOf(piece, split.plane);
            if (side == Side::Across) {
                falling.emplace_back(split.front, clipBehind(piece, split.plane.flipped()));
                piece = clipBehind(std::move(piece), split.plane);
            }
            at = side == Side::Front || (side == Side::On && glm::dot(facing, split.plane.normal) > 0) ? split.front
                                                                                                       : split.back;
        }
        landed.emplace_back(at, std::move(piece));
    }
    return landed;
}

std::vector<Partition::Portal> Partition::findPortals(ThreadPool& pool) const {
    std::vector<std::vector<Portal>> byNode(nodes_.size());
    pool.forEach(nodes_.size(), [&](std::size_t index) {
        const Node& node = nodes_[index];
        Polygon section = node.isCell() ? Polygon{} : sectionOf(static_cast<std::uint32_t>(index));
        if (section.empty()) {
            return;
        }
        for (auto& [frontCell, piece] : scatter(node.front, std::move(section), node.plane.normal)) {
            for (const auto& [backCell, shared] : scatter(node.back, std::move(piece), -node.plane.normal)) {
                byNode[index].push_back({{frontCell, backCell}, centreOf(shared), breadthOf(shared)});
            }
        }
    });
    std::vector<Portal> portals;
    for (const std::vector<Portal>& some : byNode) {
        portals.insert(portals.end(), some.begin(), some.end());
    }
    return portals;
}

} // namespace sconce::quake
