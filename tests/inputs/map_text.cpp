#include "inputs/map_text.hpp"

#include "quake/space.hpp"

namespace sconce::test {

std::string box(glm::vec3 low, glm::vec3 high, std::string_view texture, std::string_view projection) {
    std::string text = "{\n";
    for (int face = 0; face < 6; ++face) {
        std::array<glm::vec3, 3> points{};
        points.fill(face < 3 ? high : low);
        points[face < 3 ? 0 : 2][(face + 1) % 3] += 64;
        points[face < 3 ? 2 : 0][(face + 2) % 3] += 64;
        for (const glm::vec3& p : points) {
            text += fmt::format("( {} {} {} ) ", p.x, p.y, p.z);
        }
        text += fmt::format("{} {}\n", texture, projection);
    }
    return text + "}\n";
}

std::string room(glm::vec3 low, glm::vec3 high, std::string_view ceiling) {
    std::string text;
    for (int wall = 0; wall < 6; ++wall) {
        glm::vec3 from = low - 16.0F;
        glm::vec3 to = high + 16.0F;
        (wall < 3 ? from : to)[wall % 3] = (wall < 3 ? high : low)[wall % 3];
        text += box(from, to, wall == 2 ? ceiling : "wall");
    }
    return text;
}

std::string key(std::string_view name, std::string_view value) {
    return fmt::format("\"{}\" \"{}\"\n", name, value);
}

std::string entity(std::string_view classname, std::string_view body) {
    return fmt::format("{{\n{}{}}}\n", key("classname", classname), body);
}

std::string pointEntity(std::string_view classname, glm::vec3 origin, std::string_view more) {
    return entity(classname, key("origin", fmt::format("{} {} {}", origin.x, origin.y, origin.z)) + std::string(more));
}

Bytes wadOf(const std::vector<WadTexture>& textures, ByteView palette) {
    Bytes lumps;
    Bytes directory;
    for (const WadTexture& texture : textures) {
        std::string name = texture.name;
        name.resize(16);
        const std::uint32_t start = 12 + count32(lumps);
        const std::uint32_t size = texture.width * texture.height;
        append(lumps, bytesOf(name));
        append(lumps, bytesOf(std::array{texture.width, texture.height, 40U, 40 + size, 40 + size * 5 / 4,
                                         40 + size * 21 / 16}));
        for (std::uint32_t i = 0; i < size * 85 / 64; ++i) {
            lumps.push_back(texture.indices[i % texture.indices.size()]);
        }
        append(lumps, palette.empty() ? Bytes{} : Bytes{0, 1});
        append(lumps, palette);
        const std::uint32_t length = 12 + count32(lumps) - start;
        append(directory, bytesOf(std::array{start, length, length, palette.empty() ? 0x44U : 0x43U}));
        append(directory, bytesOf(name));
    }
    Bytes file;
    append(file, bytesOf(std::string_view(palette.empty() ? "WAD2" : "WAD3")));
    append(file, bytesOf(std::array{count32(textures), 12 + count32(lumps)}));
    append(file, lumps);
    append(file, directory);
    return file;
}

double drawnArea(const World& world, std::string_view texture) {
    double area = 0;
    for (const WorldPart& part : world.parts) {
        for (std::uint32_t i = part.firstIndex; i < part.firstIndex + part.indexCount && !part.exterior; i += 3) {
            const auto corner = [&](std::uint32_t k) {
                return glm::dvec3(quake::toMapPoint(toGlm(world.vertices[world.indices[i + k]].position)));
            };
            if (texture.empty() || world.textures[world.vertices[world.indices[i]].texture].name == texture) {
                area += glm::length(glm::cross(corner(1) - corner(0), corner(2) - corner(0))) / 2;
            }
        }
    }
    return area;
}

} // namespace sconce::test
