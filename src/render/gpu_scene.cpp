#include "render/gpu_scene.hpp"

namespace sconce::render {

std::unique_ptr<GpuScene> GpuScene::upload(gpu::Context& gpu, SceneData scene, ThreadPool& pool) {
    validate(scene);
    auto uploaded = std::make_unique<GpuScene>();
    try {
        uploaded->materials.upload(gpu, std::move(scene.materials), uploaded->textures);
        uploadMeshes(gpu, std::move(scene.meshes), uploaded->materials, uploaded->meshes);
        uploaded->world.upload(gpu, std::move(scene.world), uploaded->textures);
        uploaded->textures.upload(gpu, std::move(scene.images), pool);
    } catch (...) {
        gpu.retire(std::move(uploaded));
        throw;
    }
    uploaded->rig = std::move(scene);
    return uploaded;
}

} // namespace sconce::render
