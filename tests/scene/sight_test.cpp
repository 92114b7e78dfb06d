#include "scene/finish_model.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

#include <sconce/framing.hpp>
#include <sconce/sight.hpp>

namespace sconce::test {
namespace {

float widthOfSubject(const SceneData& scene) {
    const std::vector<Vec3> points = findSubject(scene).points;
    const auto [least, most] = std::ranges::minmax(points, {}, &Vec3::x);
    return most.x - least.x;
}

SceneData ballAndCopy(float distance, float scale) {
    SceneData scene = sceneOf(sphere(), {});
    scene.nodes.push_back({.translation = {distance, 0, 0}, .scale = {scale, scale, scale}, .mesh = 0});
    return scene;
}

/// A square whose right half belongs to a second joint, which is far off and scaled to nothing.
SceneData skinWithHiddenHalf() {
    Primitive halves = quad({-1, -1}, {0, 1});
    const Primitive right = quad({0, -1}, {1, 1});
    for (const std::uint32_t index : right.indices) {
        halves.indices.push_back(index + 4);
    }
    halves.vertices.insert(halves.vertices.end(), right.vertices.begin(), right.vertices.end());
    halves.influences.resize(4, {0, 1});
    halves.influences.resize(8, {1, 1});
    SceneData scene = sceneOf(halves, {});
    scene.nodes[0].skin = 0;
    scene.nodes.push_back({.translation = {3, 0, 0}, .scale = {}});
    scene.skins = {{{0, 1}, {{}, {}}}};
    return scene;
}

TEST(Subjects, LeaveOutWhatIsFarOffOrScaledAway) {
    EXPECT_NEAR(widthOfSubject(ballAndCopy(30, 0.001F)), 2, 0.1);
    EXPECT_NEAR(widthOfSubject(ballAndCopy(9000, 1)), 2, 0.1);
    EXPECT_TRUE(findSubject(ballAndCopy(9000, 1)).hasStrays);
    EXPECT_NEAR(widthOfSubject(ballAndCopy(3, 0)), 2, 0.1);
    EXPECT_FALSE(findSubject(ballAndCopy(9000, 0)).hasStrays);
    EXPECT_EQ(widthOfSubject(skinWithHiddenHalf()), 1);

    SceneData cloud = sceneOf(sphere(), {});
    Primitive& points = cloud.meshes[0].primitives[0];
    points.topology = Topology::Points;
    points.indices.push_back(count32(points.vertices));
    points.vertices.push_back({{-500, 0, 0}});
    EXPECT_NEAR(widthOfSubject(cloud), 2, 0.1);
}

TEST(Subjects, SurviveAVertexThatOverflows) {
    SceneData scene = ballAndCopy(9000, 1);
    Primitive burst = quad();
    burst.vertices[burst.indices[2]].position = {3e38F, -3e38F, 0};
    addShape(scene, burst, {}).matrix.elements = {2, 2, 2, 0, 2, 2, 3, 0, 0, 1, 1, 0, 0, 0, 0, 1};
    EXPECT_LT(widthOfSubject(scene), 10);
}

TEST(Subjects, KeepNeighboursGroundsAndScatteredThings) {
    EXPECT_NEAR(widthOfSubject(ballAndCopy(30, 1)), 32, 0.1);
    EXPECT_NEAR(widthOfSubject(ballAndCopy(5, 0.01F)), 6, 0.1);
    SceneData grounded = sceneOf(sphere(), {});
    addShape(grounded, quad(glm::vec2(-500), glm::vec2(500), -1), {});
    EXPECT_EQ(widthOfSubject(grounded), 1000);
    SceneData row = sceneOf(quad(), {});
    for (int i = 0; i < 6; ++i) {
        row.nodes[0].instances.push_back(translation(static_cast<float>(i) * 1000, 0, 0));
    }
    EXPECT_EQ(widthOfSubject(row), 5002);
}

TEST(FarModels, ComeToTheOriginWithTheirVerticesInstancesKeysAndSkins) {
    constexpr float kFar = 4'000'000;
    std::vector<SceneData> scenes(4, sceneOf(quad(), {}));
    scenes[0] = sceneOf(quad({kFar - 1, -1}, {kFar + 1, 1}), {});
    scenes[1].nodes[0].instances = {translation(kFar, 0, 0)};
    scenes[2].nodes[0].translation.x = kFar;
    scenes[2].animations = {{.channels = {{.times = {0}, .values = {kFar, 0, 0}}}}};
    scenes[3] = skinWithHiddenHalf();
    scenes[3].nodes[0].translation.x = kFar + 0.5F;
    for (SceneData& scene : scenes) {
        LoadedScene loaded{std::move(scene)};
        Warnings warnings({}, {}, true);
        finishModel(loaded, warnings);
        EXPECT_EQ(loaded.origin[0], kFar);
        const Bounds bounds =
            sceneBounds(loaded.scene, {loaded.scene.animations.empty() ? std::nullopt : std::optional(0U)});
        EXPECT_EQ(bounds.min.x, -bounds.max.x);
        EXPECT_LE(loaded.scene.meshes[0].primitives[0].vertices[0].position.x, 1);
        EXPECT_LE(std::abs(loaded.scene.nodes[0].translation.x), 1);
    }

    LoadedScene near{ballAndCopy(9000, 0.001F)};
    Warnings warnings({});
    finishModel(near, warnings);
    EXPECT_EQ(near.fileToScene, Mat4{});
}

TEST(Sight, SaysWhyNothingShows) {
    const auto why = [](const std::function<void(SceneData&, Camera&)>& change) {
        SceneData scene = sceneOf(quad(), {});
        Camera camera{.eye = {0, 0, 5}};
        change(scene, camera);
        return whyNothingShows(std::array{ShownScene{&scene}}, camera, 1);
    };
    EXPECT_EQ(why([](auto&, auto&) {}), "");
    EXPECT_THAT(why([](SceneData& s, auto&) { s = {}; }), HasSubstr("no meshes"));
    EXPECT_THAT(why([](SceneData& s, auto&) { s.nodes[0].visible = false; }), HasSubstr("hidden"));
    EXPECT_THAT(why([](SceneData& s, auto&) { s.nodes[0].scale = {}; }), HasSubstr("scaled to zero"));
    EXPECT_THAT(why([](SceneData& s, auto&) { s.nodes[0].scale.x = 0; }), HasSubstr("area"));
    EXPECT_THAT(why([](SceneData& s, auto&) { s.materials[0] = {.baseColor = {}, .alphaMode = AlphaMode::Blend}; }),
                HasSubstr("transparent"));
    EXPECT_THAT(why([](SceneData& s, auto&) {
                    s.images = {imageOf(1, {{9, 9, 9, 100}})};
                    s.materials[0] = {.baseColorTexture = {0}, .alphaMode = AlphaMode::Mask};
                }),
                HasSubstr("transparent"));
    EXPECT_THAT(why([](auto&, Camera& c) { c.target = {0, 0, 9}; }), HasSubstr("not pointed"));
    EXPECT_THAT(why([](auto&, Camera& c) { c.farDistance = 2; }), HasSubstr("far one"));
    EXPECT_THAT(why([](auto&, Camera& c) { c.eye.z = -5; }), HasSubstr("backs"));
    EXPECT_THAT(why([](SceneData& s, auto&) { s.nodes[0].scale.z = -1; }), HasSubstr("backs"));
    EXPECT_EQ(why([](SceneData& s, Camera& c) {
                  c.eye.z = -5;
                  s.materials[0].doubleSided = true;
              }),
              "");
}

TEST(Sight, ExposureFollowsTheLightOnWhatIsSeen) {
    const auto exposure = [](const Light& light, const Camera& camera = {.eye = {0, 0, 5}}, float size = 1) {
        SceneData scene = sceneOf(quad(glm::vec2(-size), glm::vec2(size)), {});
        scene.lights = {light};
        return suggestExposure(std::array{ShownScene{&scene}}, camera, 1);
    };
    EXPECT_EQ(exposure({.kind = LightKind::Directional, .intensity = 1024 * kPi}), -10);
    EXPECT_EQ(exposure({.kind = LightKind::Directional, .intensity = 10}), 0);
    EXPECT_EQ(exposure({.kind = LightKind::Directional, .intensity = 1e5F, .direction = {0, 0, 1}}), 0);
    EXPECT_EQ(exposure({.intensity = 200, .position = {0, 0, 2}}), 0);
    EXPECT_LT(exposure({.intensity = 200, .position = {0, 0, 0.1F}}, {.eye = {0, 0, 0.5F}}, 0.1F), -10);
    const Light lamp{.intensity = 100 * 256 * kPi, .position = {0, 0, 10}};
    EXPECT_EQ(exposure(lamp), -8);
    EXPECT_EQ(exposure(lamp, {.eye = {0, 0, 5}, .orthographicHeight = 2}, 1000), -8);
    EXPECT_EQ(exposure(lamp, {.eye = {0, 0, 5000}}, 1000), 0);
    EXPECT_EQ(exposure({.intensity = 1e5F, .range = 9, .position = {0, 0, 10}}), 0);
    EXPECT_EQ(exposure({.kind = LightKind::Spot, .intensity = 1e5F, .position = {0, 0, 10}, .direction = {0, 1, 0}}),
              0);

    const SceneData plain = sceneOf(quad(), {});
    EXPECT_EQ(
        suggestExposure(std::array{ShownScene{&plain}}, {}, 1, panoramaOf(32, [](auto) { return glm::vec3(64); })), -6);
}

TEST(Sight, AWideCameraIsWidenedOnlyForANarrowerPicture) {
    const SceneData scene{.viewpoints = {{.camera = {.fieldOfView = 90}, .aspect = 2}}};
    EXPECT_FLOAT_EQ(viewpointCamera(scene, 0, {}, 1).fieldOfView, glm::degrees(2 * std::atan(2.0F)));
    EXPECT_EQ(viewpointCamera(scene, 0, {}, 3).fieldOfView, 90);
}

} // namespace
} // namespace sconce::test
