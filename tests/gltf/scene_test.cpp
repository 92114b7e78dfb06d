#include "inputs/gltf_text.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

namespace sconce::test {
namespace {

class GltfScene : public testing::Test, protected Loader {
protected:
    SceneData sceneWith(std::string_view members, const GltfText& text = GltfText().triangle()) {
        return load("a.gltf", text.withPrimitive(R"("attributes": {"POSITION": 0})", members)).scene;
    }
};

TEST_F(GltfScene, ChildrenMayComeBeforeParentsAndScenesChooseNodes) {
    const std::string members = R"("scene": 1, "scenes": [{"nodes": [2]}, {"nodes": [1]}], "nodes": [
        {"mesh": 0, "scale": [-2, 1, 1]}, {"children": [0], "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,7,1]}, {"mesh": 0}])";
    EXPECT_EQ(sceneBounds(sceneWith(members)).min, (Vec3{-2, 0, 7}));
    options.gltf.scene = 0;
    EXPECT_EQ(sceneBounds(sceneWith(members)).max, (Vec3{1, 1, 0}));
    options.gltf.scene = 2;
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { sceneWith(members); }),
                HasSubstr("no scene 2; the file has 2"));
}

TEST_F(GltfScene, AVeryDeepHierarchyLoads) {
    std::string nodes;
    for (int i = 1; i < 50000; ++i) {
        nodes += fmt::format(R"({{"children": [{}], "translation": [0.125, 0, 0]}},)", i);
    }
    EXPECT_EQ(sceneBounds(sceneWith(R"("nodes": [)" + nodes + R"({"mesh": 0}])")).max.x, 6250.875F);
}

TEST_F(GltfScene, InstancesCamerasLightsAndVisibility) {
    const SceneData scene = sceneWith(R"("nodes": [
        {"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}},
        {"mesh": 0, "extensions": {"KHR_node_visibility": {"visible": false}}},
        {"camera": 1, "translation": [0, 0, 9], "extensions": {"KHR_lights_punctual": {"light": 0}}}, {"camera": 0}],
        "cameras": [{"type": "orthographic", "orthographic": {"ymag": 3}}, {"name": "Top", "type": "perspective", "perspective": {"yfov": 0.5}}],
        "extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot", "intensity": 8, "spot": {"outerConeAngle": 0.25}}]}})");
    EXPECT_EQ(triangleCount(scene), 3U);
    EXPECT_EQ(sceneBounds(scene).max, (Vec3{2, 2, 0}));
    EXPECT_EQ(viewpointCamera(scene, 0).orthographicHeight, 6);
    EXPECT_EQ(scene.viewpoints.at(1).name, "Top");
    EXPECT_EQ(viewpointCamera(scene, 1).eye, (Vec3{0, 0, 9}));
    EXPECT_FLOAT_EQ(viewpointCamera(scene, 1).fieldOfView, glm::degrees(0.5F));
    EXPECT_EQ(scene.lights.at(0).kind, LightKind::Spot);
    EXPECT_EQ(scene.lights.at(0).outerConeAngle, 0.25F);
}

TEST_F(GltfScene, MaterialsSamplersAndTextureFallbacks) {
    folder.write("red.png", encodeImage(imageOf(1, {kRed}), ImageFormat::Png));
    const SceneData scene = sceneWith(R"("images": [{"uri": "absent.ktx2"}, {"uri": "red.png"}],
        "samplers": [{"magFilter": 9728, "minFilter": 9729, "wrapS": 33071, "wrapT": 33648}],
        "textures": [{"source": 1, "sampler": 0, "extensions": {"KHR_texture_basisu": {"source": 0}}},
                     {"extensions": {"KHR_texture_basisu": {"source": 0}}}],
        "extensionsRequired": ["KHR_texture_basisu"], "extensionsUsed": ["ACME_sparkle"],
        "materials": [{"alphaMode": "MASK", "alphaCutoff": 0.25, "emissiveFactor": [1, 0.5, 0], "normalTexture": {"index": 1},
            "emissiveTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"scale": [2, 3], "texCoord": 1}}},
            "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 4}, "KHR_materials_dispersion": {"dispersion": 2},
                           "KHR_materials_transmission": {"transmissionFactor": 1}}},
            {"emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 1}}])");
    EXPECT_EQ(scene.materials.at(1).emissive, Vec3{});
    const Material& material = scene.materials.at(0);
    EXPECT_EQ(material.alphaMode, AlphaMode::Mask);
    EXPECT_EQ(material.emissive, (Vec3{4, 2, 0}));
    EXPECT_EQ(material.transmission.dispersion, 2);
    EXPECT_EQ(material.emissiveTexture.sampler,
              (Sampler{Filter::Nearest, Filter::Linear, MipFilter::None, Wrap::Clamp, Wrap::Mirror}));
    EXPECT_EQ(material.emissiveTexture.scale, (Vec2{2, 3}));
    EXPECT_EQ(material.emissiveTexture.uvSet, 1U);
    EXPECT_FALSE(material.normalTexture);
    EXPECT_EQ(scene.images.size(), 1U);
    EXPECT_THAT(warnings, testing::AllOf(
                              HasSubstr("ACME_sparkle is not supported"),
                              HasSubstr("absent.ktx2: cannot open: No such file or directory; its fallback is tried")));
}

TEST_F(GltfScene, AVariantChoosesMaterials) {
    const std::string text = GltfText().triangle().withPrimitive(
        R"("attributes": {"POSITION": 0}, "material": 0,
           "extensions": {"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [1]}]}})",
        R"("materials": [{}, {}], "extensions": {"KHR_materials_variants": {"variants": [{"name": "Day"}, {"name": "Night"}]}})");
    for (const auto& [variant, material] : {std::pair{"", 0U}, {"Day", 0U}, {"Night", 1U}}) {
        options.gltf.variant = variant;
        EXPECT_EQ(load("a.gltf", text).scene.meshes[0].primitives[0].material, material);
    }
    options.gltf.variant = "Dusk";
    EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { load("a.gltf", text); }),
                HasSubstr("the file has Day, Night"));
}

TEST_F(GltfScene, AnAnimationMovesItsOwnNodeAfterReordering) {
    const SceneData scene = sceneWith(R"("nodes": [{"mesh": 0}, {"children": [0], "scale": [2, 2, 2]}], "animations": [{
        "samplers": [{"input": 1, "output": 0}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}},
                                                              {"sampler": 0, "target": {"path": "pointer"}}]}])",
                                      GltfText().triangle().floats("SCALAR", {0, 1, 2}));
    EXPECT_EQ(scene.animations.at(0).duration(), 2);
    EXPECT_EQ(sceneBounds(scene, {0, 1}).min, (Vec3{2, 0, 0}));
}

} // namespace
} // namespace sconce::test
