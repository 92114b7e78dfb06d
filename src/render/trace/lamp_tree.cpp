#include "render/trace/lamp_tree.hpp"

#include "base/box_tree.hpp"
#include "base/bytes.hpp"
#include "render/lights/light_data.hpp"

#include <algorithm>

namespace sconce::render {
namespace {

static_assert(std::tuple_size_v<decltype(WorldLamp::falloff)> == shader::kFalloffSteps);

shader::LampNode leafOf(const LampTree& tree, std::uint32_t index) {
    const shader::LightData& lamp = tree.lamps[index];
    const glm::vec3 place = lamp.isDirectional != 0 ? -lamp.direction : lamp.position;
    const float strength = std::max({lamp.intensity.r, lamp.intensity.g, lamp.intensity.b, 0.0F});
    shader::LampNode leaf{.low = place,
                          .reach = rangeOf(lamp) > 0 ? rangeOf(lamp) : 1e30F,
                          .high = place,
                          .child = shader::kLeafBit | index};
    if (lamp.falloff != 0) {
        // What it gives a quarter of the way out says more than its peak does.
        const std::span table = std::span(tree.falloffs).subspan(lamp.falloff, shader::kFalloffSteps);
        leaf.lux = strength * std::max(2 * table[table.size() / 2], std::ranges::max(table) / 8);
    } else {
        (lamp.isDirectional != 0 ? leaf.lux : leaf.candela) = strength;
    }
    return leaf;
}

void fillNode(LampTree& tree, std::uint32_t node, std::span<const Box> places, std::span<std::uint32_t> items) {
    if (items.size() == 1) {
        tree.nodes[node] = leafOf(tree, items.front());
        return;
    }
    const std::uint32_t child = count32(tree.nodes);
    tree.nodes.resize(child + 2);
    splitAtMedian(places, items);
    fillNode(tree, child, places, items.first(items.size() / 2));
    fillNode(tree, child + 1, places, items.subspan(items.size() / 2));
    const shader::LampNode& a = tree.nodes[child];
    const shader::LampNode& b = tree.nodes[child + 1];
    tree.nodes[node] = {glm::min(a.low, b.low),   std::max(a.reach, b.reach),
                        glm::max(a.high, b.high), child,
                        a.candela + b.candela,    a.lux + b.lux};
}

} // namespace

void LampTree::add(const WorldLamp& lamp, const glm::mat4& transform) {
    shader::LightData& added = lamps.emplace_back(movedLight(packLight(lamp.light), transform));
    if (rangeOf(added) > 0) {
        added.falloff = count32(falloffs);
        falloffs.insert(falloffs.end(), lamp.falloff.begin(), lamp.falloff.end());
    }
}

void LampTree::build() {
    std::vector<Box> places;
    std::array<std::vector<std::uint32_t>, 2> kinds;
    for (std::uint32_t i = 0; i < lamps.size(); ++i) {
        places.push_back({leafOf(*this, i).low, leafOf(*this, i).low});
        kinds.at(lamps[i].isDirectional).push_back(i);
    }
    for (const auto& [root, items] : {std::tie(lampRoot, kinds[0]), std::tie(sunRoot, kinds[1])}) {
        if (!items.empty()) {
            root = count32(nodes);
            nodes.emplace_back();
            fillNode(*this, root, places, items);
        }
    }
}

} // namespace sconce::render
