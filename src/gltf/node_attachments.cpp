#include "gltf/node_attachments.hpp"

#include "base/math.hpp"

#include <map>

namespace sconce::gltf {
namespace {

Camera readCamera(const Json& json) {
    Camera camera{.eye = {}, .target = {0, 0, -1}};
    const bool orthographic = json.text("type") == "orthographic";
    const Json lens = json.object(orthographic ? "orthographic" : "perspective");
    if (orthographic) {
        camera.orthographicHeight = 2 * std::abs(lens.number("ymag"));
    } else {
        camera.fieldOfView = glm::degrees(lens.number("yfov"));
    }
    camera.nearDistance = lens.number("znear", 0);
    camera.farDistance = lens.number("zfar", 0);
    return camera;
}

Light readLight(const Json& json, std::uint32_t node) {
    Light light{.name = std::string(json.text("name", "")), .node = node};
    if (const std::string_view type = json.text("type"); type == "spot") {
        light.kind = LightKind::Spot;
    } else if (type == "directional") {
        light.kind = LightKind::Directional;
    } else if (type != "point") {
        json.fail("there is no light of type '{}'", type);
    }
    light.color = json.vector("color", light.color);
    light.intensity = json.number("intensity", light.intensity);
    light.range = json.number("range", light.range);
    light.innerConeAngle = json.object("spot").number("innerConeAngle", light.innerConeAngle);
    light.outerConeAngle = json.object("spot").number("outerConeAngle", light.outerConeAngle);
    return light;
}

} // namespace

std::vector<Viewpoint> readCameras(const Json& root, const Hierarchy& hierarchy) {
    const std::vector<Json> cameras = root.objects("cameras");
    std::multimap<std::uint32_t, std::size_t> nodesByCamera;
    for (std::size_t node = 0; node < hierarchy.json.size(); ++node) {
        if (hierarchy.inScene[node] && hierarchy.json[node].has("camera")) {
            nodesByCamera.emplace(hierarchy.json[node].index("camera", cameras.size()), node);
        }
    }
    std::vector<Viewpoint> viewpoints;
    for (const auto& [camera, node] : nodesByCamera) {
        viewpoints.push_back({.name = std::string(cameras[camera].text("name", hierarchy.json[node].text("name", ""))),
                              .node = hierarchy.position[node],
                              .camera = readCamera(cameras[camera])});
    }
    return viewpoints;
}

std::vector<Light> readLights(const Json& root, const Hierarchy& hierarchy) {
    constexpr std::string_view kExtension = "KHR_lights_punctual";
    const std::vector<Json> definitions = root.extension(kExtension).objects("lights");
    std::vector<Light> lights;
    for (std::size_t node = 0; node < hierarchy.json.size() && !definitions.empty(); ++node) {
        if (const Json use = hierarchy.json[node].extension(kExtension); use && hierarchy.inScene[node]) {
            lights.push_back(readLight(definitions[use.index("light", definitions.size())], hierarchy.position[node]));
        }
    }
    return lights;
}

} // namespace sconce::gltf
