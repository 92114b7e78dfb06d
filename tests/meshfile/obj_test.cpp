#include "meshfile/mesh_checks.hpp"

#include <rapidcheck/gtest.h>

#include <numeric>

namespace sconce::test {
namespace {

const std::string kObjCorners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

/// The area that a polygon's triangles cover, and the part of it that faces the wrong way.
std::pair<float, float> coverOf(const std::vector<glm::vec3>& outline, const glm::vec3& front) {
    MeshFile mesh{outline, {std::vector<int>(outline.size())}};
    std::iota(mesh.faces[0].begin(), mesh.faces[0].end(), 0);
    std::pair<float, float> cover;
    for (const glm::vec3& area : areaVectors(firstPrimitive(Loader().load("a.obj", mesh.obj())))) {
        cover.first += glm::length(area);
        cover.second += std::max(-glm::dot(area, front), 0.0F);
    }
    return cover;
}

RC_GTEST_PROP(Polygons, ACombOfAnyShapeIsCoveredExactlyFromAnySide, ()) {
    const auto teeth = *rc::gen::nonEmpty(rc::gen::container<std::vector<int>>(rc::gen::inRange(1, 6)));
    std::vector<glm::vec3> outline{{0, 0, 0}, {teeth.size(), 0, 0}};
    for (std::size_t i = teeth.size(); i-- > 0;) {
        outline.emplace_back(i + 1, teeth[i], 0);
        outline.emplace_back(i, teeth[i], 0);
    }
    std::ranges::rotate(outline, outline.begin() + *rc::gen::inRange(0, static_cast<int>(outline.size())));
    const glm::mat3 view =
        *rc::gen::element(glm::mat3(1), glm::mat3(0, 1, 0, 0, 0, 1, 1, 0, 0), glm::mat3(1, 0, 0, 0, 0, 1, 0, -1, 0));
    std::ranges::for_each(outline, [&](glm::vec3& point) { point = view * point; });
    const auto [area, backwards] = coverOf(outline, view[2]);
    RC_ASSERT(area == static_cast<float>(std::accumulate(teeth.begin(), teeth.end(), 0)) && backwards == 0);
}

TEST(Polygons, AHoleThatIsJoinedToTheOutlineStaysOpen) {
    const std::vector<glm::vec3> frame{{0, 0, 0}, {3, 0, 0}, {3, 3, 0}, {0, 3, 0}, {0, 0, 0},
                                       {1, 1, 0}, {1, 2, 0}, {2, 2, 0}, {2, 1, 0}, {1, 1, 0}};
    EXPECT_EQ(coverOf(frame, {0, 0, 1}), std::pair(8.0F, 0.0F));
}

TEST(Obj, MissingNormalsAreSmoothAcrossShallowEdgesOrAsGroupsSay) {
    const auto verticesOf = [](const std::string& file) {
        return firstPrimitive(Loader().load("a.obj", file)).vertices;
    };
    const std::vector<Vertex> cylinder = verticesOf(prismFile(16).obj());
    EXPECT_EQ(cylinder.size(), 64U);
    for (const Vertex& vertex : cylinder) {
        const glm::vec3 p = toGlm(vertex.position);
        EXPECT_TRUE(isNear(vertex.normal,
                           std::abs(vertex.normal.z) > 0.5F ? glm::vec3(0, 0, p.z * 2 - 1) : glm::vec3(p.x, p.y, 0)));
    }
    EXPECT_EQ(verticesOf(prismFile(4).obj()).size(), 24U);
    EXPECT_EQ(verticesOf("s 1\n" + prismFile(4).obj()).size(), 8U);
    const Vertex flat = verticesOf("s off\n" + prismFile(16).obj()).back();
    EXPECT_NEAR(flat.normal.x * flat.position.x + flat.normal.y * flat.position.y, std::cos(kPi / 16), 1e-5);
}

TEST(Obj, GivenNormalsAreKeptAndDecideTheFront) {
    const LoadedScene loaded =
        Loader().load("a.obj", kObjCorners + "vn 0 3 -4\nvt 0.5 0.25\nf -3/1/1 -2//-1 \\\n 3/1/1 # end\n");
    const Vertex& vertex = firstPrimitive(loaded).vertices.at(0);
    EXPECT_TRUE(isNear(vertex.normal, {0, 0.6F, -0.8F}));
    EXPECT_EQ(vertex.uv0, Vec2(0.5F, 0.75F));
    EXPECT_LT(areaVectors(firstPrimitive(loaded)).at(0).z, 0);
}

TEST(Obj, ObjectsBecomeNodesAndEachMaterialAndKindAPrimitive) {
    Loader loader;
    loader.folder.write("a.mtl", "newmtl Material #1\nKd 1 0 0\nnewmtl b\nKd 0.25\n");
    const SceneData scene = loader
                                .load("a.obj", "mtllib a.mtl\n" + kObjCorners +
                                                   "o left wing\nusemtl Material #1\nf 1 2 3\nusemtl b\nf 1 2 3\n"
                                                   "usemtl Material #1\nf 3 2 1\no wire\nl 1 2 3\np 1 2\n")
                                .scene;
    ASSERT_EQ(scene.nodes.size(), 2U);
    EXPECT_EQ(scene.nodes[0].name, "left wing");
    const auto summary = [&](std::size_t mesh, std::size_t i) {
        const Primitive& primitive = scene.meshes[mesh].primitives.at(i);
        return std::tuple(primitive.topology, primitive.indices.size(),
                          scene.materials.at(primitive.material).baseColor.y);
    };
    EXPECT_EQ(summary(0, 0), std::tuple(Topology::Triangles, 6U, 0.0F));
    EXPECT_EQ(summary(0, 1), std::tuple(Topology::Triangles, 3U, 0.25F));
    EXPECT_EQ(summary(1, 0), std::tuple(Topology::Lines, 4U, 0.0F));
    EXPECT_EQ(summary(1, 1), std::tuple(Topology::Points, 2U, 0.0F));
}

TEST(Obj, SmallDefectsAreWarningsUnlessStrict) {
    for (const auto& [more, warning] : {std::pair{"f 1/9 2/9 3/9\n", "UVs or normals that are not there"},
                                        {"f 1 2 3\nf 1 2\n", "too few corners"},
                                        {"v nan 0 -1.#IND\nf 1 2 3\nf 1 2 4\n", "not finite"},
                                        {"mtllib gone.mtl\nusemtl a\nf 1 2 3\n", "gone.mtl"},
                                        {"mtllib b.mtl\nusemtl other\nf 1 2 3\n", "the material 'other'"},
                                        {"mtllib b.mtl\nusemtl lost\nf 1 2 3\n", "gone.png"},
                                        {"mtllib b.mtl\nusemtl damaged\nf 1 2 3\n", "b.mtl: not a PNG"},
                                        {"mtllib b.mtl\nusemtl clear\nf 1 2 3\n", "drawn opaque"}}) {
        Loader loader;
        loader.folder.write("b.mtl",
                            "newmtl lost\nmap_Kd gone.png\nnewmtl damaged\nmap_Kd b.mtl\nnewmtl clear\nTr 1\n");
        EXPECT_EQ(triangleCount(loader.load("a.obj", kObjCorners + more).scene), 1U);
        EXPECT_THAT(loader.warnings, HasSubstr(warning));
        loader.options.strict = true;
        EXPECT_THROW(loader.load("a.obj", kObjCorners + more), Error) << more;
    }
}

TEST(Obj, ErrorsGiveTheirLine) {
    EXPECT_THAT(meshRefusal("a.obj", kObjCorners + "f 1 2 4\n\n"),
                HasSubstr("line 4: refers to vertex 4, but there are 3"));
    EXPECT_THAT(meshRefusal("a.obj", kObjCorners + "f 1 2 -4\n"), HasSubstr("line 4: the corner '-4'"));
    EXPECT_THAT(meshRefusal("a.obj", kObjCorners + "f 1 2 x\n"), HasSubstr("line 4: 'x' is not a corner"));
    EXPECT_THAT(meshRefusal("a.obj", "v 0 0 0\r\nv 1 two 3\r\n"),
                HasSubstr("line 2: expected a number, but found 'two'"));
    EXPECT_THAT(meshRefusal("a.obj", "# nothing\n"), HasSubstr("has no vertices"));
    EXPECT_THAT(meshRefusal("a.obj", kObjCorners + "surf 0 1 0 1 1 2 3\n"), HasSubstr("only free-form"));
}

struct Mtl : testing::Test {
    Loader loader;
    SceneData scene;

