#include "gltf/read_gltf.hpp"

#include "base/text.hpp"
#include "gltf/animations.hpp"
#include "gltf/claims.hpp"
#include "gltf/container.hpp"
#include "gltf/extensions.hpp"
#include "gltf/meshes.hpp"
#include "gltf/node_attachments.hpp"

#include <algorithm>

namespace sconce::gltf {
namespace {

std::uint32_t findVariant(const std::vector<std::string>& variants, const std::string& name) {
    if (name.empty()) {
        return kNone;
    }
    const auto found = std::ranges::find(variants, name);
    if (found == variants.end()) {
        failArgument("there is no material variant '{}'; the file has {}", name,
                     variants.empty() ? "none" : join(variants));
    }
    return static_cast<std::uint32_t>(found - variants.begin());
}

/// Decodes the images and builds the primitives, all at once.
void readImagesAndMeshes(const Document& document, const Textures& textures, const Materials& materials,
                         std::uint32_t variant, ThreadPool& pool, const LoadOptions& options, SceneData& scene) {
    std::vector<std::pair<Json, std::size_t>> sources;
    for (const Json& mesh : document.root.objects("meshes")) {
        for (Json& primitive : mesh.objects("primitives")) {
            sources.emplace_back(std::move(primitive), scene.meshes.size());
        }
        scene.meshes.push_back({.name = std::string(mesh.text("name", ""))});
    }
    std::vector<Primitive> primitives(sources.size());
    // Every image is measured before the first is decoded.
    std::vector<Textures::File> files(textures.usedImageCount());
    pool.forEach(files.size(), [&](std::size_t i) { files[i] = textures.open(i); });
    scene.images.resize(files.size());
    const std::size_t jobs = scene.images.size() + primitives.size();
    pool.forEach(jobs, [&](std::size_t job) {
        options.onProgress(static_cast<float>(job) / static_cast<float>(jobs));
        if (job < scene.images.size()) {
            scene.images[job] = std::exchange(files[job], {}).decode();
        } else {
            const std::size_t i = job - scene.images.size();
            primitives[i] = readPrimitive(document, sources[i].first, materials, variant);
        }
    });
    for (std::size_t i = 0; i < primitives.size(); ++i) {
        if (!primitives[i].indices.empty()) {
            scene.meshes[sources[i].second].primitives.push_back(std::move(primitives[i]));
        }
    }
}

} // namespace

LoadedScene readGltf(ByteView file, const std::filesystem::path& folder, const LoadOptions& options,
                     Allowance& allowance, ThreadPool& pool, Warnings& warnings) {
    Container container = openContainer(file);
    const JsonDocument json(std::move(container.json));
    const Json& root = json.root();
    checkRequirements(root, warnings);
    const Buffers buffers(root, container.binary, {folder, options.gltf.root, allowance});
    const Accessors accessors(root, buffers);
    const Document document{root, buffers, accessors, allowance, warnings};
    checkClaims(document);

    LoadedScene loaded;
    for (const Json& variant : root.extension("KHR_materials_variants").objects("variants")) {
        loaded.variants.emplace_back(variant.text("name"));
    }
    const std::uint32_t variant = findVariant(loaded.variants, options.gltf.variant);

    SceneData& scene = loaded.scene;
    const Hierarchy hierarchy = readNodes(document, options.gltf.scene, scene);
    scene.viewpoints = readCameras(root, hierarchy);
    scene.lights = readLights(root, hierarchy);
    if (const std::size_t endless = std::ranges::count(scene.lights, 0.0F, &Light::range);
        endless > options.limits.endlessLights) {
        failInput("has {} lights without a range; the limit is {}. Raise it with --max-lights (Limits::endlessLights)",
                  endless, options.limits.endlessLights);
    }
    scene.animations = readAnimations(document, hierarchy);

    Textures textures(document);
    Materials materials = readMaterials(document, textures);
    readImagesAndMeshes(document, textures, materials, variant, pool, options, scene);
    scene.materials = std::move(materials.list);

    // What spans several objects, such as a mesh's joints and its skin's, is checked on the result.
    try {
        validate(scene);
    } catch (const Error& error) {
        failInput("{}", error.what());
    }
    return loaded;
}

} // namespace sconce::gltf
