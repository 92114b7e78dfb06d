#include "quake/geometry/enclosure.hpp"

#include "base/bytes.hpp"
#include "quake/space.hpp"

namespace sconce::quake {
namespace {

/// A narrower gap is rounding in the planes, not a hole.
constexpr double kNarrowestGap = 0.05;

/// How the flood came to a cell.
struct Route {
    const Entity* source = nullptr;
    /// The likeliest place of a leak.
    const Partition::Portal* narrowest = nullptr;
};

} // namespace

Enclosure::Enclosure(const MapFile& map, const Solids& solids, std::vector<Fragment> shell, ThreadPool& pool,
                     Warnings& warnings)
    : partition_(std::move(shell)), cells_(partition_.nodes().size()) {
    const std::vector<Partition::Portal> portals = partition_.findPortals(pool);
    markSolidCells(solids, portals);
    sealed_ = flood(map, portals, warnings);
}

/// No brush's skin crosses a cell, so any point inside a cell speaks for all of it.
void Enclosure::markSolidCells(const Solids& solids, const std::vector<Partition::Portal>& portals) {
    std::vector<glm::dvec4> sums(cells_.size(), glm::dvec4(0));
    for (const Partition::Portal& portal : portals) {
        for (const std::uint32_t cell : portal.cells) {
            sums[cell] += glm::dvec4(portal.centre, 1);
        }
    }
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
        if (sums[cell].w > 0) {
            const glm::dvec3 point = sums[cell] / sums[cell].w;
            solids.tree.forEachTouching(grown({point, point}, 1), [&](std::uint32_t index) {
                if (solids.list[index].seals() && solids.list[index].contains(point, kOnPlane)) {
                    cells_[cell] = Cell::Solid;
                }
            });
        }
    }
    cells_[Partition::kVoid] = Cell::Unreached;
}

bool Enclosure::flood(const MapFile& map, const std::vector<Partition::Portal>& portals, Warnings& warnings) {
    std::vector<std::vector<const Partition::Portal*>> ways(cells_.size());
    for (const Partition::Portal& portal : portals) {
        if (portal.breadth > kNarrowestGap && cells_[portal.cells[0]] != Cell::Solid &&
            cells_[portal.cells[1]] != Cell::Solid) {
            ways[portal.cells[0]].push_back(&portal);
            ways[portal.cells[1]].push_back(&portal);
        }
    }
    std::vector<std::pair<std::uint32_t, Route>> queue;
    const auto reach = [&](std::uint32_t cell, const Route& route) {
        if (cells_[cell] == Cell::Unreached) {
            cells_[cell] = Cell::Reached;
            queue.emplace_back(cell, route);
        }
    };

    const std::vector<bool> exported = findExported(map);
    for (std::size_t i = 0; i < map.entities.size(); ++i) {
        const Entity& entity = map.entities[i];
        const glm::vec3 origin = entity.vector("origin").value_or(glm::vec3(0));
        if (exported[i] && origin != glm::vec3(0) && entity.brushes.empty() && entity.integer("_nofill") == 0) {
            // An entity on the outer skin of a wall is not in the void.
            bool clear = true;
            for (unsigned corner = 0; corner < 8; ++corner) {
                clear = clear && cells_[partition_.cellAt(grown({origin, origin}, 0.1F).corner(corner))] != Cell::Solid;
            }
            if (clear) {
                reach(partition_.cellAt(origin), {&entity});
            }
        }
    }
    for (std::size_t next = 0; next < queue.size();) {
        const auto [cell, route] = queue[next++];
        if (cell == Partition::kVoid) {
            const glm::dvec3 gap = route.narrowest ? route.narrowest->centre
                                                   : glm::dvec3(route.source->vector("origin").value_or(glm::vec3(0)));
            warnings.add(
                "the map leaks: from the {} on line {} the void can be reached, by way of ({:.0f} {:.0f} {:.0f})",
                route.source->classname(), route.source->line, gap.x, gap.y, gap.z);
            return false;
        }
        for (const Partition::Portal* portal : ways[cell]) {
            const bool narrower = route.narrowest == nullptr || portal->breadth < route.narrowest->breadth;
            reach(portal->cells[portal->cells[0] == cell ? 1 : 0], {route.source, narrower ? portal : route.narrowest});
        }
    }
    return !queue.empty();
}

bool Enclosure::facesVoid(const Fragment& fragment) const {
    // With what is buried cut away, a fragment cannot reach from one side of a wall to the other.
    const glm::dvec3 inFront = centreOf(fragment.polygon) + fragment.face->plane.normal * kNarrowestGap;
    return sealed_ && isWorld(fragment.solid->role) && cells_[partition_.cellAt(inFront)] == Cell::Unreached;
}

std::vector<WorldSplit> Enclosure::interior() const {
    if (!sealed_) {
        return {};
    }
    // Splits with the same answer on both sides are dropped, from the leaves up.
    const std::vector<Partition::Node>& nodes = partition_.nodes();
    std::vector<WorldSplit> reversed;
    std::vector<std::uint32_t> standIn(nodes.size());
    for (std::size_t i = nodes.size(); i-- > 0;) {
        const Partition::Node& node = nodes[i];
        if (node.isCell()) {
            standIn[i] = cells_[i] == Cell::Reached ? WorldSplit::kInside : WorldSplit::kOutside;
        } else if (standIn[node.front] == standIn[node.back]) {
            standIn[i] = standIn[node.front];
        } else {
            standIn[i] = count32(reversed);
            reversed.push_back({toApi(toSceneDirection(node.plane.normal)),
                                static_cast<float>(node.plane.offset / kUnitsPerMetre), standIn[node.front],
                                standIn[node.back]});
        }
    }
    std::vector<WorldSplit> splits(reversed.rbegin(), reversed.rend());
    for (WorldSplit& split : splits) {
        for (std::uint32_t* child : {&split.front, &split.back}) {
            *child = *child < WorldSplit::kInside ? count32(splits) - 1 - *child : *child;
        }
    }
    return splits;
}

} // namespace sconce::quake
