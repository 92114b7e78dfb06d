#include "render/model/model_list.hpp"

#include "shared/material.h"

#include <algorithm>
#include <tuple>

namespace sconce::render {

void ModelList::build(std::span<const SceneDraw> draws, const View& view) {
    opaque.clear();
    transparent.clear();
    instances.clear();
    deformations.clear();
    lights.clear();
    hasAmbientLight = false;
    sceneBuckets_.clear();
    bucketsInUse_ = 0;
    for (const SceneDraw& draw : draws) {
        add(draw, view);
    }

    for (Bucket& bucket : std::span(buckets_).first(bucketsInUse_)) {
        if (!bucket.instances.empty()) {
            bucket.group.firstInstance = count32(instances);
            bucket.group.instanceCount = count32(bucket.instances);
            opaque.push_back(bucket.group);
            instances.insert(instances.end(), bucket.instances.begin(), bucket.instances.end());
        }
    }
    std::ranges::sort(opaque, {}, [](const DrawGroup& group) {
        const MaterialInfo& material = group.primitive->material;
        return std::tuple(material.alphaMode, material.features, group.primitive->topology, group.distance,
                          group.firstInstance);
    });
    std::ranges::sort(transparent, {},
                      [](const DrawGroup& group) { return std::pair(-group.distance, group.firstInstance); });
}

/// Each primitive has two buckets, the second for its mirrored instances.
std::size_t ModelList::firstBucketOf(const GpuScene& scene) {
    for (const auto& [known, first] : sceneBuckets_) {
        if (known == &scene) {
            return first;
        }
    }
    const std::size_t first = bucketsInUse_;
    bucketsInUse_ += 2 * scene.meshes.primitives.size();
    buckets_.resize(std::max(buckets_.size(), bucketsInUse_));
    for (std::size_t i = first; i < bucketsInUse_; ++i) {
        buckets_[i].instances.clear();
    }
    return sceneBuckets_.emplace_back(&scene, first).second;
}

void ModelList::add(const SceneDraw& draw, const View& view) {
    GpuScene& scene = *draw.scene;
    scene.posed.update(scene.rig, scene.meshes, draw.pose);
    for (shader::LightData light : scene.posed.lights()) {
        light.position = transformPoint(draw.transform, light.position);
        light.direction = normalizeOr(glm::mat3(draw.transform) * light.direction, light.direction);
        lights.push_back(light);
    }
    const std::uint32_t firstDeformation = count32(deformations);
    deformations.insert(deformations.end(), scene.posed.deformations().begin(), scene.posed.deformations().end());

    const std::uint32_t firstAmbient = draw.ambient ? count32(deformations) : shader::kLitByEnvironment;
    for (std::size_t side = 0; draw.ambient && side < draw.ambient->sides.size(); ++side) {
        deformations.emplace_back(toGlm(draw.ambient->sides[side]), 0);
    }
    hasAmbientLight = hasAmbientLight || draw.ambient;

    const Frustum frustum(view.viewProjection * draw.transform);
    const bool moved = draw.transform != glm::mat4(1);
    const bool flipped = mirrors(draw.transform);
    const std::size_t firstBucket = firstBucketOf(scene);
    for (const PosedInstance& instance : scene.posed.instances()) {
        if (!frustum.touches(instance.bounds)) {
            continue;
        }
        shader::InstanceData data = instance.data;
        data.rows = moved ? rowsOf(draw.transform * glm::mat4(glm::transpose(data.rows))) : data.rows;
        data.firstJoint += data.firstJoint == shader::kNotSkinned ? 0 : firstDeformation;
        data.firstMorph += firstDeformation;
        data.firstAmbient = firstAmbient;

        const GpuPrimitive& primitive = scene.meshes.primitives[instance.primitive];
        const bool mirrored = instance.mirrored != flipped;
        const float distance = view.distanceTo(transformPoint(draw.transform, instance.bounds.centre()));
        if (primitive.material.alphaMode == AlphaMode::Blend || (primitive.material.features & shader::kTransmission)) {
            transparent.push_back({&scene, &primitive, mirrored, count32(instances), 1, distance,
                                   instance.bounds.transformed(draw.transform)});
            instances.push_back(data);
            continue;
        }
        Bucket& bucket = buckets_[firstBucket + std::size_t{2} * instance.primitive + (mirrored ? 1 : 0)];
        if (bucket.instances.empty() || distance < bucket.group.distance) {
            bucket.group = {.scene = &scene, .primitive = &primitive, .mirrored = mirrored, .distance = distance};
        }
        bucket.instances.push_back(data);
    }
}

} // namespace sconce::render
