// Reads a triangle from the geometry heap, where the rasteriser reads it too.

#include "shared/microfacet.h"
#include "material/surface.glsl"

uvec2 materialAddress;
#define material Materials(materialAddress).first

// A pixel's samples filter the textures between them.
vec4 sampleAt(uint reference, vec2 uv) { return textureLod(VARYING_TEXTURE(reference), uv, 0); }

#include "material/read_surface.glsl"

struct Triangle {
    Floats vertices;
    // The first word of each corner.
    uvec3 corners;
};

Triangle triangleOf(uint geometry, uint primitive) {
    uvec3 places = 3 * Words(geometryAt(geometry).order).at[primitive] + uvec3(0, 1, 2);
    Words indices = Words(geometryAt(geometry).indices);
    uint isShort = uint((geometryAt(geometry).flags & kShortIndices) != 0);
    uvec3 words = uvec3(indices.at[places.x >> isShort], indices.at[places.y >> isShort], indices.at[places.z >> isShort]);
    return Triangle(Floats(geometryAt(geometry).vertices), (isShort != 0 ? words >> 16 * (places & 1) & 0xFFFF : words) * geometryAt(geometry).stride);
}

vec3 cornerValues(Triangle t, uint word) { return vec3(t.vertices.at[t.corners.x + word], t.vertices.at[t.corners.y + word], t.vertices.at[t.corners.z + word]); }
vec2 blend2(Triangle t, uint word, vec3 weights) { return vec2(dot(cornerValues(t, word), weights), dot(cornerValues(t, word + 1), weights)); }
vec4 blend4(Triangle t, uint word, vec3 weights) { return vec4(blend2(t, word, weights), blend2(t, word + 2, weights)); }
// A column for each corner.
mat3 corners3(Triangle t, uint word) { return transpose(mat3(cornerValues(t, word), cornerValues(t, word + 1), cornerValues(t, word + 2))); }

// A Vertex and a WorldVertex start alike.
const uint kPositionWord = 0;
const uint kNormalWord = 3;
const uint kUv0Word = 6;
const uint kTangentWord = 8;
const uint kWorldTextureWord = 8;
const uint kUv1Word = 12;
const uint kColorWord = 14;

vec3 weightsOf(vec2 barycentrics) { return vec3(1 - barycentrics.x - barycentrics.y, barycentrics); }

bool isWorld(uint flags) { return has(kTracesWorld) && (!has(kTracesModels) || (flags & kWorldSurface) != 0); }

// What textures need. A world's texture is in the third of the uvs.
Geometry paintAt(Triangle t, uint flags, vec3 weights) {
    Geometry geometry = Geometry(vec3(0), vec4(0), vec4(blend2(t, kUv0Word, weights), 0, 0), vec4(1), 1);
    if (isWorld(flags)) {
        geometry.uvs.z = Words(uvec2(t.vertices)).at[t.corners.x + kWorldTextureWord];
        return geometry;
    }
    if (has(kMappedUvs)) {
        geometry.uvs.zw = blend2(t, kUv1Word, weights);
    }
    if ((flags & kVertexColors) != 0) {
        geometry.color = blend4(t, kColorWord, weights);
    }
    return geometry;
}

// A point of a triangle, in the frame's space.
struct Spot {
    vec3 position;
    // More than the error in that, which grows with the numbers that made it.
    float clearance;
    // Of the front, at unit length.
    vec3 facing;
    float area;
};

Spot spotOn(Triangle t, mat3x4 rows, vec3 weights) {
    mat3 own = corners3(t, kPositionWord);
    mat3 axes = transpose(mat3(rows));
    vec3 first = axes * (own[1] - own[0]);
    vec3 second = axes * (own[2] - own[0]);
    float size = max(largest(max(abs(first), abs(second))), 1e-30);
    vec3 across = cross(first / size, second / size) * (determinant(axes / max(largest(abs(axes[0]) + abs(axes[1])), 1e-30)) < 0 ? -1 : 1);
    float twice = max(length(across), 1e-18);
    vec3 facing = across / twice;

    mat3x4 sizes = mat3x4(abs(rows[0]), abs(rows[1]), abs(rows[2]));
    vec3 bound = vec4(max(abs(own[0]), max(abs(own[1]), abs(own[2]))), 1) * sizes;
    const float kRoundings = 1e-6;
    return Spot(vec4(own * weights, 1) * rows, kRoundings * (dot(bound, abs(facing)) + 0.25 * largest(bound)), facing, twice * size * size / 2);
}

vec3 emissionAt(Geometry geometry) { return material.emissive * texel(material.emissiveTexture, geometry).rgb; }
