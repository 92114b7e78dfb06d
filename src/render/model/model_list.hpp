#pragma once

#include "render/gpu_scene.hpp"
#include "render/view.hpp"

namespace sconce::render {

/// Instances of one primitive that one draw covers.
struct DrawGroup {
    GpuScene* scene;
    const GpuPrimitive* primitive;
    bool mirrored;
    std::uint32_t firstInstance;
    std::uint32_t instanceCount;
    /// Of its nearest instance.
    float distance;
    /// Of a transparent group, in the frame's space.
    Box bounds;
};

/// What one view sees of a frame's models, in the order to draw it. Its memory is reused from frame to frame.
class ModelList {
public:
    void build(std::span<const SceneDraw> draws, const View& view);

    /// By pipeline, and then from front to back.
    std::vector<DrawGroup> opaque;
    /// Blended or transmissive, from back to front.
    std::vector<DrawGroup> transparent;
    std::vector<shader::InstanceData> instances;
    std::vector<glm::vec4> deformations;
    std::vector<shader::LightData> lights;
    /// Some instance is lit by an AmbientLight.
    bool hasAmbientLight = false;

private:
    /// The opaque instances of one primitive and handedness, gathered before they are laid out in one run.
    struct Bucket {
        DrawGroup group;
        std::vector<shader::InstanceData> instances;
    };

    void add(const SceneDraw& draw, const View& view);
    std::size_t firstBucketOf(const GpuScene& scene);

    std::vector<Bucket> buckets_;
    std::size_t bucketsInUse_ = 0;
    std::vector<std::pair<const GpuScene*, std::size_t>> sceneBuckets_;
};

} // namespace sconce::render
