#pragma once

#include "base/bytes.hpp"
#include "base/math.hpp"

#include <sconce/world.hpp>

#include <string>

// Pieces of .map files, in the map's own units.
namespace sconce::test {

/// `projection` is what follows the texture's name on each face.
std::string box(glm::vec3 low, glm::vec3 high, std::string_view texture = "wall",
                std::string_view projection = "0 0 0 1 1");
/// Six brushes, 16 units thick, around an empty box. They overlap at the edges.
std::string room(glm::vec3 low, glm::vec3 high, std::string_view ceiling = "wall");

/// `body` is further keys and brushes.
std::string entity(std::string_view classname, std::string_view body);
std::string key(std::string_view name, std::string_view value);
std::string pointEntity(std::string_view classname, glm::vec3 origin, std::string_view more = "");

struct WadTexture {
    std::string name;
    std::uint32_t width = 16;
    std::uint32_t height = 16;
    /// Repeated to fill the texture.
    Bytes indices{4};
};
/// With a palette, a WAD3.
Bytes wadOf(const std::vector<WadTexture>& textures, ByteView palette = {});

/// In square map units, of the triangles with that texture, or of all. The outside of a sealed level does not count.
double drawnArea(const World& world, std::string_view texture = "");

} // namespace sconce::test
