#include "render/scene/sketch.hpp"

namespace sconce::render {

Sketch::Sketch(gpu::Context& gpu, ProgramTextures& textures, Primitive primitive, const Material& material,
               std::optional<Filter> filter)
    : scene_(textures) {
    SceneData& rig = scene_.rig;
    primitive.material = 0;
    rig.meshes.emplace_back().primitives.push_back(std::move(primitive));
    rig.materials.push_back(material);
    rig.nodes.push_back({.mesh = 0});
    validate(rig);

    scene_.isSketch = true;
    scene_.materials.describe(std::exchange(rig.materials, {}));
    materials_ = scene_.materials.pack(gpu, filter, scene_.textures);
    if (const Primitive& given = rig.meshes.front().primitives.front(); !given.indices.empty()) {
        scene_.meshes.primitives.push_back(packPrimitive(given, scene_.materials, geometry_));
    }
    scene_.meshes.firstPrimitives = {0, count32(scene_.meshes.primitives)};
    rig.meshes.clear();
}

void Sketch::copyTo(gpu::Recorder& recorder) {
    scene_.materialTable = recorder.copy(bytesOf(materials_));
    for (GpuPrimitive& primitive : scene_.meshes.primitives) {
        primitive.geometry = recorder.copy(geometry_);
    }
}

} // namespace sconce::render
