#include "gltf/meshes.hpp"

#include "base/huge_pages.hpp"
#include "base/math.hpp"
#include "gltf/attributes.hpp"
#include "scene/material_textures.hpp"
#include "scene/select_vertices.hpp"

#include <algorithm>

namespace sconce::gltf {
namespace {

enum class Mode : std::uint8_t { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

Vec3 vec3(std::span<const float> v) {
    return {v[0], v[1], v[2]};
}

/// Strips, loops and fans become lists, so that one draw can hold any number of them.
std::vector<std::uint32_t> toList(Mode mode, std::vector<std::uint32_t> indices) {
    std::vector<std::uint32_t> list;
    const std::size_t count = indices.size();
    if (mode == Mode::LineLoop || mode == Mode::LineStrip) {
        for (std::size_t i = 1; count > 1 && i < (mode == Mode::LineLoop ? count + 1 : count); ++i) {
            list.insert(list.end(), {indices[i - 1], indices[i % count]});
        }
    } else if (mode == Mode::TriangleStrip) {
        for (std::size_t i = 0; i + 2 < count; ++i) {
            list.insert(list.end(), {indices[i], indices[i + 1 + i % 2], indices[i + 2 - i % 2]});
        }
    } else if (mode == Mode::TriangleFan) {
        for (std::size_t i = 0; i + 2 < count; ++i) {
            list.insert(list.end(), {indices[i + 1], indices[i + 2], indices[0]});
        }
    } else {
        list = std::move(indices);
    }
    return list;
}

void readIndices(const Json& json, const Attributes& attributes, Primitive& primitive) {
    const auto mode = static_cast<Mode>(json.has("mode") ? json.index("mode", 7) : 4);
    if (mode < Mode::Triangles) {
        primitive.topology = mode == Mode::Points ? Topology::Points : Topology::Lines;
    }
    primitive.indices = toList(attributes.compressed() ? Mode::Triangles : mode, attributes.indices());
    primitive.indices.resize(primitive.indices.size() -
                             primitive.indices.size() % indicesPerElement(primitive.topology));
}

std::uint32_t chooseMaterial(const Json& json, std::size_t materialCount, std::uint32_t variant) {
    for (const Json& mapping : json.extension("KHR_materials_variants").objects("mappings")) {
        if (std::ranges::count(mapping.indices("variants", kNone), variant) > 0) {
            return mapping.index("material", materialCount);
        }
    }
    return json.optionalIndex("material", materialCount);
}

void readVertices(const Attributes& attributes, const UvSources& uvSources, Primitive& primitive) {
    const Elements<float> normals = attributes.floats("NORMAL", {3});
    const Elements<float> tangents = attributes.floats("TANGENT", {4});
    const Elements<float> uv0 = attributes.floats(fmt::format("TEXCOORD_{}", uvSources[0]), {2});
    const Elements<float> uv1 = attributes.floats(fmt::format("TEXCOORD_{}", uvSources[1]), {2});
    resizeLarge(primitive.vertices, attributes.positions().size());
    for (std::size_t i = 0; i < primitive.vertices.size(); ++i) {
        Vertex& vertex = primitive.vertices[i];
        vertex.position = vec3(attributes.positions()[i]);
        vertex.normal = normals.empty() ? Vec3{} : vec3(normals[i]);
        vertex.uv0 = uv0.empty() ? Vec2{} : Vec2{uv0[i][0], uv0[i][1]};
        vertex.uv1 = uv1.empty() ? Vec2{} : Vec2{uv1[i][0], uv1[i][1]};
        // glTF says to ignore tangents that come without normals.
        if (!tangents.empty() && !normals.empty()) {
            vertex.tangent = {tangents[i][0], tangents[i][1], tangents[i][2], tangents[i][3] < 0 ? -1.0F : 1.0F};
        }
    }
    const Elements<float> colors = attributes.floats("COLOR_0", {3, 4});
    for (std::size_t i = 0; i < colors.size(); ++i) {
        primitive.colors.push_back(
            {colors[i][0], colors[i][1], colors[i][2], colors.components == 4 ? colors[i][3] : 1});
    }
}

void readInfluences(const Attributes& attributes, Primitive& primitive) {
    std::size_t sets = 0;
    while (attributes.has(fmt::format("JOINTS_{}", sets)) && attributes.has(fmt::format("WEIGHTS_{}", sets))) {
        ++sets;
    }
    const std::size_t perVertex = sets * 4;
    primitive.influences.resize(primitive.vertices.size() * perVertex);
    for (std::size_t set = 0; set < sets; ++set) {
        const Elements<std::uint32_t> joints = attributes.joints(fmt::format("JOINTS_{}", set));
        const Elements<float> weights = attributes.floats(fmt::format("WEIGHTS_{}", set), {4});
        for (std::size_t i = 0; i < weights.values.size(); ++i) {
            // A joint without weight may be any number, so it is dropped.
            if (weights.values[i] > 0) {
                primitive.influences[i / 4 * perVertex + set * 4 + i % 4] = {joints.values[i], weights.values[i]};
            }
        }
    }
    // Quantised weights seldom sum to exactly 1, and the shortfall would pull the vertex to the origin.
    for (std::size_t first = 0; first < primitive.influences.size(); first += perVertex) {
        const std::span<Influence> influences(&primitive.influences[first], perVertex);
        float sum = 0;
        for (const Influence& influence : influences) {
            sum += influence.weight;
        }
        for (Influence& influence : influences) {
            influence.weight = sum > 0 ? influence.weight / sum : 1 / static_cast<float>(perVertex);
        }
    }
}

std::vector<MorphDelta> readMorphTarget(const Attributes& attributes, const Json& target) {
    std::vector<MorphDelta> deltas(attributes.positions().size());
    for (const auto& [name, member] : {std::pair{"POSITION", &MorphDelta::position},
                                       {"NORMAL", &MorphDelta::normal},
                                       {"TANGENT", &MorphDelta::tangent}}) {
        const Elements<float> values = attributes.morphDeltas(target, name);
        for (std::size_t i = 0; i < values.size(); ++i) {
            deltas[i].*member = vec3(values[i]);
        }
    }
    return deltas;
}

} // namespace

Primitive readPrimitive(const Document& document, const Json& json, const Materials& materials, std::uint32_t variant) {
    Primitive primitive;
    if (!json.object("attributes").has("POSITION")) {
        document.warnings.add("{}: has no positions, so it is not drawn", json.place());
        return primitive;
    }
    const Attributes attributes(document, json);
    primitive.material = chooseMaterial(json, materials.list.size(), variant);
    const bool hasMaterial = primitive.material != kNone;
    readIndices(json, attributes, primitive);
    if (primitive.indices.empty()) {
        return primitive;
    }
    readVertices(attributes, hasMaterial ? materials.uvSources[primitive.material] : UvSources{0, 1}, primitive);
    readInfluences(attributes, primitive);
    for (const Json& target : json.objects("targets")) {
        primitive.morphTargets.push_back(readMorphTarget(attributes, target));
        if (target.has("COLOR_0") || target.has("TEXCOORD_0") || target.has("TEXCOORD_1")) {
            document.warnings.add("morph targets move positions, normals and tangents, but not colours or UVs");
        }
    }

    if (std::ranges::all_of(primitive.vertices, [](const Vertex& vertex) { return vertex.normal == Vec3{}; })) {
        generateFlatNormals(primitive);
    }
    const TextureUse* needsTangents = hasMaterial ? tangentTexture(materials.list[primitive.material]) : nullptr;
    if (needsTangents && primitive.vertices.front().tangent.w == 0) {
        generateTangents(primitive, needsTangents->uvSet);
    }
    return primitive;
}

} // namespace sconce::gltf
