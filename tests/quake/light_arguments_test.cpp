#include "quake/lightmaps.hpp"

namespace sconce::test {
namespace {

class LightArguments : public Baking {
protected:
    void bakeWith(const std::string& arguments, const std::string& worldspawn, const std::string& entities,
                  std::string_view ceiling = "wall") {
        options.quality = BakeQuality::Usual;
        loader.options.map.lightArguments = arguments;
        bake(worldspawn, entities, ceiling);
    }
    /// The light across the edge of a shadow that ends at x = 2.
    std::vector<float> edge(const std::string& arguments, const std::string& worldspawn = "") {
        bakeWith(arguments, worldspawn + box({-256, -256, 8}, {2, 256, 10}), lamp(even(200), {2, 0, 128}));
        return {floorAt(-16), floorAt(0), floorAt(8), floorAt(16)};
    }
};

TEST_F(LightArguments, APastedLineIsRead) {
    for (const char* line : {"", "-extra4 -bounce 2 -dirt -soft -gamma 1.2", "-bounce -dirt 0 -soft 2 -lit e1m1.bsp",
                             R"("C:\Quake tools\light.exe" -threads 4 -gamedir "C:\My mod" -nolog --EXTRA "my map")",
                             "-sun_mangle 30 -60 0 -_sunlight_color \"255 0 0\" -dirt -1 -emissivequality HIGH"}) {
        EXPECT_NO_THROW(validateLightArguments(line)) << line;
    }
}

TEST_F(LightArguments, AWrongOneIsNamed) {
    for (const auto& [line, said] :
         std::vector<std::pair<std::string, std::string>>{{"-extra5", "'-extra5'"},
                                                          {"-gamma", "-gamma needs a number"},
                                                          {"-gamma x", "-gamma needs a number"},
                                                          {"-mincolor 1", "three numbers"},
                                                          {"-range 1 2", "'2'"},
                                                          {"extra -dirt", "'extra'"},
                                                          {"-", "'-'"},
                                                          {"-emissivequality best", "'best'"},
                                                          {"-path", "-path needs a value"}}) {
        const std::string& given = line;
        EXPECT_THAT(errorOf(ErrorCode::InvalidArgument, [&] { bakeWith(given, "", ""); }), HasSubstr(said));
    }
}

TEST_F(LightArguments, OverrideWorldspawnAndTheQuality) {
    bakeWith("-range 1 -sunlight 50 -sunlight_color 255 0 0", key("_range", "0.1") + key("_sunlight", "900"), "",
             "sky1");
    EXPECT_EQ(colorAt({0, 0, 0}), glm::vec3(50, 0, 0));
    bakeWith("-bounce 0", key("_bounce", "1"), lamp(even(80)));
    EXPECT_EQ(floorAt(0), 40);
    lightmap = *loaded.level->bake({.quality = BakeQuality::Bounce, .cacheFolder = {}});
    EXPECT_EQ(floorAt(0), 40);
}

TEST_F(LightArguments, ExtraSamplesAndSoftBlurAnEdge) {
    using testing::ElementsAre;
    EXPECT_THAT(edge("-lit"), ElementsAre(0, 0, 50, 100));
    EXPECT_THAT(edge("-extra"), ElementsAre(0, 50, 75, 100));
    EXPECT_THAT(edge("-extra4", box({2, -256, 8}, {4, 256, 10})), ElementsAre(0, 25, 62.5F, 100));
    EXPECT_THAT(edge("-soft 1"), ElementsAre(0, 33, 49.5F, 66));
    EXPECT_EQ(edge("-extra -soft"), edge("-extra -soft 1"));
    EXPECT_EQ(edge("-soft"), edge("-lit"));
    edge("-soft");
    EXPECT_THAT(loader.warnings, HasSubstr("-soft without a radius"));
}

TEST_F(LightArguments, LuxelsMayBeCloser) {
    for (const char* line : {"-world_units_per_luxel 8", "-lightmap_scale 8", "-lmscale 8", "-lmshift 3"}) {
        EXPECT_THAT(edge(line), testing::ElementsAre(0, 0, 100, 100)) << line;
    }
}

TEST_F(LightArguments, MinimumGateAndLampsFollowTheirOptions) {
    bakeWith("-addmin", key("_minlight", "40"), lamp(even(100)) + lamp(key("light", "20") + key("delay", "4")));
    EXPECT_EQ(floorAt(0), 80);
    bakeWith("-gate 100", "", lamp(""));
    EXPECT_EQ(floorAt(0), 86);
    EXPECT_EQ(floorAt(160), 0);
    bakeWith("-nolights", key("_sunlight", "60"), lamp(even(100)), "sky1");
    EXPECT_EQ(floorAt(0), 30);
    bakeWith("-arghradcompat", "", lamp(key("light", "100") + key("_falloff", "3") + key("_angfade", "0")));
    EXPECT_EQ(floorAt(200), 50);
}

TEST_F(LightArguments, SunSamplesAndEmissiveQualitySetHowManyPointsThereAre) {
    const auto lamps = [&](const std::string& arguments, const std::string& keys) {
        bakeWith(arguments, box({0, 0, 0}, {256, 256, 16}, "lamp"), lamp(keys), "sky1");
        return loaded.scene.world.lamps.size();
    };
    EXPECT_EQ(lamps("-sunsamples 17", key("_sunlight2", "1")), 17U);
    EXPECT_EQ(lamps("-sunsamples 20", key("_sun", "1") + key("_deviance", "5")), 20U);
    // The top is cut in four, and each of two sides in two.
    const std::string panel = key("_surface", "lamp") + key("_surface_radiosity", "1");
    EXPECT_EQ(lamps("-emissivequality low", panel), 8U);
    EXPECT_EQ(lamps("-emissivequality medium", panel), 40U);
    EXPECT_EQ(lamps("-emissivequality high -surflightsubdivision 32", panel), 80U);
    EXPECT_EQ(lamps("-surflight_subdivide 32", key("_surface", "lamp")), 80U);
}

TEST_F(LightArguments, DebugViewsShowOneThing) {
    bakeWith("-dirtdebug", "", lamp(even(10)));
    EXPECT_EQ(floorAt(0), 127);
    EXPECT_LT(floorAt(240, 240), 80);
    bakeWith("-phongdebug", "", lamp(even(10)));
    EXPECT_EQ(colorAt({0, 0, 0}), glm::vec3(0, 0, 127));
    bakeWith("-bounce", "", lamp(even(80)));
    const float both = floorAt(0);
    bakeWith("-bouncedebug", key("_minlight", "200"), lamp(even(80)));
    EXPECT_NEAR(floorAt(0), both - 40, 1);
    bakeWith("-debugoccluded", "", entity("func_wall", key("_shadow", "1") + box({-32, -32, 0}, {32, 32, 8})));
    EXPECT_EQ(colorAt({0, 0, 0}), glm::vec3(127, 0, 0));
    EXPECT_EQ(colorAt({128, 0, 0}), glm::vec3(0, 127, 0));
    bakeWith("-highlightseams", "", "");
    EXPECT_THAT(loader.warnings, HasSubstr("-highlightseams is not honoured"));
}

} // namespace
} // namespace sconce::test
