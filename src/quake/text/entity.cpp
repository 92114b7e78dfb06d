#include "base/text.hpp"
#include "quake/text/map_file.hpp"

#include <algorithm>

namespace sconce::quake {

std::string_view Entity::text(std::string_view key) const {
    const auto found =
        std::ranges::find_if(keys.rbegin(), keys.rend(), [&](const auto& pair) { return pair.first == key; });
    return found == keys.rend() ? std::string_view() : trim(found->second);
}

std::vector<float> Entity::numbers(std::string_view key) const {
    constexpr double kLargest = 1e9;
    std::vector<float> values;
    for (const std::string_view word : split(text(key), " \t")) {
        const std::optional<double> value = parseNumber(word);
        if (!value) {
            break;
        }
        values.push_back(static_cast<float>(std::clamp(*value, -kLargest, kLargest)));
    }
    return values;
}

std::optional<float> Entity::number(std::string_view key) const {
    const std::vector<float> values = numbers(key);
    return values.empty() ? std::nullopt : std::optional(values.front());
}

std::optional<glm::vec3> Entity::vector(std::string_view key) const {
    std::vector<float> values = numbers(key);
    if (values.empty()) {
        return std::nullopt;
    }
    values.resize(3);
    return glm::vec3(values[0], values[1], values[2]);
}

int Entity::integer(std::string_view key) const {
    return static_cast<int>(number(key).value_or(0));
}

const Entity& MapFile::worldspawn() const {
    static const Entity none;
    const auto found = std::ranges::find(entities, "worldspawn", &Entity::classname);
    return found == entities.end() ? none : *found;
}

const Entity* MapFile::entityNamed(std::string_view name) const {
    if (name.empty()) {
        return nullptr;
    }
    const auto found = std::ranges::find(entities, name, [](const Entity& other) { return other.text("targetname"); });
    return found == entities.end() ? nullptr : &*found;
}

} // namespace sconce::quake
