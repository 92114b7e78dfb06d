#include "base/math.hpp"
#include "stage/data.hpp"

namespace sconce {
namespace stage {
namespace {

/// The light was found in the map's axes, and must turn with the map.
AmbientLight turnedWith(const Mat4& transform, const AmbientLight& light) {
    const glm::mat3 toMap = glm::transpose(glm::mat3(toGlm(transform)));
    AmbientLight turned;
    for (std::size_t side = 0; side < turned.sides.size(); ++side) {
        const glm::vec3 facing =
            normalizeOr(toMap[static_cast<int>(side / 2)], {0, 1, 0}) * (side % 2 == 0 ? 1.0F : -1.0F);
        glm::vec3 sum(0);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const float share = facing[static_cast<int>(axis)];
            sum += toGlm(light.sides[2 * axis + (share < 0 ? 1 : 0)]) * share * share;
        }
        turned.sides[side] = toApi(sum);
    }
    return turned;
}

Pose poseOf(const Actor& actor, const Pose& asked, bool looping) {
    const std::optional<std::uint32_t> animation = asked.animation && !actor.isProp ? asked.animation : actor.animation;
    const float duration = animation && *animation < actor.clips.size() ? actor.clips[*animation].seconds : 0;
    return {animation, looping && duration > 0 ? std::fmod(asked.time, duration) : asked.time};
}

} // namespace
} // namespace stage

UploadedStage::UploadedStage(Renderer& renderer, LoadedStage loaded) : Stage(std::move(loaded)) {
    data().renderer = &renderer;
    for (stage::Actor& actor : data().actors) {
        actor.handle = renderer.add(std::move(actor.loaded.scene));
    }
}

Stage::Data::~Data() {
    for (const stage::Actor& actor : actors) {
        if (actor.handle) {
            renderer->remove(actor.handle);
        }
    }
}

void UploadedStage::setLight(Lightmap lightmap) {
    const stage::Actor& map = data().lightModels(lightmap);
    data().renderer->setLightmap(map.handle, std::move(lightmap));
}

void UploadedStage::draw(const Placement& placement, const StageDrawing& drawing) const {
    const bool moved = placement.transform != Mat4{};
    for (const stage::Actor& actor : data().actors) {
        Placement own = placement;
        own.pose = stage::poseOf(actor, placement.pose, drawing.looping);
        own.partOffsets = &actor == &data().lead() ? placement.partOffsets : std::span<const Vec3>();
        own.partTransforms = actor.isProp ? std::span<const Mat4>() : placement.partTransforms;
        for (const auto& [transform, ambient] : actor.appearances) {
            own.transform = moved ? toApi(toGlm(placement.transform) * toGlm(transform)) : transform;
            if (ambient && drawing.worldLight == WorldLight::Lightmap) {
                own.ambient = moved ? stage::turnedWith(placement.transform, *ambient) : *ambient;
            }
            data().renderer->draw(actor.handle, own);
        }
    }
}

} // namespace sconce
