#include "scene/animated_members.hpp"
#include "scene/lens.hpp"

#include <sconce/sight.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace sconce {
namespace {

/// In the order in which they are overcome. The reason that is given is that of whatever comes furthest.
enum class Obstacle : std::uint8_t {
    NoMeshes,
    NotInScene,
    Hidden,
    NoScale,
    NoSize,
    Clear,
    Beside,
    Clipped,
    Turned,
    None
};

constexpr std::array<std::string_view, 10> kReasons{
    "there are no meshes with anything to draw",
    "the scene has none of the file's meshes",
    "every mesh is on a hidden node",
    "every mesh is scaled to zero",
    "no triangle has any area",
    "every material is wholly transparent",
    "the camera is not pointed at anything",
    "everything is nearer than the camera's near distance, or beyond its far one",
    "the camera sees only the backs or edges of faces, and a back is drawn only if its material is double-sided",
    ""};

/// The greatest alpha of each image, found when it is first needed.
class Opacities {
public:
    explicit Opacities(const SceneData& scene) : scene_(scene), ofImages_(scene.images.size(), -1) {}

    bool isClear(const Primitive& primitive) {
        if (std::exchange(last_, &primitive) != &primitive) {
            const Material& m = materialOf(scene_, primitive);
            const float alpha = m.alphaMode == AlphaMode::Opaque ? 1 : of(primitive, m);
            lastIsClear_ = m.alphaMode == AlphaMode::Mask ? alpha < m.alphaCutoff : alpha <= 0;
        }
        return lastIsClear_;
    }

private:
    float of(const Primitive& primitive, const Material& material) {
        float alpha = material.baseColor.w;
        if (!primitive.colors.empty() && primitive.paintTargets.empty()) {
            alpha *= std::ranges::max(primitive.colors, {}, &Vec4::w).w;
        }
        if (const std::uint32_t image = material.baseColorTexture.image; image != kNone) {
            const std::vector<std::uint8_t>& channels = scene_.images[image].channels;
            int& most = ofImages_[image];
            for (std::size_t i = most < 0 ? 3 : channels.size(); i < channels.size() && most < 255; i += 4) {
                most = std::max<int>(most, channels[i]);
            }
            alpha *= static_cast<float>(most) / 255;
        }
        return alpha;
    }

    const SceneData& scene_;
    std::vector<int> ofImages_;
    const Primitive* last_ = nullptr;
    bool lastIsClear_ = false;
};

Obstacle obstacleToNodes(const SceneData& scene, const Pose& pose) {
    const auto hasContent = [](const Mesh& mesh) { return !mesh.primitives.empty(); };
    if (std::ranges::none_of(scene.meshes, hasContent)) {
        return Obstacle::NoMeshes;
    }
    if (std::ranges::none_of(scene.nodes,
                             [&](const Node& n) { return n.mesh != kNone && hasContent(scene.meshes[n.mesh]); })) {
        return Obstacle::NotInScene;
    }
    Obstacle obstacle = Obstacle::Hidden;
    forEachDrawn(scene, pose, [&](const DrawnPrimitive&) {
        obstacle = Obstacle::NoScale;
        return false;
    });
    return obstacle;
}

Obstacle obstacleFrom(const Lens& lens, const Element& element, const SceneData& scene) {
    if (lens.isBeside(element)) {
        return Obstacle::Beside;
    }
    if (lens.isClipped(element)) {
        return Obstacle::Clipped;
    }
    const double facing = element.isTriangle() ? lens.facing(element) : 1;
    return facing > 0 || (facing < 0 && materialOf(scene, element.primitive).doubleSided) ? Obstacle::None
                                                                                          : Obstacle::Turned;
}

Obstacle obstacleTo(const ShownScene& shown, const std::optional<Lens>& lens) {
    // In a larger scene, something is taken to show.
    constexpr std::size_t kMostElements = 4'000'000;
    const SceneData& scene = *shown.scene;
    if (!scene.world.indices.empty()) {
        return Obstacle::None;
    }
    const bool mayFade = animates(scene, shown.pose, AnimatedObject::Material);
    Opacities opacities(scene);
    Obstacle furthest = Obstacle::NoMeshes;
    const glm::mat4 transform = (lens ? lens->toCamera() : glm::mat4(1)) * toGlm(shown.transform);
    const bool sawAll = forEachElement(scene, shown.pose, transform, kMostElements, [&](const Element& element) {
        Obstacle obstacle = Obstacle::None;
        if (element.isCollapsed()) {
            obstacle = Obstacle::NoSize;
        } else if (!mayFade && opacities.isClear(element.primitive)) {
            obstacle = Obstacle::Clear;
        } else if (lens) {
            obstacle = obstacleFrom(*lens, element, scene);
        }
        furthest = std::max(furthest, obstacle);
        return obstacle != Obstacle::None;
    });
    if (!sawAll) {
        return Obstacle::None;
    }
    return furthest == Obstacle::NoMeshes ? obstacleToNodes(scene, shown.pose) : furthest;
}

std::string reasonFor(std::span<const ShownScene> scenes, const std::optional<Lens>& lens) {
    Obstacle furthest = Obstacle::NoMeshes;
    for (const ShownScene& shown : scenes) {
        furthest = furthest == Obstacle::None ? furthest : std::max(furthest, obstacleTo(shown, lens));
    }
    return std::string(kReasons[static_cast<std::size_t>(furthest)]);
}

} // namespace

std::string whyNothingShows(std::span<const ShownScene> scenes) {
    return reasonFor(scenes, std::nullopt);
}

std::string whyNothingShows(std::span<const ShownScene> scenes, const Camera& camera, float aspect) {
    return reasonFor(scenes, Lens(camera, aspect));
}

} // namespace sconce
