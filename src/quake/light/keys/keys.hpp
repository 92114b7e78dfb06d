#pragma once

#include "quake/text/map_file.hpp"

#include <initializer_list>

namespace sconce::quake {

/// An entity's keys as a light compiler reads them: under any of their spellings, each with or without a leading
/// underscore. The last one that has a value counts.
class Keys {
public:
    using Names = std::initializer_list<std::string_view>;

    /// The entity must outlive it.
    explicit Keys(const Entity& entity) : entity_(entity) {}

    const Entity& entity() const { return entity_; }

    bool has(Names names) const { return !find(names).empty(); }
    std::string_view text(Names names) const { return has(names) ? entity_.text(find(names)) : std::string_view(); }
    std::vector<float> numbers(Names names) const;
    std::optional<float> number(Names names) const;
    /// Kept within a range.
    float number(Names names, float fallback, float least, float most) const;
    int integer(Names names, int fallback = 0) const;
    /// Both 0 and -1 say no.
    std::optional<bool> flag(Names names) const;
    bool isOn(Names names) const { return flag(names).value_or(false); }
    std::optional<glm::vec3> vector(Names names) const;
    /// Written from 0 to 1 or from 0 to 255.
    std::optional<glm::vec3> color(Names names) const;
    /// Written as yaw and pitch.
    std::optional<glm::vec3> direction(Names names) const;

private:
    /// The key as it is spelled, or nothing.
    std::string_view find(Names names) const;

    const Entity& entity_;
};

/// From 0 to 1, of a colour that is written from 0 to 1 or from 0 to 255.
glm::vec3 unitColor(const glm::vec3& written);

/// Into MapFile::textures, or kNone.
std::uint32_t textureNamed(const MapFile& map, std::string_view name);

} // namespace sconce::quake
