#include "fuzz/bsp_targets.hpp"

#include "fuzz/targets.hpp"
#include "inputs/bsp_room.hpp"
#include "inputs/map_text.hpp"
#include "quake/compiled/read_bsp.hpp"

#include <sconce/walker.hpp>

namespace sconce::test {

bool readAsBsp(ByteView bytes) {
    SmallLoad load;
    LoadedScene loaded;
    const bool accepted = accepts([&] {
        loaded = quake::readBsp(bytes, std::filesystem::path(kNowhere) / "a.bsp", load.options, load.allowance,
                                load.pool, load.warnings);
    });
    useScene(loaded.scene);
    if (loaded.level) {
        validate(loaded.level->bake({.cacheFolder = {}}).value_or(Lightmap{}));
        Walker(*loaded.level, loaded.scene.viewpoints.empty() ? Camera{} : viewpointCamera(loaded.scene, 0))
            .advance(0.1F, {1, 0, 1});
    }
    return accepted;
}

std::vector<Bytes> bspSeeds() {
    const std::string entities =
        pointEntity("info_player_start", {0, 0, 24}) +
        entity("func_door", key("model", "*1") + key("origin", "1 0 0")) +
        pointEntity("light", {0, 0, 64}, key("style", "32") + key("spawnflags", "1")) +
        pointEntity("light", {0, 0, 64},
                    key("_surface", "wall") + key("_surface_radiosity", "1") + key("_project_texture", "wall"));
    BspRoom scaled{.magic = "2PSB", .entities = entities};
    scaled.extras = {{"RGBLIGHTING", scaled.light(true)},
                     {"LMSHIFT", Bytes(BspRoom::kFaces, 5)},
                     {"LMOFFSET", Bytes(4 * BspRoom::kFaces, 0)},
                     {"LMSTYLE16", Bytes(2 * BspRoom::kFaces, 0)}};
    Bytes decoupled;
    for (std::size_t face = 0; face < BspRoom::kFaces; ++face) {
        append(decoupled, bytesOf(std::array{9U | 9U << 16U, 0U}));
        append(decoupled, bytesOf(std::array{0.0625F, 0.0F, 0.0F, 4.0F, 0.0F, 0.0625F, 0.0F, 4.0F}));
    }
    return {BspRoom{.entities = entities, .styles = {0, 5, 32}}.file(),
            BspRoom{.magic = "\x1E", .entities = entities, .litWater = false}.file(), scaled.file(),
            BspRoom{.magic = "BSP2", .extras = {{"DECOUPLED_LM", decoupled}, {"LMSTYLE", Bytes(BspRoom::kFaces, 1)}}}
                .file()};
}

} // namespace sconce::test
