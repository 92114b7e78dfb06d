#include "meshfile/elements.hpp"

#include "base/huge_pages.hpp"
#include "meshfile/triangulate.hpp"
#include "scene/material_textures.hpp"
#include "scene/select_vertices.hpp"

#include <meshoptimizer.h>

#include <numeric>

namespace sconce::meshfile {
namespace {

void reserveElements(const Soup& soup, const Reading& reading, Elements& elements) {
    std::array<std::size_t, 3> counts{};
    std::size_t longest = 0;
    for (const Shape& shape : soup.shapes) {
        const Topology topology = soup.parts[shape.part].topology;
        counts[static_cast<std::size_t>(topology)] += shape.cornerCount + 1 - indicesPerElement(topology);
        longest = std::max<std::size_t>(longest, topology == Topology::Triangles ? shape.cornerCount : 0);
    }
    reading.allowance.checkDrawn(static_cast<double>(soup.parts.size()),
                                 static_cast<double>(counts[0] + counts[1] + counts[2]));
    // For the triangulator's lists.
    reading.allowance.spend(64 * static_cast<double>(longest));
    for (const Topology topology : {Topology::Triangles, Topology::Lines, Topology::Points}) {
        reading.reserve(elements.of(topology),
                        counts[static_cast<std::size_t>(topology)] * indicesPerElement(topology));
    }
    reading.reserve(elements.smoothing, counts[static_cast<std::size_t>(Topology::Triangles)]);
    elements.ranges.resize(soup.parts.size());
}

/// Fills in the indices, and returns the corner that each vertex is made from.
std::vector<Corner> mergeCorners(std::span<const Corner> corners, std::vector<std::uint32_t>& indices,
                                 const Reading& reading) {
    // For the hash table.
    reading.allowance.spend(static_cast<double>(corners.size()) * 8);
    std::vector<Corner> distinct;
    const std::size_t count = meshopt_generateVertexRemap(indices.data(), nullptr, corners.size(), corners.data(),
                                                          corners.size(), sizeof(Corner));
    reading.reserve(distinct, count);
    distinct.resize(count);
    meshopt_remapVertexBuffer(distinct.data(), corners.data(), corners.size(), sizeof(Corner), indices.data());
    return distinct;
}

bool hasColors(const Soup& soup, std::span<const Corner> corners) {
    return !soup.positionColors.empty() ||
           std::ranges::any_of(corners, [](const Corner& c) { return c.faceColor != kNone; });
}

} // namespace

Elements separate(Soup& soup, std::span<const glm::vec3> positions, const Reading& reading) {
    Elements elements;
    reserveElements(soup, reading, elements);
    if (!std::ranges::is_sorted(soup.shapes, {}, &Shape::part)) {
        std::ranges::sort(soup.shapes, {}, [](const Shape& shape) { return std::pair(shape.part, shape.firstCorner); });
    }
    bool dropped = false;
    const auto usable = [&](std::span<const Corner> corners) {
        const bool all =
            std::ranges::all_of(corners, [&](const Corner& c) { return isUsable(soup.positions[c.position]); });
        dropped = dropped || !all;
        return all;
    };
    Triangulator triangulator(positions);
    for (const Shape& shape : soup.shapes) {
        const Topology topology = soup.parts[shape.part].topology;
        const std::span<const Corner> corners(&soup.corners[shape.firstCorner], shape.cornerCount);
        std::vector<Corner>& list = elements.of(topology);
        auto& [first, count] = elements.ranges[shape.part];
        first = count == 0 ? list.size() : first;
        if (topology != Topology::Triangles) {
            for (std::size_t i = 0, size = indicesPerElement(topology); i + size <= corners.size(); ++i) {
                if (const std::span<const Corner> element = corners.subspan(i, size); usable(element)) {
                    list.insert(list.end(), element.begin(), element.end());
                }
            }
        } else if (usable(corners)) {
            triangulator.cut(corners, list);
            elements.smoothing.resize(list.size() / 3, shape.smoothing);
        }
        count = list.size() - first;
    }
    if (dropped) {
        reading.warnings.add("some positions are not finite numbers, so what uses them is left out");
    }
    if (triangulator.gaveUp()) {
        reading.warnings.note(
            "its concave polygons are too intricate, so some are drawn as if convex; export it as triangles");
    }
    return elements;
}

Primitive makePrimitive(const Soup& soup, const Part& part, std::span<const Corner> corners,
                        std::span<const glm::vec3> positions, const Material* material, const Reading& reading) {
    Primitive primitive{.topology = part.topology, .material = part.surface};
    reading.reserve(primitive.indices, corners.size());
    primitive.indices.resize(corners.size());
    std::vector<Corner> distinct;
    if (soup.sharesPositions) {
        corners = distinct = mergeCorners(corners, primitive.indices, reading);
    } else {
        std::iota(primitive.indices.begin(), primitive.indices.end(), 0U);
    }
    // A scan that has both holds the same photographs twice.
    const bool colored = hasColors(soup, corners) && (material == nullptr || !material->baseColorTexture);
    // A scanned point's colour has its light in it already.
    const bool lit = part.topology == Topology::Triangles || !colored;
    reading.reserve(primitive.colors, colored ? corners.size() : 0);
    reading.reserve(primitive.vertices, corners.size());
    preferHugePages(primitive.vertices.data(), corners.size() * sizeof(Vertex));
    for (const Corner& corner : corners) {
        Vertex& vertex = primitive.vertices.emplace_back(Vertex{toApi(positions[corner.position])});
        vertex.normal = lit && corner.normal != kNone ? toApi(soup.normals[corner.normal]) : Vec3{};
        vertex.uv0 = corner.uv == kNone ? Vec2{} : Vec2{soup.uvs[corner.uv].x, 1 - soup.uvs[corner.uv].y};
        if (colored) {
            const glm::vec3 ofFace =
                corner.faceColor == kNone ? glm::vec3(kUncolored) : soup.faceColors[corner.faceColor];
            primitive.colors.push_back(
                toApi(glm::vec4(soup.positionColors.empty() ? ofFace : soup.positionColors[corner.position], 1)));
        }
    }
    if (material != nullptr && tangentTexture(*material) != nullptr && part.topology == Topology::Triangles) {
        reading.allowance.spend(2 * sizeof(Vertex) * static_cast<double>(primitive.indices.size()));
        generateTangents(primitive);
    }
    return primitive;
}

} // namespace sconce::meshfile
