#include "scene/animation.hpp"
#include "scene/deform.hpp"
#include "support/scenes.hpp"

#include <random>

namespace sconce::test {
namespace {

glm::vec3 valueAt(const AnimationChannel& channel, float time) {
    std::array<float, 4> value{};
    KeyFrames(channel).sample(time, std::span(value).first(KeyFrames(channel).components()));
    return {value[0], value[1], value[2]};
}

TEST(Animation, InterpolatesAndHoldsItsEnds) {
    AnimationChannel channel{.times = {1, 3}, .values = {0, 0, 0, 4, 8, 0}};
    EXPECT_TRUE(isNear(valueAt(channel, 0), {0, 0, 0}));
    EXPECT_TRUE(isNear(valueAt(channel, 1.5F), {1, 2, 0}));
    EXPECT_TRUE(isNear(valueAt(channel, 9), {4, 8, 0}));
    channel.interpolation = Interpolation::Step;
    EXPECT_TRUE(isNear(valueAt(channel, 2.9F), {0, 0, 0}));
    EXPECT_TRUE(isNear(valueAt(channel, 3), {4, 8, 0}));
}

TEST(Animation, ASplineReproducesACubic) {
    // x = t^3 from t = 1 to 3, with its slopes as the tangents.
    const AnimationChannel channel{.interpolation = Interpolation::CubicSpline,
                                   .times = {1, 3},
                                   .values = {9, 9, 9, 1, 0, 0, 3, 0, 0, 27, 0, 0, 27, 0, 0, 9, 9, 9}};
    EXPECT_TRUE(isNear(valueAt(channel, 1.5F), {3.375, 0, 0}));
}

TEST(Animation, RotationTakesTheShortWayAtAnEvenSpeed) {
    const float root = std::sqrt(0.5F);
    const AnimationChannel channel{
        .property = AnimatedProperty::Rotation, .times = {0, 1}, .values = {0, 0, 0, 1, 0, 0, -root, -root}};
    EXPECT_TRUE(isNear(valueAt(channel, 0.25F), {0, 0, std::sin(kPi / 16)}));
}

TEST(Pose, ChildrenFollowAnimatedParentsAndHiddenOnesAreNotMeasured) {
    SceneData scene;
    scene.nodes.push_back({.scale = {2, 2, 2}});
    Node& child = addShape(scene, quad(), {});
    child.parent = 0;
    child.translation = {1, 0, 0};
    scene.animations = {{.channels = {{.times = {0, 1}, .values = {0, 0, 0, 0, 10, 0}}}}};
    EXPECT_TRUE(isNear(sceneBounds(scene).max, {4, 2, 0}));
    EXPECT_TRUE(isNear(sceneBounds(scene, {0, 0.5F}).max, {4, 7, 0}));
    scene.nodes[0].visible = false;
    EXPECT_TRUE(sceneBounds(scene).empty());
    EXPECT_EQ(triangleCount(scene), 0U);
}

TEST(PoseBounds, HoldEveryVertexInAnyPose) {
    std::mt19937 random(1);
    std::uniform_real_distribution<float> any(-1, 1);
    const auto anyVector = [&] { return glm::vec3(any(random), any(random), any(random)); };
    Primitive primitive = sphere();
    primitive.morphTargets.resize(1);
    for (const Vertex& vertex : primitive.vertices) {
        const float upper = std::clamp(vertex.position.y + 0.5F, 0.0F, 1.0F);
        primitive.influences.insert(primitive.influences.end(), {{0, upper}, {1, 1 - upper}});
        primitive.morphTargets[0].push_back({toApi(anyVector())});
    }
    const PoseBounds bounds(primitive);
    for (int pose = 0; pose < 10; ++pose) {
        const std::array joints{composeTransform(anyVector(), {1, anyVector()}, anyVector()),
                                composeTransform(anyVector(), {1, anyVector()}, anyVector())};
        const std::array weights{any(random)};
        const Box box = bounds.at({weights, joints});
        for (std::size_t i = 0; i < primitive.vertices.size(); ++i) {
            const glm::vec3 point = deformedPosition(primitive, i, {weights, joints});
            ASSERT_TRUE(isNear(glm::clamp(point, box.min, box.max), point));
        }
    }
}

} // namespace
} // namespace sconce::test
