#include "quake/light/keys/keys.hpp"

#include "base/text.hpp"
#include "quake/space.hpp"

#include <algorithm>

namespace sconce::quake {

std::string_view Keys::find(Names names) const {
    const auto found = std::ranges::find_if(entity_.keys.rbegin(), entity_.keys.rend(), [&](const auto& pair) {
        const std::string_view bare = std::string_view(pair.first).substr(pair.first.starts_with('_') ? 1 : 0);
        return std::ranges::count(names, bare) > 0 && !trim(pair.second).empty();
    });
    return found == entity_.keys.rend() ? std::string_view() : found->first;
}

std::vector<float> Keys::numbers(Names names) const {
    const std::string_view key = find(names);
    return key.empty() ? std::vector<float>() : entity_.numbers(key);
}

std::optional<float> Keys::number(Names names) const {
    const std::vector<float> values = numbers(names);
    return values.empty() ? std::nullopt : std::optional(values.front());
}

float Keys::number(Names names, float fallback, float least, float most) const {
    return std::clamp(number(names).value_or(fallback), least, most);
}

int Keys::integer(Names names, int fallback) const {
    const std::optional<float> value = number(names);
    return value ? static_cast<int>(*value) : fallback;
}

std::optional<bool> Keys::flag(Names names) const {
    return number(names) ? std::optional(integer(names) != 0 && integer(names) != -1) : std::nullopt;
}

std::optional<glm::vec3> Keys::vector(Names names) const {
    return has(names) ? entity_.vector(find(names)) : std::nullopt;
}

std::optional<glm::vec3> Keys::color(Names names) const {
    const std::optional<glm::vec3> written = vector(names);
    return written ? std::optional(unitColor(*written)) : std::nullopt;
}

std::optional<glm::vec3> Keys::direction(Names names) const {
    const std::optional<glm::vec3> angles = vector(names);
    return angles ? std::optional(directionOf(angles->x, angles->y)) : std::nullopt;
}

glm::vec3 unitColor(const glm::vec3& written) {
    const glm::vec3 color = glm::max(written, 0.0F);
    return largest(color) > 1 ? color / 255.0F : color;
}

std::uint32_t textureNamed(const MapFile& map, std::string_view name) {
    const auto found = name.empty() ? map.textures.end() : std::ranges::find(map.textures, toLower(name));
    return found == map.textures.end() ? kNone : static_cast<std::uint32_t>(found - map.textures.begin());
}

} // namespace sconce::quake