    void picture(std::string_view name, const std::vector<Rgba>& row) const {
        loader.folder.write(name, encodeImage(imageOf(count32(row), row), ImageFormat::Png));
    }

    const Material& load(std::string_view statements) {
        loader.folder.write("looks/a b.mtl", fmt::format("newmtl m\n{}\n", statements));
        scene = loader
                    .load("a.obj",
                          "mtllib looks\\a b.mtl\nusemtl m\nvt 0 0\nvt 1 0\nvt 0 1\n" + kObjCorners + "f 1/1 2/2 3/3\n")
                    .scene;
        validate(scene);
        return scene.materials.at(0);
    }

    Rgba texel(const TextureUse& use, std::uint32_t x) const { return pixelAt(scene.images.at(use.image), x, 0); }
};

TEST_F(Mtl, FactorsBecomeAMaterial) {
    const Material glass = load("Kd 0.1 0.2 0.3\nKe 2 0 0\nNs 810\nTr 0.9\nd 0.25\nNi 1.33\nPm 0.5");
    EXPECT_EQ(glass.baseColor, Vec4(0.1F, 0.2F, 0.3F, 0.25F));
    EXPECT_EQ(glass.alphaMode, AlphaMode::Blend);
    EXPECT_NEAR(glass.roughness, 0.1, 1e-6);
    EXPECT_EQ(std::tuple(glass.emissive.x, glass.ior, glass.metallic), std::tuple(2.0F, 1.33F, 0.5F));
    const Material chalk = load("Ks 0 0 0\nNi 1");
    EXPECT_EQ(std::tuple(chalk.specular.factor, chalk.ior, chalk.metallic), std::tuple(0.0F, 1.5F, 0.0F));
}

TEST_F(Mtl, AMapIsFoundFromItsLibraryAndReplacesTheColour) {
    picture("looks/red.png", {kRed});
    const Material material = load("Kd 0 0 0\nmap_Kd -o 0.5 0.25 -s 2 3 1 -clamp on red.png");
    EXPECT_EQ(material.baseColor, Vec4(1, 1, 1, 1));
    EXPECT_EQ(texel(material.baseColorTexture, 0), kRed);
    EXPECT_EQ(material.baseColorTexture.offset, Vec2(0.5F, -2.25F));
    EXPECT_EQ(material.baseColorTexture.sampler.wrapU, Wrap::Clamp);
    EXPECT_EQ(loader.warnings, "");
    EXPECT_TRUE(load("map_Kd C:\\Users\\me\\RED.png").baseColorTexture);
    EXPECT_EQ(load("Kd 0 1 0\nmap_Kd gone.png").baseColor, Vec4(0, 1, 0, 1));
}

TEST_F(Mtl, SeparateMapsArePackedIntoChannels) {
    picture("red.png", {kRed});
    picture("mask.png", {kWhite, kBlack});
    picture("grey.png", {Rgba(90, 90, 90, 255)});
    const Material material = load("map_Kd red.png\nmap_d mask.png\nmap_Pr grey.png\nmap_Pm mask.png\nmap_Ke red.png");
    EXPECT_EQ(texel(material.baseColorTexture, 1), Rgba(255, 0, 0, 0));
    EXPECT_EQ(material.alphaMode, AlphaMode::Mask);
    EXPECT_EQ(texel(material.metallicRoughnessTexture, 1), Rgba(255, 90, 0, 255));
    EXPECT_EQ(material.emissive, Vec3(1, 1, 1));
    EXPECT_EQ(scene.images.size(), 3U);
    EXPECT_EQ(load("map_d grey.png").alphaMode, AlphaMode::Blend);
}

TEST_F(Mtl, ABumpMapMayHoldNormalsOrHeights) {
    picture("normals.png", {Rgba(140, 128, 250, 255)});
    const Material material = load("map_Bump -bm 0.5 normals.png");
    EXPECT_EQ(texel(material.normalTexture, 0), Rgba(140, 128, 250, 255));
    EXPECT_EQ(material.normalScale, 0.5F);
    EXPECT_EQ(scene.meshes[0].primitives[0].vertices[0].tangent.x, 1);

    std::vector<Rgba> step(200, kBlack);
    std::fill(step.begin() + 100, step.end(), kWhite);
    picture("heights.png", step);
    const TextureUse slope = load("bump heights.png").normalTexture;
    EXPECT_EQ(texel(slope, 50), Rgba(128, 128, 255, 255));
    EXPECT_EQ(texel(slope, 100), Rgba(37, 128, 218, 255));
}

TEST_F(Mtl, TheLibraryOfTheModelsOwnNameStandsIn) {
    loader.folder.write("a.mtl", "newmtl m\nKd 0 1 0\n");
    for (const std::string library : {"", "mtllib old name.mtl\n"}) {
        scene = loader.load("a.obj", fmt::format("{}usemtl m\n{}f 1 2 3\n", library, kObjCorners)).scene;
        EXPECT_EQ(scene.materials.at(0).baseColor, Vec4(0, 1, 0, 1));
    }
}

TEST_F(Mtl, NothingOutsideTheModelsFolderIsRead) {
    picture("secret.png", {kRed});
    loader.folder.write("model/a.mtl", "newmtl m\nmap_Kd ../secret.png\n");
    EXPECT_TRUE(
        loader.load("model/a.obj", "mtllib a.mtl\nusemtl m\n" + kObjCorners + "f 1 2 3\n").scene.images.empty());
    EXPECT_THAT(loader.warnings, HasSubstr("--root"));
}

} // namespace
} // namespace sconce::test
