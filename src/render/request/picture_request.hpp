#pragma once

#include "render/common/shading_table.hpp"
#include "render/request/canvas_list.hpp"
#include "render/scene/sketch.hpp"

#include <deque>

namespace sconce::render {

struct ParticleBatch {
    ParticleStyle style;
    std::uint32_t texture;
    /// A range of PictureRequest::particles.
    std::size_t first;
    std::size_t count;
};

/// What the program asked for between beginFrame and endFrame, checked and copied. A call that throws adds nothing
/// that is drawn. Its memory is reused from frame to frame.
class PictureRequest {
public:
    PictureRequest(gpu::Context& gpu, ProgramTextures& textures) : gpu_(gpu), textures_(textures) {}

    void begin(const Camera& newCamera, const RenderSettings& newSettings);
    void add(GpuScene& scene, const Placement& placement);
    void add(Primitive primitive, const Material& material, const Placement& placement);
    void add(const Light& light);
    void add(const Decal& decal);
    void add(std::span<const Particle> batch, const ParticleStyle& style);

    Camera camera;
    /// Which the camera's matrices may put elsewhere than Camera::eye.
    glm::vec3 eye{0};
    RenderSettings settings;
    /// Null when the frame is for the window, or for reading back.
    std::shared_ptr<ProgramTexture> target;

    std::vector<SceneDraw> draws;
    /// What each draw's ranges refer to.
    std::vector<Vec3> partOffsets;
    std::vector<glm::mat4> partTransforms;
    std::deque<Sketch> sketches;
    ShadingTable table;

    std::vector<shader::LightData> lights;
    std::vector<shader::DecalData> decals;
    /// Around each decal: a centre and a radius.
    std::vector<glm::vec4> decalSpheres;

    std::vector<Particle> particles;
    std::vector<ParticleBatch> particleBatches;
    Box particleBounds;

    CanvasList pictureCanvas;
    CanvasList windowCanvas;

private:
    void addStyle(const DrawStyle& style, SceneDraw& draw);
    shader::DecalData packDecal(const Decal& decal, const glm::mat4& placement);

    gpu::Context& gpu_;
    ProgramTextures& textures_;
    std::vector<shader::DecalData> impacts_;
};

} // namespace sconce::render
