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
        if (std::ranges::count(mapping.optionalIndices("variants", kNone), variant) > 0 &&
            mapping.optionalIndex("material", materialCount) != kNone) {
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

std::vector<PaintDelta> readPaintTarget(const Attributes& attributes, const Json& target, const UvSources& uvSources) {
    std::vector<PaintDelta> deltas(attributes.positions().size());
    const Elements<float> colors = attributes.morphDeltas(target, "COLOR_0");
    for (std::size_t i = 0; i < colors.size(); ++i) {
        deltas[i].color = {colors[i][0], colors[i][1], colors[i][2], colors.components == 4 ? colors[i][3] : 0};
    }
    for (const auto& [set, member] : {std::pair{uvSources[0], &PaintDelta::uv0}, {uvSources[1], &PaintDelta::uv1}}) {
        const Elements<float> uvs = attributes.morphDeltas(target, fmt::format("TEXCOORD_{}", set), {2});
        for (std::size_t i = 0; i < uvs.size(); ++i) {
            deltas[i].*member = {uvs[i][0], uvs[i][1]};
        }
    }
    return deltas;
}

/// Returns whether a vertex lacked a normal. Each such takes that of a triangle that it is in.
bool fillInNormals(Primitive& primitive) {
    bool filled = false;
    for (std::size_t first = 0; first < primitive.indices.size(); first += 3) {
        const auto corner = [&](std::size_t i) -> Vertex& { return primitive.vertices[primitive.indices[first + i]]; };
        const glm::vec3 start = toGlm(corner(0).position);
        const Vec3 normal = toApi(normalizeOr(
            glm::cross(toGlm(corner(1).position) - start, toGlm(corner(2).position) - start), glm::vec3(0)));
        for (std::size_t i = 0; i < 3 && normal != Vec3{}; ++i) {
            if (corner(i).normal == Vec3{}) {
                corner(i).normal = normal;
                filled = true;
            }
        }
    }
    return filled;
}

bool lacksTangent(const Vertex& vertex) {
    return glm::vec3(toGlm(vertex.tangent)) == glm::vec3(0);
}

/// Keeps the tangents that have a direction.
void fillInTangents(Primitive& primitive, std::uint32_t uvSet) {
    std::vector<Vertex> given;
    std::vector<std::uint32_t> indices;
    if (!std::ranges::all_of(primitive.vertices, lacksTangent)) {
        given = primitive.vertices;
        indices = primitive.indices;
    }
    generateTangents(primitive, uvSet);
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
        if (!lacksTangent(given[indices[corner]])) {
            primitive.vertices[primitive.indices[corner]].tangent = given[indices[corner]].tangent;
        }
    }
}

void completeNormalsAndTangents(const Json& attributes, const TextureUse* needsTangents, Primitive& primitive) {
    if (primitive.topology != Topology::Triangles) {
        return;
    }
    const auto lacksNormal = [](const Vertex& vertex) { return vertex.normal == Vec3{}; };
    if (std::ranges::all_of(primitive.vertices, lacksNormal)) {
        generateFlatNormals(primitive);
    } else if (std::ranges::any_of(primitive.vertices, lacksNormal) && fillInNormals(primitive)) {
        attributes.forgive("NORMAL", "has normals that are zero, so those of the triangles are used");
    }
    if (needsTangents &&
        std::ranges::any_of(primitive.indices, [&](std::uint32_t i) { return lacksTangent(primitive.vertices[i]); })) {
        if (primitive.vertices.front().tangent.w != 0) {
            attributes.forgive("TANGENT", "has tangents that are zero, so they are computed");
        }
        fillInTangents(primitive, needsTangents->uvSet);
    }
}

} // namespace

bool morphsPaint(const std::vector<Json>& targets) {
    return std::ranges::any_of(targets, [](const Json& target) {
        return std::ranges::any_of(
            target.keys(), [](std::string_view name) { return name == "COLOR_0" || name.starts_with("TEXCOORD_"); });
    });
}

Primitive readPrimitive(const Document& document, const Json& json, const Materials& materials, std::uint32_t variant) {
    Primitive primitive;
    if (!json.object("attributes").has("POSITION")) {
        document.warnings.note("{}: has no positions, so it is not drawn", json.place());
        return primitive;
    }
    const Attributes attributes(document, json);
    primitive.material = chooseMaterial(json, materials.list.size(), variant);
    const bool hasMaterial = primitive.material != kNone;
    readIndices(json, attributes, primitive);
    if (primitive.indices.empty()) {
        return primitive;
    }
    const UvSources uvSources = hasMaterial ? materials.uvSources[primitive.material] : UvSources{0, 1};
    readVertices(attributes, uvSources, primitive);
    readInfluences(attributes, primitive);
    const std::vector<Json> targets = json.objects("targets");
    const bool paints = morphsPaint(targets);
    for (const Json& target : targets) {
        primitive.morphTargets.push_back(readMorphTarget(attributes, target));
        if (paints) {
            primitive.paintTargets.push_back(readPaintTarget(attributes, target, uvSources));
        }
    }
    completeNormalsAndTangents(json.object("attributes"),
                               hasMaterial ? tangentTexture(materials.list[primitive.material]) : nullptr, primitive);
    return primitive;
}

} // namespace sconce::gltf
