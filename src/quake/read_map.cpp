#include "quake/read_map.hpp"

#include "base/disk_cache.hpp"
#include "base/text.hpp"
#include "quake/geometry/enclosure.hpp"
#include "quake/geometry/stitch.hpp"
#include "quake/light/keys/arguments.hpp"
#include "quake/light/prepare.hpp"
#include "quake/light/world_lamps.hpp"
#include "quake/props.hpp"
#include "quake/space.hpp"
#include "quake/viewpoints.hpp"
#include "quake/world_builder.hpp"

namespace sconce::quake {
namespace {

MapSummary summarise(const MapFile& map) {
    MapSummary summary{.entities = map.entities.size(), .distinctTextures = map.textures.size()};
    for (const Entity& entity : map.entities) {
        summary.brushes += entity.brushes.size();
        summary.patches += entity.patches.size();
        summary.lights += isLight(entity) ? 1 : 0;
        for (const Brush& brush : entity.brushes) {
            summary.faces += brush.sides.size();
        }
    }
    return summary;
}

void appendPatches(const MapFile& map, const std::vector<Role>& roles, std::vector<Surface>& surfaces,
                   Warnings& warnings) {
    for (std::uint32_t entity = 0; entity < roles.size(); ++entity) {
        for (const Patch& patch : map.entities[entity].patches) {
            const Appearance appearance = appearanceOf(map.textures[patch.texture]);
            if (roles[entity] > Role::Model || !appearance.drawn) {
                continue;
            }
            if (Surface surface = tessellate(patch, entity, appearance); !surface.indices.empty()) {
                surfaces.push_back(std::move(surface));
            } else {
                warnings.add("line {}: the patch is not an odd grid of at least 3x3 points, so it is left out",
                             patch.line);
            }
        }
    }
}

} // namespace

LoadedScene readMap(std::string_view text, const std::filesystem::path& path, const LoadOptions& load,
                    Allowance& allowance, ThreadPool& pool, Warnings& warnings) {
    const MapOptions& options = load.map;
    if (options.luxelSize != 0 && options.luxelSize != std::fmin(std::fmax(options.luxelSize, 1.0F), 128.0F)) {
        failArgument("the luxel size must be from 1 to 128 units, not {}", options.luxelSize);
    }
    const auto level = std::make_shared<Level::Data>();
    level->lightArguments = parseLightArguments(options.lightArguments);
    const MapFile& map = level->map = parseMap(text);
    for (Entity& entity : level->map.entities) {
        if (&entity == &map.worldspawn()) {
            std::ranges::copy(level->lightArguments.keys, std::back_inserter(entity.keys));
        }
    }
    const std::vector<Role>& roles = level->roles = assignRoles(map, options.skill);
    const Solids& solids = level->solids = buildSolids(map, roles, allowance.limits(), pool, warnings);

    load.onProgress(0.3F);
    CsgResult cut = removeHiddenFaces(solids, pool);
    const Enclosure enclosure(map, solids, std::move(cut.shell), pool, warnings);
    for (Fragment& fragment : cut.visible) {
        fragment.exterior = enclosure.facesVoid(fragment);
    }
    load.onProgress(0.6F);
    const std::vector<Fragment> fragments = stitch(std::move(cut.visible), pool);
    std::vector<Surface>& surfaces = level->surfaces;
    surfaces.resize(fragments.size());
    pool.forEach(surfaces.size(), [&](std::size_t i) { surfaces[i] = surfaceOf(fragments[i]); });
    appendPatches(map, roles, surfaces, warnings);

    load.onProgress(0.8F);
    const TextureLibrary library(findSearchPaths(path, map.worldspawn(), options), warnings, allowance);
    BuiltWorld built = buildWorld(map, roles, surfaces, library, pool);
    // To the library, a texture that there was no room for is only one more that it did not find.
    allowance.spend(0);
    if (!built.missingTextures.empty()) {
        warnings.add(
            "textures that were not found are drawn as checkers: {}. Searched: {}. Add places with --wad or --textures",
            join(built.missingTextures), library.placesSearched());
    }

    prepareForLight(
        *level, built, options.luxelSize,
        hashBytes(bytesOf(text), hashBytes(bytesOf(options.lightArguments), static_cast<std::uint64_t>(options.skill))),
        warnings);
    level->partOfEntity = std::move(built.partOfEntity);
    level->lights = readLights(map, surfaces);

    LoadedScene loaded{.fileToScene = toApi(mapToScene()),
                       .map = summarise(map),
                       .level = Level(level),
                       .props = findProps(map, roles, path, warnings)};
    loaded.map->missingTextures = std::move(built.missingTextures);
    loaded.scene.images = std::move(built.images);
    loaded.scene.world = std::move(built.world);
    loaded.scene.world.interior = enclosure.interior();
    loaded.scene.world.lamps = worldLamps(level->lights);
    loaded.scene.world.leastLight = leastLight(level->lights);
    loaded.scene.viewpoints = findViewpoints(map, roles, options.skill);
    return loaded;
}

} // namespace sconce::quake
