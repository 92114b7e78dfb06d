#pragma once

#include "render/request/picture_request.hpp"

namespace sconce::render {

/// One instance of one primitive, in the frame's space.
struct PlacedInstance {
    shader::InstanceData data;
    Box bounds;
    const GpuPrimitive* primitive;
    const SceneDraw* draw;
    /// Instances with the same number can share a draw call.
    std::uint32_t bucket;
    bool mirrored;
};

struct PlacedCrowd {
    const SceneDraw* draw;
    /// The draw's transform in the shading table; kNone for the identity.
    std::uint32_t placement;
};

/// All of a frame's scenes, posed and placed once for every view that looks at them. Its memory is reused.
class PlacedScenes {
public:
    /// With `oneByOne`, the members of crowds are instances like any other.
    void gather(PictureRequest& request, bool oneByOne);

    std::vector<PlacedInstance> instances;
    std::vector<PlacedCrowd> crowds;
    std::uint32_t bucketCount = 0;
    std::vector<glm::vec4> deformations;
    /// The scenes' and the frame's own.
    std::vector<shader::LightData> lights;
    /// Around models and worlds.
    Box bounds;
    /// Some instance is lit by an AmbientLight.
    bool hasAmbientLight = false;

private:
    void add(const SceneDraw& draw, const PosedModel& posed, std::uint32_t firstBucket);
};

} // namespace sconce::render
