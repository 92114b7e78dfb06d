#include "base/text.hpp"
#include "gpu/graph/graph.hpp"

#include <algorithm>
#include <map>

namespace sconce::gpu {

// Neighbouring passes of one name are one box, as they are one line of the frame's times.
std::string Graph::describe() const {
    std::string text = "flowchart TD\n";
    std::string_view lastName;
    int box = 0;
    std::vector<int> lastWriter(resources_.size());
    std::map<std::pair<int, int>, std::vector<std::string>> arrows;
    const auto addArrow = [&](Target target) {
        const int from = lastWriter[target.number_ - 1];
        if (std::string name = specOf(target).name; from != box && std::ranges::count(arrows[{box, from}], name) == 0) {
            arrows[{box, from}].push_back(std::move(name));
        }
    };

    for (const Node& node : nodes_) {
        if (!node.runs) {
            continue;
        }
        if (std::exchange(lastName, node.spec.name) != node.spec.name) {
            text += fmt::format("  p{}[{}]\n", ++box, node.spec.name);
        }
        std::ranges::for_each(node.spec.reads, addArrow);
        node.forEachOutput([&](Target target, Load load) {
            if (load == Load::Keep) {
                addArrow(target);
            }
            lastWriter[target.number_ - 1] = box;
        });
    }
    for (const auto& [ends, names] : arrows) {
        text += fmt::format("  p{} -- {} --> p{}\n", ends.second, join(names), ends.first);
    }
    return text;
}

} // namespace sconce::gpu
