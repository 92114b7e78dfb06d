#include "quake/light/bake/seams.hpp"

#include "base/disk_cache.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

struct SharedLuxel {
    std::uint64_t place;
    std::uint32_t surface;
    std::uint32_t cell;

    auto operator<=>(const SharedLuxel&) const = default;
};

/// Off the halves of a unit that luxels tend to lie on, so that rounding does not part two.
std::uint64_t placeKey(const Luxel& luxel) {
    return hashBytes(bytesOfValue(std::array{glm::ivec3(glm::floor(luxel.position + 0.27F)),
                                             glm::ivec3(glm::floor(luxel.normal * 8.0F + 0.27F))}));
}

void average(std::span<SurfaceLight> lights, std::span<const SharedLuxel> together) {
    for (const auto& [style, unused] : lights[together.front().surface].bounced) {
        glm::vec4 sum(0);
        for (const bool summed : {false, true}) {
            for (const SharedLuxel& luxel : together) {
                const auto found = lights[luxel.surface].bounced.find(style);
                if (found != lights[luxel.surface].bounced.end() && summed) {
                    found->second.set(luxel.cell, glm::vec3(sum) / sum.w);
                } else if (found != lights[luxel.surface].bounced.end()) {
                    sum += glm::vec4(found->second[luxel.cell], 1);
                }
            }
        }
    }
}

} // namespace

void hideSeams(std::span<SurfaceLight> lights) {
    std::vector<SharedLuxel> all;
    for (std::uint32_t surface = 0; surface < lights.size(); ++surface) {
        const std::vector<Luxel>& luxels = lights[surface].luxels.list;
        for (std::size_t i = 0; i < luxels.size() && !lights[surface].bounced.empty(); ++i) {
            all.push_back({placeKey(luxels[i]), surface, luxels[i].cell});
        }
    }
    std::ranges::sort(all);
    for (auto first = all.begin(); first != all.end();) {
        const auto end =
            std::find_if(first, all.end(), [&](const SharedLuxel& other) { return other.place != first->place; });
        if (end - first > 1) {
            average(lights, {first, end});
        }
        first = end;
    }
}

} // namespace sconce::quake
