#include "quake/light/keys/light_reader.hpp"
#include "quake/light/pieces.hpp"
#include "quake/light/styles.hpp"

#include <algorithm>

namespace sconce::quake {
namespace {

/// Cuts on the world's grid until no part spans more than one step of it, leaving no part narrower than `narrowest`.
/// `visit` returns whether to go on.
bool dice(Polygon polygon, float spacing, float narrowest, const std::function<bool(const Polygon&)>& visit) {
    const Box bounds = boundsOf(polygon);
    for (int axis = 0; axis < 3; ++axis) {
        const float cut = spacing * std::floor(bounds.centre()[axis] / spacing + 0.5F);
        if (cut - bounds.min[axis] >= narrowest && bounds.max[axis] - cut >= narrowest) {
            Plane plane{.offset = cut};
            plane.normal[axis] = 1;
            return dice(clipBehind(polygon, plane), spacing, narrowest, visit) &&
                   dice(clipBehind(std::move(polygon), plane.flipped()), spacing, narrowest, visit);
        }
    }
    return polygon.size() < 3 || visit(polygon);
}

bool isInGroup(const Keys& lamp, const Keys& owner) {
    const int wanted = lamp.integer({"surflight_group"});
    const int group = owner.integer({"surflight_group"});
    return wanted == 0 || group == 0 || wanted == group;
}

Falloff panelShape(const Keys& lamp, const Keys& owner) {
    if (!lamp.flag({"surface_spotlight"}).value_or(true)) {
        return Falloff::SkyPanel;
    }
    return owner.flag({"surflight_rescale"}).value_or(!lamp.isOn({"surface_is_sky"})) ? Falloff::WidePanel
                                                                                      : Falloff::Panel;
}

} // namespace

/// A lamp with "_surface" is only a pattern, for every face with that texture.
void LightReader::addSurfaceLamps(const Lamp& pattern, const Keys& keys) {
    const std::uint32_t texture = textureNamed(level_.map, keys.text({"surface"}));
    const bool asPanels = keys.integer({"surface_radiosity"}, world_.integer({"surflight_radiosity"})) == 1;
    for (std::uint32_t i = 0; i < level_.surfaces.size() && texture != kNone && hasRoom(); ++i) {
        const Surface& surface = level_.surfaces[i];
        if (surface.texture == texture && !surface.exterior && !surface.curved &&
            isInGroup(keys, Keys(level_.map.entities[surface.entity]))) {
            asPanels ? addPanels(pattern, keys, i) : addCopies(pattern, keys, surface);
        }
    }
    // The game does not draw a trigger, but the compiler sees its faces.
    for (const Solid& solid : level_.solids.list) {
        for (std::size_t i = 0; i < solid.faces.size() && solid.role == Role::Trigger && !asPanels && hasRoom(); ++i) {
            if (const SolidFace& face = solid.faces[i]; face.texture == texture) {
                addCopies(pattern, keys, surfaceOf({&solid, &face, face.polygon}));
            }
        }
    }
}

void LightReader::addCopies(Lamp lamp, const Keys& keys, const Surface& surface) {
    constexpr float kNarrowest = 8;
    const float asked = keys.number({"surface_offset"}).value_or(0);
    const float offset = asked != 0 ? asked : 2;
    aim(lamp, keys, keys.isOn({"surface_spotlight"}) ? surface.normal : glm::vec3(0));
    for (Polygon& piece : Cutting(surface).polygons(surface)) {
        dice(std::move(piece), world_.number({"surflight_subdivide"}, 128, 1, 2048), kNarrowest,
             [&](const Polygon& part) {
                 lamp.position = glm::vec3(centroidOf(part)) + surface.normal * offset;
                 addLamp(lamp, keys);
                 return lamp.level > 0 && hasRoom();
             });
    }
}

void LightReader::addPanels(Lamp lamp, const Keys& keys, std::uint32_t surfaceIndex) {
    const Surface& surface = level_.surfaces[surfaceIndex];
    const Keys owner(level_.map.entities[surface.entity]);
    if (lamp.layer.joining == Joining::Negative) {
        warnings_.note("line {}: a face cannot emit negative light, so the lamp does nothing", keys.entity().line);
        return;
    }
    const bool hasColor = keys.has({"color"}) || keys.numbers({"light"}).size() >= 3;
    const glm::vec3 own = hasColor ? lamp.color : level_.opticsOf(surfaceIndex).color;
    const std::optional<glm::vec3> sky = world_.color({"sky_surface", "sun_surface"});
    lamp.color =
        owner.color({"surflight_color"}).value_or(sky && !hasColor && keys.isOn({"surface_is_sky"}) ? *sky : own);
    lamp.layer.dirt = {DirtRule::When::Always};
    if (owner.has({"surflight_targetname", "surflight_style"})) {
        lamp.layer.style =
            owner.has({"surflight_targetname"}) ? kSwitchedStyle : styleNumbered(owner.integer({"surflight_style"}));
    }
    const auto scale = [&](const Keys& first, Keys::Names name) {
        return first.number(name, world_.number(name).value_or(1), 0, 1e6F);
    };
    lights_.panels.try_emplace(surfaceIndex,
                               own * lamp.level * scale(keys, {"surflight_minlight_scale"}) *
                                   owner.number({"surflight_minlight_scale"}, 1, 0, 1e6F),
                               lamp.layer.style);

    Lamp panel{lamp, {}, panelShape(keys, owner)};
    const bool asSky = panel.falloff == Falloff::SkyPanel;
    panel.level *= scale(world_, {asSky ? "surflightskyscale" : "surflightscale"});
    panel.distanceScale =
        settings_.distanceScale * scale(owner.has({"surflight_atten"}) ? owner : keys, {"surflight_atten"});
    panel.reach = asSky ? world_.number({"surflightskydist"}).value_or(0) : 0;
    panel.spotDirection = surface.normal;
    for (const Polygon& piece : Cutting(surface).polygons(surface)) {
        if (areaOf(piece) < 1 || !hasRoom()) {
            continue;
        }
        std::vector<glm::vec3> points;
        if (settings_.emissiveQuality == EmissiveQuality::Grid) {
            dice(piece, world_.number({"surflightsubdivision", "choplight"}, 16, 1, 8192), 1, [&](const Polygon& part) {
                points.emplace_back(centreOf(part));
                return points.size() < kMostLamps;
            });
        } else {
            points.emplace_back(centreOf(piece));
            for (std::size_t i = 0; i < piece.size() && settings_.emissiveQuality != EmissiveQuality::Middle; ++i) {
                points.push_back(glm::vec3(piece[i]) + normalizeOr(points[0] - glm::vec3(piece[i]), glm::vec3(0)));
            }
        }
        for (std::size_t i = 0; i < points.size() && hasRoom(); ++i) {
            Lamp& added = lights_.lamps.emplace_back(panel);
            added.level *= static_cast<float>(areaOf(piece)) / static_cast<float>(points.size());
            added.position = points[i] + surface.normal;
        }
    }
}

} // namespace sconce::quake
