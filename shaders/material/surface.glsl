// A material at one point.

// What a mesh says at the point, in the scene's space. The vectors are on the front face and not normalised.
struct Geometry {
    vec3 normal;
    vec4 tangent;
    vec4 uvs;
    vec4 color;
    // -1 when the back is seen.
    float side;
};

struct Surface {
    vec3 baseColor;
    float alpha;
    vec3 emissive;
    float occlusion;
    vec3 normal;
    // The mesh's own, before any normal map.
    vec3 smoothNormal;
    float metallic;
    float roughness;

    // The dielectric's reflectance, seen straight on and at a grazing angle.
    vec3 f0;
    float f90;
    float ior;

    float clearcoat;
    float clearcoatRoughness;
    vec3 clearcoatNormal;
    vec3 sheenColor;
    float sheenRoughness;
    float transmission;
    float diffuseTransmission;
    vec3 diffuseTransmissionColor;
    // In the mesh's units.
    float thickness;
    float iridescence;
    float iridescenceIor;
    float iridescenceThickness;
    float anisotropy;
    // Along which the surface is rougher.
    vec3 anisotropyTangent;
};
