#include "quake/geometry/stitch.hpp"

#include "base/bytes.hpp"

#include <algorithm>
#include <memory_resource>
#include <numeric>
#include <unordered_map>

namespace sconce::quake {
namespace {

constexpr double kWeldDistance = 0.03;

/// A polygon as indices of welded points.
using Loop = std::vector<std::uint32_t>;

class Welder {
public:
    explicit Welder(std::size_t expectedPoints) : cells_(expectedPoints, &entries_) {}

    std::vector<glm::dvec3> points;

    Loop weld(const Polygon& polygon) {
        Loop loop;
        for (const glm::dvec3& corner : polygon) {
            if (const std::uint32_t index = indexOf(corner); std::ranges::count(loop, index) == 0) {
                loop.push_back(index);
            }
        }
        return loop.size() < 3 ? Loop{} : loop;
    }

private:
    /// Cells are centred on whole numbers, so the usual corner is near no other cell.
    static std::uint64_t cellOf(const glm::dvec3& point) {
        const glm::vec<3, std::uint64_t> cell = point + (kWorldLimit + 0.5);
        return cell.x << 42 ^ cell.y << 21 ^ cell.z;
    }

    std::uint32_t indexOf(const glm::dvec3& point) {
        const bool oneCell = cellOf(point - kWeldDistance) == cellOf(point + kWeldDistance);
        for (unsigned corner = 0; corner < (oneCell ? 1U : 8U); ++corner) {
            const glm::dvec3 step(Box{glm::vec3(-1), glm::vec3(1)}.corner(corner));
            for (auto [entry, end] = cells_.equal_range(cellOf(point + step * kWeldDistance)); entry != end; ++entry) {
                if (glm::distance(points[entry->second], point) < kWeldDistance) {
                    return entry->second;
                }
            }
        }
        const glm::dvec3 whole = glm::round(point);
        points.push_back(glm::mix(point, whole, glm::lessThan(glm::abs(point - whole), glm::dvec3(1e-4))));
        return cells_.emplace(cellOf(point), count32(points) - 1)->second;
    }

    std::pmr::monotonic_buffer_resource entries_;
    std::pmr::unordered_multimap<std::uint64_t, std::uint32_t> cells_;
};

/// How far `corner` stands out from the line between its neighbours; negative when it is a dent.
double bulge(const glm::dvec3& from, const glm::dvec3& corner, const glm::dvec3& to, const glm::dvec3& normal) {
    return glm::dot(glm::cross(corner - from, to - from), normal) / glm::distance(from, to);
}

bool looksAlike(const Fragment& a, const Fragment& b) {
    const auto look = [](const Fragment& f) {
        return std::tie(f.solid->entity, f.exterior, f.face->texture, f.face->projection, f.face->appearance.kind,
                        f.face->appearance.opacity);
    };
    return look(a) == look(b) && glm::dot(a.face->plane.normal, b.face->plane.normal) > 1 - 1e-9;
}

/// `a` and `b` as one, if that is convex. They share the edge that leaves a[edge] and runs the other way in `b`.
Loop joined(const Loop& a, std::size_t edge, const Loop& b, const std::vector<glm::dvec3>& points,
            const glm::dvec3& normal) {
    Loop all(a.size());
    std::ranges::rotate_copy(a, a.begin() + static_cast<std::ptrdiff_t>((edge + 1) % a.size()), all.begin());
    const std::size_t start = std::ranges::find(b, a[edge]) - b.begin();
    for (std::size_t i = 1; i + 1 < b.size(); ++i) {
        all.push_back(b[(start + i) % b.size()]);
    }
    Loop corners;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const double out = bulge(points[all[(i + all.size() - 1) % all.size()]], points[all[i]],
                                 points[all[(i + 1) % all.size()]], normal);
        if (!(out > -1e-3)) {
            return {};
        }
        if (out > 1e-3) {
            corners.push_back(all[i]);
        }
    }
    return corners.size() < 3 ? Loop{} : corners;
}

/// A loop that is joined to another becomes empty.
void joinNeighbours(const std::vector<Fragment>& fragments, std::vector<Loop>& loops,
                    const std::vector<glm::dvec3>& points) {
    const auto keyOf = [](const Loop& loop, std::size_t edge) {
        return std::uint64_t{loop[edge]} << 32 | loop[(edge + 1) % loop.size()];
    };
    std::pmr::monotonic_buffer_resource entries;
    // A loop is never changed once its edges are in here, only emptied.
    std::pmr::unordered_multimap<std::uint64_t, std::size_t> owners(loops.size() * 4, &entries);
    const auto absorbAt = [&](std::size_t i, std::size_t edge) {
        for (auto [entry, end] = owners.equal_range(std::rotl(keyOf(loops[i], edge), 32)); entry != end; ++entry) {
            Loop& other = loops[entry->second];
            if (!other.empty() && looksAlike(fragments[i], fragments[entry->second])) {
                if (Loop both = joined(loops[i], edge, other, points, fragments[i].face->plane.normal); !both.empty()) {
                    loops[i] = std::move(both);
                    other.clear();
                    return true;
                }
            }
        }
        return false;
    };
    for (std::size_t i = 0; i < loops.size(); ++i) {
        for (std::size_t edge = 0; edge < loops[i].size();) {
            edge = absorbAt(i, edge) ? 0 : edge + 1;
        }
        for (std::size_t edge = 0; edge < loops[i].size(); ++edge) {
            owners.emplace(keyOf(loops[i], edge), i);
        }
    }
}

/// Only fragments that are always drawn together can crack apart.
std::uint64_t groupOf(const Fragment& fragment) {
    if (isWorld(fragment.solid->role)) {
        return fragment.exterior ? 1 : 0;
    }
    return std::uint64_t{fragment.solid->entity} + 2;
}

Polygon withJunctions(const Loop& loop, const std::vector<glm::dvec3>& points, const BoxTree& corners,
                      const std::function<std::uint32_t(std::uint32_t)>& pointInGroup) {
    Loop all;
    std::vector<std::pair<double, std::uint32_t>> along;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const glm::dvec3& from = points[loop[i]];
        const glm::dvec3& to = points[loop[(i + 1) % loop.size()]];
        const glm::dvec3 direction = glm::normalize(to - from);
        along.clear();
        corners.forEachTouching(grown({glm::min(from, to), glm::max(from, to)}, 0.1F), [&](std::uint32_t corner) {
            if (const std::uint32_t point = pointInGroup(corner);
                point != kNone && std::ranges::count(loop, point) == 0) {
                const double reach = glm::dot(points[point] - from, direction);
                if (reach > 0 && reach < glm::distance(from, to) &&
                    glm::distance(from + direction * reach, points[point]) < kWeldDistance) {
                    along.emplace_back(reach, point);
                }
            }
        });
        std::ranges::sort(along);
        all.push_back(loop[i]);
        for (const auto& [reach, point] : along) {
            if (std::ranges::count(all, point) == 0) {
                all.push_back(point);
            }
        }
    }
    Polygon polygon(all.size());
    std::ranges::transform(all, polygon.begin(), [&](std::uint32_t point) { return points[point]; });
    return polygon;
}

} // namespace

