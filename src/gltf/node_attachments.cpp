#include "gltf/node_attachments.hpp"

#include "base/math.hpp"

namespace sconce::gltf {
namespace {

Viewpoint readCamera(const Json& json, const Json& nodeJson, std::uint32_t node) {
    Viewpoint viewpoint{.name = json.has("name") ? json.name() : nodeJson.name(), .node = node};
    Camera& camera = viewpoint.camera = {.eye = {}, .target = {0, 0, -1}};
    const bool orthographic = json.text("type") == "orthographic";
    const Json lens = json.object(orthographic ? "orthographic" : "perspective");
    if (orthographic) {
        camera.orthographicHeight = 2 * std::abs(lens.number("ymag"));
        viewpoint.orthographicWidth = 2 * std::abs(lens.number("xmag", 0));
    } else {
        camera.fieldOfView = glm::degrees(lens.number("yfov"));
        viewpoint.aspect = lens.number("aspectRatio", 0);
    }
    camera.nearDistance = lens.number("znear", 0);
    camera.farDistance = lens.distance("zfar", 0);
    return viewpoint;
}

Light readLight(const Json& json, std::uint32_t node) {
    Light light{.name = json.name(), .node = node};
    if (const std::string_view type = json.text("type"); type == "spot") {
        light.kind = LightKind::Spot;
    } else if (type == "directional") {
        light.kind = LightKind::Directional;
    } else if (type != "point") {
        json.fail("there is no light of type '{}'", type);
    }
    light.color = json.vector("color", light.color);
    light.intensity = json.number("intensity", light.intensity);
    light.range = json.distance("range", light.range);
    light.innerConeAngle = json.object("spot").number("innerConeAngle", light.innerConeAngle);
    light.outerConeAngle = json.object("spot").number("outerConeAngle", light.outerConeAngle);
    return light;
}

} // namespace

Copies readCameras(const Json& root, const Hierarchy& hierarchy, SceneData& scene) {
    const std::vector<Json> cameras = root.objects("cameras");
    Copies copies(cameras.size());
    for (std::uint32_t node = 0; node < hierarchy.json.size(); ++node) {
        const std::uint32_t camera = hierarchy.json[node].optionalIndex("camera", cameras.size());
        if (camera != kNone && hierarchy.inScene[node]) {
            copies[camera].push_back(node);
        }
    }
    for (std::size_t camera = 0; camera < cameras.size(); ++camera) {
        for (std::uint32_t& copy : copies[camera]) {
            const std::uint32_t node = std::exchange(copy, count32(scene.viewpoints));
            scene.viewpoints.push_back(readCamera(cameras[camera], hierarchy.json[node], hierarchy.position[node]));
        }
    }
    return copies;
}

Copies readLights(const Json& root, const Hierarchy& hierarchy, SceneData& scene) {
    constexpr std::string_view kExtension = "KHR_lights_punctual";
    const std::vector<Json> lights = root.extension(kExtension).objects("lights");
    Copies copies(lights.size());
    for (std::size_t node = 0; node < hierarchy.json.size(); ++node) {
        if (!hierarchy.inScene[node] || !hierarchy.json[node].has("extensions")) {
            continue;
        }
        const std::uint32_t light = hierarchy.json[node].extension(kExtension).optionalIndex("light", lights.size());
        if (light != kNone) {
            copies[light].push_back(count32(scene.lights));
            scene.lights.push_back(readLight(lights[light], hierarchy.position[node]));
        }
    }
    return copies;
}

} // namespace sconce::gltf
