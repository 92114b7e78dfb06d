#include "base/text.hpp"
#include "gltf/meshopt_version1.hpp"
#include "inputs/gltf_text.hpp"
#include "inputs/meshopt_stream.hpp"
#include "scene/animated_members.hpp"
#include "support/files.hpp"
#include "support/pixels.hpp"

#include <random>

namespace sconce::test {
namespace {

class GltfExtension : public testing::Test, protected Loader {
protected:
    /// A triangle whose animation takes one thing from the first half of `values` to the second, in two seconds.
    SceneData pointing(std::string_view pointer, std::string_view type, const std::vector<float>& values,
                       std::string_view members) {
        return load("a.gltf",
                    GltfText()
                        .triangle()
                        .floats("SCALAR", {0, 2})
                        .floats(type, values)
                        .withPrimitive(
                            R"("attributes": {"POSITION": 0}, "targets": [{}, {"POSITION": 0}])",
                            fmt::format(R"({}, "extensionsRequired": ["KHR_animation_pointer"], "animations": [{{
                            "samplers": [{{"input": 1, "output": 2}}], "channels": [{{"sampler": 0, "target": {{"path": "pointer",
                            "extensions": {{"KHR_animation_pointer": {{"pointer": "{}"}}}}}}}}]}}])",
                                        members, pointer)))
            .scene;
    }

    Material materialHalfway(const std::string& member, std::string_view type, const std::vector<float>& values,
                             std::string_view json = "{}") {
        SceneData scene =
            pointing("/materials/1/" + member, type, values, fmt::format(R"("materials": [{{}}, {}])", json));
        animate(scene.materials.at(1), scene.animations.at(0).properties.at(0), 1);
        return scene.materials[1];
    }

    HdrImage environmentOf(const std::vector<Image>& faces, std::string_view members) {
        std::vector<std::string> images;
        images.reserve(faces.size());
        for (const Image& face : faces) {
            images.push_back(fmt::format(R"({{"uri": "{}"}})", dataUri(encodeImage(face, ImageFormat::Png))));
        }
        return load("a.gltf", GltfText().with(fmt::format(R"("images": [{}],
            "scenes": [{{"extensions": {{"EXT_lights_image_based": {{"light": 0}}}}}}], "extensions": {{"EXT_lights_image_based":
            {{"lights": [{{"specularImages": [[0, 1, 2, 3, 4, 5]]{}}}]}}}})",
                                                          join(images), members)))
            .environment;
    }

    static constexpr Pose kHalfway{0, 1};
};

TEST_F(GltfExtension, PointersMoveMaterials) {
    EXPECT_EQ(materialHalfway("pbrMetallicRoughness/baseColorFactor", "VEC4", {1, 0, 0, 1, 0, 0, 1, 1}).baseColor,
              (Vec4{0.5F, 0, 0.5F, 1}));
    EXPECT_EQ(materialHalfway("extensions/KHR_materials_sheen/sheenRoughnessFactor", "SCALAR", {0, 1}).sheen.roughness,
              0.5F);
    EXPECT_EQ(materialHalfway("normalTexture/extensions/KHR_texture_transform/offset", "VEC2", {0, 0, 2, 4})
                  .normalTexture.offset,
              (Vec2{1, 2}));

    const std::string glowing =
        R"({"emissiveFactor": [1, 0, 0], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 8}}})";
    const Material color = materialHalfway("emissiveFactor", "VEC3", {0, 0, 0, 0, 1, 0}, glowing);
    EXPECT_EQ(color.emissive.y * color.emissiveStrength, 4);
    const Material strength =
        materialHalfway("extensions/KHR_materials_emissive_strength/emissiveStrength", "SCALAR", {0, 4}, glowing);
    EXPECT_EQ(strength.emissive.x * strength.emissiveStrength, 2);
    EXPECT_EQ(warnings, "");
}

TEST_F(GltfExtension, PointersMoveNodesAndWeightsAndHideThings) {
    const std::string nodes = R"("nodes": [{"mesh": 0}, {"children": [0]}])";
    EXPECT_EQ(sceneBounds(pointing("/nodes/1/translation", "VEC3", {0, 0, 0, 6, 0, 0}, nodes), kHalfway).min.x, 3);
    EXPECT_EQ(sceneBounds(pointing("/nodes/0/weights", "SCALAR", {0, 0, 0, 1}, nodes), kHalfway).max.x, 1.5F);
    EXPECT_EQ(sceneBounds(pointing("/meshes/0/weights", "SCALAR", {0, 0, 0, 1}, nodes), kHalfway).max.x, 1.5F);
    EXPECT_EQ(sceneBounds(pointing("/nodes/0/weights/1", "SCALAR", {0, 4}, nodes), kHalfway).max.x, 3);
    const SceneData hiding = pointing("/nodes/1/extensions/KHR_node_visibility/visible", "SCALAR", {1, 0}, nodes);
    EXPECT_FALSE(sceneBounds(hiding, {0, 0}).empty());
    EXPECT_TRUE(sceneBounds(hiding, {0, 2}).empty());
    EXPECT_EQ(hiding.animations[0].duration(), 2);
}