std::vector<Fragment> stitch(std::vector<Fragment> fragments, ThreadPool& pool) {
    Welder welder(fragments.size() * 2);
    std::vector<Loop> loops(fragments.size());
    std::ranges::transform(fragments, loops.begin(),
                           [&](const Fragment& fragment) { return welder.weld(fragment.polygon); });
    joinNeighbours(fragments, loops, welder.points);

    std::vector<std::pair<std::uint64_t, std::uint32_t>> corners;
    for (std::size_t i = 0; i < loops.size(); ++i) {
        for (const std::uint32_t point : loops[i]) {
            corners.emplace_back(groupOf(fragments[i]), point);
        }
    }
    std::ranges::sort(corners);
    corners.erase(std::ranges::unique(corners).begin(), corners.end());
    std::vector<Box> boxes(corners.size());
    std::ranges::transform(corners, boxes.begin(),
                           [&](const auto& c) { return Box{welder.points[c.second], welder.points[c.second]}; });
    const BoxTree tree(boxes);

    pool.forEach(fragments.size(), [&](std::size_t i) {
        const std::uint64_t group = groupOf(fragments[i]);
        fragments[i].polygon = withJunctions(loops[i], welder.points, tree, [&](std::uint32_t corner) {
            return corners[corner].first == group ? corners[corner].second : kNone;
        });
    });
    std::erase_if(fragments, [](const Fragment& fragment) { return fragment.polygon.empty(); });
    return fragments;
}

// Cuts off the corner with the shortest chord, again and again. A chord must pass no other corner, or that would be
// a T-junction once more.
std::vector<std::uint32_t> triangulate(const Polygon& polygon, const glm::dvec3& normal) {
    Loop left(polygon.size());
    std::iota(left.begin(), left.end(), 0U);
    const auto at = [&](std::size_t i) { return left[i % left.size()]; };
    std::vector<std::uint32_t> triangles;
    while (left.size() >= 3) {
        std::pair<double, std::size_t> best{std::numeric_limits<double>::infinity(), 0};
        for (std::size_t i = 0; i < left.size(); ++i) {
            const glm::dvec3& before = polygon[at(i)];
            const glm::dvec3& after = polygon[at(i + 2)];
            const bool isCorner = bulge(before, polygon[at(i + 1)], after, normal) > kWeldDistance;
            const bool leavesArea = bulge(after, polygon[at(i + 3)], before, normal) > kWeldDistance;
            best = std::min(best, {glm::distance(before, after) + (isCorner && leavesArea ? 0 : 4 * kWorldLimit), i});
        }
        const std::size_t ear = best.second;
        triangles.insert(triangles.end(), {at(ear), at(ear + 1), at(ear + 2)});
        left.erase(left.begin() + static_cast<std::ptrdiff_t>((ear + 1) % left.size()));
    }
    return triangles;
}

} // namespace sconce::quake
