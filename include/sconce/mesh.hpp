#pragma once

#include <sconce/export.h>
#include <sconce/material.hpp>
#include <sconce/math.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace sconce {

struct Vertex {
    Vec3 position;
    Vec3 normal;  ///< Zero on points and lines that are not to be lit.
    Vec2 uv0;     ///< (0, 0) is an image's top left.
    Vec4 tangent; ///< The bitangent is cross(normal, xyz) * w. Zero when the material needs none.
    Vec2 uv1;
};

enum class Topology : std::uint8_t { Triangles, Lines, Points };

/// One joint's pull on one vertex.
struct Influence {
    std::uint32_t joint = 0; ///< Into Skin::joints, or on a node without a skin into Placement::partTransforms.
    float weight = 0;
};

/// What a morph target adds to one vertex at full weight.
struct MorphDelta {
    Vec3 position;
    Vec3 normal;
    Vec3 tangent;
};

/// The same for what it is painted with.
struct PaintDelta {
    Vec4 color;
    Vec2 uv0;
    Vec2 uv1;
};

/// Geometry with one material. Each optional array is empty or has its entries for every vertex in turn.
struct Primitive {
    Topology topology = Topology::Triangles;
    std::vector<Vertex> vertices;
    /// Three a triangle, anticlockwise from the front; two a line; one a point.
    std::vector<std::uint32_t> indices;
    /// Into SceneData::materials, or kNone for glTF's default material.
    std::uint32_t material = kNone;

    /// Linear; they multiply the base colour.
    std::vector<Vec4> colors;
    /// The same number for each vertex, with weights that sum to 1.
    std::vector<Influence> influences;
    /// For each target, a delta for each vertex.
    std::vector<std::vector<MorphDelta>> morphTargets;
    /// Empty, or one for each of those. Colours change only where the primitive has some.
    std::vector<std::vector<PaintDelta>> paintTargets;
};

struct Mesh {
    std::string name;
    std::vector<Primitive> primitives;
};

/// Gives each triangle vertices of its own with the triangle's normal, in each morph target too.
SCONCE_API void generateFlatNormals(Primitive& primitive);

/// Gives triangles MikkTSpace tangents for one UV set, splitting a vertex whose corners disagree. Needs normals.
SCONCE_API void generateTangents(Primitive& primitive, std::uint32_t uvSet = 0);

} // namespace sconce