TEST_F(GltfExtension, PointersReachEveryUseOfALightOrACamera) {
    const std::string members =
        R"("nodes": [{"mesh": 0, "camera": 1, "extensions": {"KHR_lights_punctual": {"light": 1}}},
        {"camera": 0, "extensions": {"KHR_lights_punctual": {"light": 0}}}, {"extensions": {"KHR_lights_punctual": {"light": 1}}}],
        "cameras": [{"type": "orthographic", "orthographic": {"xmag": 3, "ymag": 1}}, {"type": "perspective", "perspective": {"yfov": 1}}],
        "extensions": {"KHR_lights_punctual": {"lights": [{"type": "point"}, {"type": "spot"}]}})";
    const std::vector<Light> lights =
        lightsAt(pointing("/extensions/KHR_lights_punctual/lights/1/intensity", "SCALAR", {0, 10}, members), kHalfway);
    EXPECT_EQ((std::array{lights.at(0).intensity, lights.at(1).intensity, lights.at(2).intensity}),
              (std::array{5.0F, 1.0F, 5.0F}));
    EXPECT_FLOAT_EQ(
        viewpointCamera(pointing("/cameras/1/perspective/yfov", "SCALAR", {0, 1}, members), 1, kHalfway).fieldOfView,
        glm::degrees(0.5F));
    const SceneData flat = pointing("/cameras/0/orthographic/ymag", "SCALAR", {1, 3}, members);
    EXPECT_EQ(viewpointCamera(flat, 0, kHalfway).orthographicHeight, 4);
    EXPECT_EQ(viewpointCamera(flat, 0, kHalfway, 1).orthographicHeight, 6);
}

TEST_F(GltfExtension, APointerToNothingIsAWarning) {
    for (const std::string pointer : {"/materials/4/alphaCutoff", "/nodes/", "/nodes/0/extras/speed"}) {
        EXPECT_THAT(pointing(pointer, "SCALAR", {0, 1}, R"("nodes": [{"mesh": 0}])").animations.at(0).properties,
                    testing::IsEmpty());
        EXPECT_THAT(warnings, HasSubstr(pointer.ends_with("speed") ? "'extras/speed' cannot be animated" : pointer));
    }
    pointing("/materials/0/emissiveFactor", "SCALAR", {0, 1}, R"("materials": [{}])");
    EXPECT_THAT(warnings, HasSubstr("output: does not suit 'emissiveFactor'"));
}

TEST_F(GltfExtension, MeshoptVersion1GivesBackWhatWasPacked) {
    std::mt19937 random(1);
    for (const Bytes& modes : {Bytes{0}, Bytes{1, 0x72, 2}, Bytes(64, 1)}) {
        for (const std::size_t count : {1, 16, 300}) {
            Bytes elements(count * modes.size() * 4);
            std::ranges::generate(elements,
                                  [&] { return static_cast<std::uint8_t>(random() % (2U << random() % 8) / 2); });
            Bytes decoded(elements.size());
            Bytes stream = meshoptStreamOf(elements, modes);
            gltf::decodeAttributesVersion1(stream, modes.size() * 4, decoded);
            EXPECT_EQ(decoded, elements);
            stream.erase(stream.begin() + 1);
            EXPECT_THROW(gltf::decodeAttributesVersion1(stream, modes.size() * 4, decoded), Error);
        }
    }
}

// The group is the specification's own example.
TEST_F(GltfExtension, MeshoptVersion1ReadsEscapesAndZigzags) {
    Bytes stream{0xA1, 0xA8, 3, 0x17, 0x5F, 0xF0, 0xBC, 0x77, 0xA9, 0x21, 0x00, 0x34, 0xB5};
    stream.resize(stream.size() + 24);
    Bytes decoded(64);
    gltf::decodeAttributesVersion1(stream, 4, decoded);
    int sum = 0;
    std::size_t at = 0;
    for (const int delta : {-1, -4, -3, 26, -91, 0, -6, 6, -4, -4, 5, -5, 1, -1, 0, 0}) {
        sum += delta;
        EXPECT_EQ(decoded[4 * at++], static_cast<std::uint8_t>(sum));
    }
}

