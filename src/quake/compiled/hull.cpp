#include "quake/compiled/hull.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// No sound tree needs this many, and a damaged one may go round in circles.
constexpr int kLongestWalk = 4096;

} // namespace

bool Hulls::isLiquidAt(std::int32_t root, const glm::dvec3& point) const {
    constexpr std::int32_t kWater = -3;
    constexpr std::int32_t kLava = -5;
    // Half-Life's currents.
    constexpr std::int32_t kFirstCurrent = -9;
    constexpr std::int32_t kLastCurrent = -14;
    std::int32_t at = root;
    for (int step = 0; at >= 0 && step < kLongestWalk; ++step) {
        at = nodes[at].children[nodes[at].plane.distanceTo(point) >= 0 ? 0 : 1];
    }
    return (at <= kWater && at >= kLava) || (at <= kFirstCurrent && at >= kLastCurrent);
}

std::optional<Hulls::Entry> Hulls::firstSolid(std::int32_t root, const glm::dvec3& from, const glm::dvec3& to) const {
    constexpr double kTouching = 1e-6;
    struct Stretch {
        std::int32_t node;
        glm::dvec3 start;
        glm::dvec3 end;
        Entry entry;
    };
    // The part of the line that is being followed, and those after it, the nearest last.
    Stretch now{root, from, to};
    std::vector<Stretch> later;
    for (int step = 0; step < kLongestWalk; ++step) {
        if (now.node == kSolid) {
            return now.entry;
        }
        if (now.node < 0) {
            if (later.empty()) {
                break;
            }
            now = later.back();
            later.pop_back();
            continue;
        }
        const Node& node = nodes[now.node];
        const double before = node.plane.distanceTo(now.start) + kTouching;
        const double after = node.plane.distanceTo(now.end) + kTouching;
        const std::size_t side = before >= 0 ? 0 : 1;
        if ((before >= 0) != (after >= 0)) {
            const glm::dvec3 crossing = glm::mix(now.start, now.end, before / (before - after));
            later.push_back(
                {node.children[1 - side], crossing, now.end, {side == 0 ? node.plane : node.plane.flipped()}});
            now.end = crossing;
        }
        now.node = node.children[side];
    }
    return std::nullopt;
}

} // namespace sconce::quake
