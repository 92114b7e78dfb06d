#include "support/scenes.hpp"

#include <sconce/framing.hpp>

namespace sconce::test {
namespace {

using Models = RenderTest;

SceneData textured(Image image, const TextureUse& use) {
    Material material = unlit(kWhite);
    material.baseColorTexture = use;
    material.baseColorTexture.image = 0;
    SceneData scene = sceneOf(quad(), material);
    scene.images = {std::move(image)};
    return scene;
}

Image fourColors() {
    return imageOf(2, {kRed, kGreen, kBlue, kWhite});
}

constexpr Sampler kSquare{Filter::Nearest, Filter::Nearest};

TEST_F(Models, ThePictureAndItsTexturesAreUpright) {
    const Image corner = draw(sceneOf(quad({-1, 0}, {0, 1}), unlit(kRed)));
    EXPECT_TRUE(pixelIs(corner, 16, 16, kRed));
    EXPECT_EQ(countPixels(corner, [](const Rgba& p) { return p == kClear; }), 3U * 32 * 32);

    const Image image = draw(textured(fourColors(), {.sampler = kSquare}));
    EXPECT_TRUE(pixelIs(image, 31, 31, kRed));
    EXPECT_TRUE(pixelIs(image, 32, 31, kGreen));
    EXPECT_TRUE(pixelIs(image, 31, 32, kBlue));
}

TEST_F(Models, SamplersTransformsAndTheSecondUvSet) {
    for (const auto& [wrap, nearColor, farColor] :
         {std::tuple{Wrap::Repeat, kRed, kGreen}, {Wrap::Mirror, kGreen, kRed}, {Wrap::Clamp, kGreen, kGreen}}) {
        const Image image = draw(textured(
            fourColors(), {.sampler = {Filter::Nearest, Filter::Nearest, MipFilter::None, wrap}, .offset = {1, 0}}));
        EXPECT_TRUE(pixelIs(image, 16, 16, nearColor));
        EXPECT_TRUE(pixelIs(image, 48, 16, farColor));
    }
    // A quarter turn maps (u, v) to (v, -u).
    EXPECT_TRUE(pixelIs(draw(textured(fourColors(), {.sampler = kSquare, .rotation = kPi / 2})), 16, 16, kBlue));

    SceneData second = textured(fourColors(), {.sampler = kSquare, .uvSet = 1});
    for (Vertex& vertex : second.meshes[0].primitives[0].vertices) {
        vertex.uv1 = {0.75F, 0.25F};
    }
    EXPECT_TRUE(pixelIs(draw(second), 16, 48, kGreen));

    settings.filter = Filter::Nearest;
    EXPECT_TRUE(pixelIs(draw(textured(fourColors(), {})), 31, 31, kRed));
}

TEST_F(Models, AFarTextureIsTheMeanOfItsLight) {
    const SceneData scene = textured(imageOf(2, {kWhite, kBlack, kBlack, kWhite}), {.scale = {300, 300}});
    EXPECT_EQ(countPixels(draw(scene), [](const Rgba& p) { return std::abs(p.r - 188) <= 1; }), kSize * kSize);
}

TEST_F(Models, VertexColoursMultiplyTheBaseColour) {
    Primitive primitive = quad();
    primitive.colors.assign(4, {0.5F, 1, 0, 1});
    EXPECT_TRUE(
        pixelIs(draw(sceneOf(primitive, {.baseColor = {1, 0.25F, 1, 1}, .unlit = true})), 9, 9, {188, 137, 0, 255}));
}

TEST_F(Models, BackFacesAreCulledUnlessDoubleSidedAndMirroringKeepsTheFront) {
    SceneData scene = sceneOf(quad(), unlit(kRed));
    scene.nodes[0].scale.x = -1;
    EXPECT_TRUE(pixelIs(draw(scene), 9, 9, kRed));
    Placement mirror;
    mirror.transform.elements[5] = -1;
    EXPECT_TRUE(pixelIs(draw(scene, mirror), 9, 9, kRed));
    camera.eye.z = -5;
    EXPECT_TRUE(pixelIs(draw(scene), 9, 9, kClear));
    scene.materials[0].doubleSided = true;
    EXPECT_TRUE(pixelIs(draw(scene), 9, 9, kRed));
}

TEST_F(Models, OpaqueIgnoresAlphaAndMaskCutsAtItsCutoff) {
    SceneData scene = textured(imageOf(2, {{255, 0, 0, 100}, {255, 0, 0, 160}}), {.sampler = kSquare});
    EXPECT_TRUE(pixelIs(draw(scene), 16, 9, kRed));
    scene.materials[0].alphaMode = AlphaMode::Mask;
    for (const Antialiasing mode : {Antialiasing::None, Antialiasing::Msaa}) {
        settings.antialiasing = mode;
        const Image image = draw(scene);
        EXPECT_TRUE(pixelIs(image, 16, 9, kClear));
        EXPECT_TRUE(pixelIs(image, 48, 9, kRed));
    }
}

TEST_F(Models, BlendedThingsAreSortedAndHiddenByOpaqueOnes) {
    SceneData scene;
    addShape(scene, quad({-1, -1}, {1, 1}, 1),
             {.baseColor = {1, 0, 0, 0.5F}, .alphaMode = AlphaMode::Blend, .unlit = true});
    addShape(scene, quad({-1, -1}, {1, 1}, 0),
             {.baseColor = {0, 1, 0, 0.5F}, .alphaMode = AlphaMode::Blend, .unlit = true});
    addShape(scene, quad({0, -1}, {1, 1}, 0.5F), unlit(kBlue));
    const HdrImage image = drawHdr(scene);
    EXPECT_TRUE(isNear(colorAt(image, 16, 9), glm::vec3(0.5, 0.25, 0) / 0.75F, 2e-3F));
    EXPECT_NEAR(image.pixel(16, 9)[3], 0.75, 1e-3);
    EXPECT_TRUE(isNear(colorAt(image, 48, 9), {0.5, 0, 0.5}, 2e-3F));
}

TEST_F(Models, ABlendedShellsFarSideGoesUnderItsNearSide) {
    // The near side comes first in the mesh, and the far side faces away.
    Primitive shell = quad({-1, -1}, {1, 1}, 1);
    const Primitive farSide = quad({1, -1}, {-1, 1}, -1);
    shell.vertices.insert(shell.vertices.end(), farSide.vertices.begin(), farSide.vertices.end());
    for (const std::uint32_t index : farSide.indices) {
        shell.indices.push_back(index + 4);
    }
    for (std::size_t i = 0; i < shell.vertices.size(); ++i) {
        shell.vertices[i].uv0 = {i < 4 ? 0.25F : 0.75F, 0.5F};
    }
    SceneData scene =
        sceneOf(shell, {.baseColorTexture = {0}, .alphaMode = AlphaMode::Blend, .doubleSided = true, .unlit = true});
    scene.images.push_back(imageOf(2, {kRed, kBlue}));
    EXPECT_TRUE(pixelIs(draw(scene), 9, 9, kRed));
}

TEST_F(Models, PointsAndLinesWithoutNormalsAreUnlit) {
    Primitive primitive{
        .topology = Topology::Lines, .vertices = {{{-1, 0.01F, 0}}, {{0.51F, 0.01F, 0}}}, .indices = {0, 1}};
    const Material green{.baseColor = {0, 1, 0, 1}};
    EXPECT_TRUE(pixelIs(draw(sceneOf(primitive, green)), 16, 31, kGreen));
    primitive.topology = Topology::Points;
    const Image points = draw(sceneOf(primitive, green));
    EXPECT_TRUE(pixelIs(points, 48, 31, kGreen));
    EXPECT_TRUE(pixelIs(points, 16, 31, kClear));
}

TEST_F(Models, InstancesInViewShareOneDraw) {
    SceneData scene = sceneOf(quad({0, 0}, {0.1F, 0.1F}), unlit(kRed));
    for (int i = 0; i < 100; ++i) {
        scene.nodes[0].instances.push_back(translation(static_cast<float>(i) * 0.25F - 0.95F, 0, 0));
    }
    const SceneHandle handle = renderer().add(scene);
    renderer().beginFrame(camera, settings);
    for (const float y : {-0.5F, 0.5F, 7.0F}) {
        renderer().draw(handle, {translation(0, y, 0)});
    }
    renderer().endFrame();
    const Image image = renderer().readPixels();
    EXPECT_TRUE(pixelIs(image, 3, 14, kRed));
    EXPECT_TRUE(pixelIs(image, 59, 46, kRed));
    // One more draw, of one triangle, makes the picture.
    EXPECT_EQ(renderer().stats().drawCalls, 2U);
    EXPECT_EQ(renderer().stats().triangles, 2U * 8 * 2 + 1);
}

TEST_F(Models, SkinningAndMorphingMatchTheCpu) {
    SceneData scene;
    Primitive bent = quad({2, 2}, {2.5F, 2.5F});
    Skin& skin = scene.skins.emplace_back();
    for (std::uint32_t joint = 0; joint < 6; ++joint) {
        const float turn = 0.03F * static_cast<float>(joint);
        scene.nodes.push_back({.translation = {-2.2F, -2.6F, 0}, .rotation = {0, 0, std::sin(turn), std::cos(turn)}});
        skin.joints.push_back(joint);
        skin.inverseBindMatrices.push_back(translation(turn, 0, 0));
    }
    for (std::uint32_t i = 0; i < 24; ++i) {
        bent.influences.push_back({i % 6, i % 6 == i / 6 ? 0.5F : 0.1F});
    }
    bent.morphTargets.assign(12, {{{-0.05F, 0, 0}}, {}, {}, {{0.02F, 0.08F, 0}}});
    Node& node = addShape(scene, bent, unlit(kRed));
    node.skin = 0;
    node.translation = {50, 0, 0};
    scene.animations = {
        {.channels = {{6, AnimatedProperty::MorphWeights, Interpolation::Linear, {0, 1}, std::vector<float>(12)}}}};
    scene.animations[0].channels[0].values.resize(24, 1);
    const Pose pose{0, 0.6F};

    Primitive expected = quad();
    const std::vector<Vec3> corners = outlinePoints(scene, pose);
    for (std::size_t i = 0; i < 4; ++i) {
        expected.vertices[i].position = corners.at(i);
    }
    settings.width = settings.height = 512;
    const Image image = draw(scene, {.pose = pose});
    EXPECT_GT(countPixels(image, [](const Rgba& p) { return p == kRed; }), 20000U);
    EXPECT_LE(compareImages(image, draw(sceneOf(expected, unlit(kRed)))).differingPixels, 4U);
}

TEST_F(Models, MoreThan128MiBOfVerticesAndMoreThan1024Textures) {
    // The left half is one primitive, too large for a page of the heap.
    constexpr std::uint32_t kSide = 1600;
    Primitive grid;
    for (std::uint32_t i = 0; i < kSide * kSide; ++i) {
        const glm::vec2 at = glm::vec2(i % kSide, i / kSide) / float{kSide - 1};
        grid.vertices.push_back({.position = {at.x - 1, 1 - 2 * at.y, 0}, .uv0 = toApi(at)});
        if (at.x < 1 && at.y < 1) {
            grid.indices.insert(grid.indices.end(), {i, i + kSide, i + 1, i + 1, i + kSide, i + kSide + 1});
        }
    }
    ASSERT_GT(bytesOf(grid.vertices).size(), 128U << 20U);
    SceneData scene = textured(fourColors(), {.sampler = kSquare});
    grid.material = 0;
    scene.meshes[0].primitives[0] = std::move(grid);

    // The right half has a texture for each pixel.
    const auto colorOf = [](std::uint32_t i) { return Rgba(i % 32 * 8, i / 32 * 4, 99, 255); };
    for (std::uint32_t i = 0; i < 2048; ++i) {
        Material material = unlit(kWhite);
        material.baseColorTexture.image = count32(scene.images);
        scene.images.push_back(imageOf(1, {colorOf(i)}));
        const glm::vec2 corner = glm::vec2(i % 32, 31 - static_cast<int>(i / 32)) / 32.0F;
        addShape(scene, quad(corner, corner + 1.0F / 32), material);
    }

    const Image image = draw(std::move(scene));
    for (std::uint32_t i = 0; i < 2048; ++i) {
        ASSERT_TRUE(pixelIs(image, i % 32, i / 32, pixelAt(fourColors(), i % 32 / 16, i / 1024)));
        ASSERT_TRUE(pixelIs(image, 32 + i % 32, i / 32, colorOf(i)));
    }
}

} // namespace
} // namespace sconce::test