TEST_F(GltfExtension, MeshoptColorsAreUnfiltered) {
    // Orange and blue in eight bits, and a half-clear grey in four.
    const Bytes stream = meshoptStreamOf(Bytes{128, 127, 1, 255, 63, 129, 193, 255, 5, 0, 0, 12}, {0});
    const std::string view =
        fmt::format(R"(, "extensions": {{"KHR_meshopt_compression": {{"buffer": 1, "byteLength": {},
        "byteStride": 4, "count": 3, "mode": "ATTRIBUTES", "filter": "COLOR"}}}})",
                    stream.size());
    const SceneData scene =
        load("a.gltf",
             GltfText()
                 .triangle()
                 .view(stream, view)
                 .accessor(R"("bufferView": 1, "componentType": 5121, "normalized": true, "type": "VEC4", "count": 3)")
                 .withPrimitive(R"("attributes": {"POSITION": 0, "COLOR_0": 1})",
                                R"("extensionsRequired": ["KHR_meshopt_compression"])"))
            .scene;
    const auto bytesAt = [&](std::size_t i) {
        return Rgba(glm::round(toGlm(scene.meshes[0].primitives[0].colors.at(i)) * 255.0F));
    };
    EXPECT_EQ(bytesAt(0), Rgba(254, 129, 0, 255));
    EXPECT_EQ(bytesAt(1), Rgba(0, 0, 253, 255));
    EXPECT_EQ(bytesAt(2), Rgba(85, 85, 85, 136));
}

TEST_F(GltfExtension, AnImageBasedLightIsTurnedScaledAndUnpacked) {
    std::vector faces(6, imageOf(1, {kBlack}));
    faces[0] = imageOf(1, {{255, 0, 0, 51}});
    faces[2] = imageOf(1, {kGreen});
    faces[4] = imageOf(1, {kBlue});
    const HdrImage plain = environmentOf(faces, R"(, "intensity": 2)");
    const std::uint32_t side = plain.height;
    EXPECT_TRUE(isNear(colorAt(plain, side, side / 2), {10, 0, 0}));
    EXPECT_TRUE(isNear(colorAt(plain, 0, 0), {0, 2, 0}));
    EXPECT_TRUE(isNear(colorAt(plain, side * 3 / 2, side / 2), {0, 0, 2}));
    // A quarter turn about +Y takes +Z to +X.
    EXPECT_TRUE(
        isNear(colorAt(environmentOf(faces, R"(, "rotation": [0, 0.7071, 0, 0.7071])"), side, side / 2), {0, 0, 1}));
    EXPECT_EQ(warnings, "");
    faces.pop_back();
    EXPECT_TRUE(environmentOf(faces, "").empty());
    EXPECT_THAT(warnings, HasSubstr("the file's environment is not used"));
}

TEST_F(GltfExtension, AnImageBasedLightWhoseFacesAreUpsideDownIsRighted) {
    for (const bool upsideDown : {false, true}) {
        std::vector faces(6, upsideDown ? imageOf(1, {kBlack, kWhite}) : imageOf(1, {kWhite, kBlack}));
        faces[2] = imageOf(1, {kWhite});
        faces[3] = imageOf(1, {kBlack});
        const HdrImage panorama = environmentOf(faces, "");
        EXPECT_TRUE(isNear(colorAt(panorama, 0, panorama.height * 2 / 5), glm::vec3(1)));
    }
}

TEST_F(GltfExtension, NodesOnTheEarthKeepTheirMillimetres) {
    const LoadedScene loaded = load(
        "a.gltf",
        GltfText().triangle().withPrimitive(
            R"("attributes": {"POSITION": 0})",
            R"("nodes": [{"mesh": 0, "translation": [4198944.301, 4781870.6, -174747.2]}, {"children": [2], "scale": [2, 2, 2]},
                     {"mesh": 0, "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 2099473.152,2390935.3,-87373.6,1]},
                     {"camera": 0, "translation": [4198944.301, 4781870.6, -174742.125]}],
           "cameras": [{"type": "perspective", "perspective": {"yfov": 1}}])"));
    const Bounds bounds = sceneBounds(loaded.scene);
    EXPECT_TRUE(isNear(toGlm(bounds.max) - toGlm(bounds.min), {4.003F, 2, 0}));
    EXPECT_TRUE(isNear(toGlm(viewpointCamera(loaded.scene, 0).eye) - toGlm(bounds.min), {0, 0, 5.075F}));
    EXPECT_NEAR(loaded.origin[0] + bounds.min.x, 4198944.301, 1e-4);
    EXPECT_EQ(loaded.fileToScene.elements[12], -loaded.origin[0]);
}

TEST_F(GltfExtension, CesiumRtcSetsOnlyTheOrigin) {
    const LoadedScene loaded = load(
        "a.gltf",
        GltfText().triangle().withPrimitive(
            R"("attributes": {"POSITION": 0})",
            R"("extensionsRequired": ["CESIUM_RTC"], "extensions": {"CESIUM_RTC": {"center": [1215107.8, -4736682.9, 4081926.1]}})"));
    EXPECT_EQ(sceneBounds(loaded.scene).min, Vec3{});
    EXPECT_EQ(loaded.origin, (std::array{1215107.8, 4081926.1, 4736682.9}));
}

} // namespace
} // namespace sconce::test
