#include "render/lists/placed_scenes.hpp"

#include "render/lights/light_data.hpp"

namespace sconce::render {
namespace {

Box stretched(const Box& box, const SceneDraw& draw) {
    Box grown = box;
    for (unsigned i = 0; i < 8; ++i) {
        grown.include(box.corner(i) +
                      draw.stretch * std::max(glm::dot(draw.stretchPlane, glm::vec4(box.corner(i), 1)), 0.0F));
    }
    return grown;
}

} // namespace

void PlacedScenes::gather(PictureRequest& request, bool oneByOne) {
    instances.clear();
    crowds.clear();
    deformations.clear();
    lights = request.lights;
    bucketCount = 0;
    bounds = {};
    hasAmbientLight = false;
    for (const SceneDraw& draw : request.draws) {
        draw.scene->firstBucket = kNone;
    }

    for (const SceneDraw& draw : request.draws) {
        GpuScene& scene = *draw.scene;
        // Each primitive has two buckets, the second for its mirrored instances. A draw that looks unlike others shares
        // none.
        const bool shares = draw.style == kNone && !scene.animatesMaterials(draw.pose);
        std::uint32_t firstBucket = shares ? scene.firstBucket : kNone;
        if (firstBucket == kNone) {
            firstBucket = std::exchange(bucketCount, bucketCount + 2 * count32(scene.meshes.primitives));
            scene.firstBucket = shares ? firstBucket : scene.firstBucket;
        }
        scene.posed.update(scene.rig, scene.meshes, draw.pose,
                           std::span(request.partTransforms).subspan(draw.firstPartTransform, draw.partTransformCount));
        add(draw, scene.posed, firstBucket);
        for (const shader::LightData& light : scene.posed.lights()) {
            lights.push_back(movedLight(light, draw.transform));
        }

        const bool hasAmbient = draw.firstAmbient != shader::kLitByEnvironment;
        hasAmbientLight = hasAmbientLight || hasAmbient;
        if (!scene.world.bounds.empty()) {
            bounds.include(scene.world.bounds.transformed(draw.transform));
        }
        if (scene.crowd.chunks.empty()) {
            continue;
        }
        if (oneByOne || hasAmbient || draw.style != kNone) {
            add(draw, scene.crowd.members, firstBucket);
        } else {
            crowds.push_back(
                {&draw, draw.transform == glm::mat4(1) ? kNone : request.table.add(rowsOf(draw.transform))});
            bounds.include(scene.crowd.members.bounds().transformed(draw.transform));
        }
    }
}

void PlacedScenes::add(const SceneDraw& draw, const PosedModel& posed, std::uint32_t firstBucket) {
    const std::uint32_t firstDeformation = count32(deformations);
    deformations.insert(deformations.end(), posed.deformations().begin(), posed.deformations().end());
    const bool moved = draw.transform != glm::mat4(1);
    const bool flipped = moved && mirrors(draw.transform);
    for (const PosedInstance& instance : posed.instances()) {
        const bool mirrored = instance.mirrored != flipped;
        PlacedInstance placed{instance.data,
                              instance.bounds,
                              &draw.scene->meshes.primitives[instance.primitive],
                              &draw,
                              firstBucket + 2 * instance.primitive + (mirrored ? 1 : 0),
                              mirrored};
        if (moved) {
            placed.data.rows = rowsOf(draw.transform * glm::mat4(glm::transpose(placed.data.rows)));
            placed.bounds = placed.bounds.transformed(draw.transform);
        }
        if (draw.stretch != glm::vec3(0)) {
            placed.bounds = stretched(placed.bounds, draw);
        }
        placed.data.firstJoint += placed.data.firstJoint == shader::kNotSkinned ? 0 : firstDeformation;
        placed.data.firstMorph += firstDeformation;
        placed.data.firstAmbient = draw.firstAmbient;
        if (isFinite(placed.bounds.min) && isFinite(placed.bounds.max)) {
            bounds.include(placed.bounds);
            instances.push_back(placed);
        }
    }
}

} // namespace sconce::render
