#include "stage.hpp"

#include "console.hpp"
#include "option_values.hpp"
#include "vectors.hpp"

#include <algorithm>
#include <map>

namespace sconce::app {
namespace {

/// By name first, since a name may be a number. Asking for nothing gives the first.
template <class Named>
std::optional<std::uint32_t> findByNameOrNumber(const std::vector<Named>& items, const std::string& wanted,
                                                bool byName = true) {
    if (const auto found = wanted.empty() ? items.begin() : std::ranges::find(items, wanted, &Named::name);
        found != items.end() && (byName || wanted.empty())) {
        return static_cast<std::uint32_t>(found - items.begin());
    }
    const std::optional<std::uint32_t> number = asIndex(wanted);
    return number && *number < items.size() ? number : std::nullopt;
}

template <class Named>
[[noreturn]] void failToFind(const std::filesystem::path& file, std::string_view noun, const std::string& wanted,
                             const std::vector<Named>& items) {
    std::string known;
    for (std::size_t i = 0; i < items.size(); ++i) {
        known += fmt::format("{}{}{}{}", i > 0 ? ", " : "", i, items[i].name.empty() ? "" : " ", items[i].name);
    }
    throw Error(ErrorCode::InvalidArgument, fmt::format("{}: there is no {} '{}'; the file has {}", file.string(), noun,
                                                        wanted, known.empty() ? "none" : known));
}

} // namespace

WorldLight worldLightFor(MapLight light) {
    if (bakeQualityFor(light)) {
        return WorldLight::Lightmap;
    }
    return light == MapLight::Fullbright ? WorldLight::Fullbright : WorldLight::Directional;
}

std::optional<BakeQuality> bakeQualityFor(MapLight light) {
    switch (light) {
    case MapLight::Direct: return BakeQuality::Direct;
    case MapLight::Bounce: return BakeQuality::Bounce;
    case MapLight::Map: return BakeQuality::Map;
    default: return std::nullopt;
    }
}

Stage::Stage(Arguments arguments, std::span<const std::filesystem::path> files)
    : arguments_(std::move(arguments)), firstFile_(files.front()), settings_(arguments_.settings) {
    const WarningHandler handler = arguments_.load.onWarning ? arguments_.load.onWarning : warningPrinter(arguments_);
    arguments_.load.onWarning = [this, handler](std::string_view message) {
        if (warned_.emplace(message).second) {
            handler(message);
        }
    };
    std::vector<Prop> props;
    for (const std::filesystem::path& file : files) {
        const Actor& actor = actors_.emplace_back(Actor{loadScene(file, arguments_.load)});
        props.insert(props.end(), actor.loaded.props.begin(), actor.loaded.props.end());
    }
    loadProps(props);
    placeModels();
    for (Actor& actor : actors_) {
        for (const Animation& animation : actor.loaded.scene.animations) {
            actor.clips.push_back({animation.name, animation.duration()});
        }
        if (const Bounds bounds = mapActor() && !actor.loaded.map ? sceneBounds(actor.loaded.scene) : Bounds{};
            !bounds.empty()) {
            actor.middle = asVec3((asGlm(bounds.min) + asGlm(bounds.max)) / 2.0F);
        }
    }

    if (arguments_.time || !arguments_.animation.empty()) {
        chooseAnimation(arguments_.animation);
    }
    if (!arguments_.animation.empty() &&
        std::ranges::none_of(actors_, [](const Actor& a) { return a.animation.has_value(); })) {
        failToFind(files.back(), "animation", arguments_.animation, actors_[files.size() - 1].clips);
    }
    chooseViewpoint(arguments_.camera.viewpoint);

    const Size size = arguments_.size.value_or(mapActor() ? Size{1280, 720} : Size{1024, 1024});
    settings_.width = size.width;
    settings_.height = size.height;
    settings_.antialiasing = arguments_.antialiasing.value_or(settings_.antialiasing);
    if (arguments_.light) {
        light_ = *arguments_.light;
    } else if (level() != nullptr && level()->hasLights()) {
        light_ = level()->usualQuality() == BakeQuality::Map ? MapLight::Map : MapLight::Bounce;
    }
    if (arguments_.sun) {
        sun_.direction = asVec3(-asGlm(transformDirection(fileToScene(), *arguments_.sun)));
        sun_.intensity = arguments_.sunLux;
    }
    settings_.exposure = arguments_.exposure.value_or(0);
    settings_.worldLight = worldLightFor(light_);
    settings_.toneMap = arguments_.toneMap.value_or(mapActor() ? ToneMap::None : ToneMap::Neutral);
}

void Stage::loadProps(const std::vector<Prop>& props) {
    std::map<std::filesystem::path, std::vector<Actor::Appearance>> byFile;
    for (const Prop& prop : props) {
        byFile[prop.file].push_back({prop.transform});
    }
    LoadOptions options = arguments_.load;
    options.gltf = {.root = options.gltf.root};
    for (auto& [file, appearances] : byFile) {
        try {
            // Its copies share what one file may draw.
            options.limits.instances = arguments_.load.limits.instances / props.size();
            options.limits.triangles = arguments_.load.limits.triangles / props.size();
            actors_.push_back(
                {.loaded = loadScene(file, options), .isProp = true, .appearances = std::move(appearances)});
        } catch (const Error& error) {
            if (options.strict) {
                throw;
            }
            options.onWarning(fmt::format("{}; the map is shown without this model", error.what()));
        }
    }
}

/// Files that are far from the origin have each been moved to it, and must meet again.
void Stage::placeModels() {
    const Point common = (mapActor() ? *mapActor() : actors_.front()).loaded.origin;
    for (Actor& actor : actors_) {
        const Point& own = actor.loaded.origin;
        const glm::dvec3 offset(own[0] - common[0], own[1] - common[1], own[2] - common[2]);
        for (Actor::Appearance& appearance : actor.appearances) {
            const Vec3 place = transformPoint(appearance.transform, asVec3(offset));
            std::ranges::copy(std::array{place.x, place.y, place.z}, &appearance.transform.elements[12]);
        }
        if (!actor.isProp && !actor.loaded.environment.empty() && arguments_.environment.empty() && !environment_) {
            panorama_ = std::move(actor.loaded.environment);
            environment_ = Environment::fromPanorama(panorama_, {.threads = arguments_.load.threads});
        }
    }
}

void Stage::warn(const std::string& message, bool isDefect) {
    const std::string whole = fmt::format("{}: {}", firstFile_.string(), message);
    if (isDefect && arguments_.load.strict) {
        throw Error(ErrorCode::BadInput, whole + " (an error with --strict)");
    }
    arguments_.load.onWarning(whole);
}

const Mat4& Stage::fileToScene() const {
    return (mapActor() ? *mapActor() : actors_.front()).loaded.fileToScene;
}

std::span<const Actor::Clip> Stage::clips() const {
    const auto found = std::ranges::find_if(actors_, [](const Actor& actor) { return !actor.clips.empty(); });
    return found == actors_.end() ? std::span<const Actor::Clip>() : found->clips;
}

void Stage::chooseAnimation(const std::string& wanted) {
    for (Actor& actor : actors_) {
        actor.animation = findByNameOrNumber(actor.clips, wanted);
    }
}

const Actor* Stage::mapActor() const {
    const auto found = std::ranges::find_if(actors_, [](const Actor& actor) { return actor.loaded.map.has_value(); });
    return found == actors_.end() ? nullptr : &*found;
}

std::size_t Stage::viewpointCount() const {
    std::size_t most = 0;
    for (const Actor& actor : actors_) {
        most = std::max(most, actor.isProp ? 0 : actor.loaded.scene.viewpoints.size());
    }
    return most;
}

void Stage::chooseViewpoint(const std::string& wanted, bool byName) {
    arguments_.camera.viewpoint = wanted;
    viewpointByName_ = byName;
    if (!wanted.empty() && !hasViewpoint()) {
        failToFind(firstFile_, "camera", wanted, actors_.front().loaded.scene.viewpoints);
    }
}

std::optional<Camera> Stage::givenViewpoint(float time) const {
    const std::string& wanted = arguments_.camera.viewpoint;
    for (const Actor& actor : actors_) {
        if (actor.isProp || (wanted.empty() && !actor.loaded.map)) {
            continue;
        }
        if (const auto index = findByNameOrNumber(actor.loaded.scene.viewpoints, wanted, viewpointByName_)) {
            Camera camera = viewpointCamera(actor.loaded.scene, *index, {actor.animation, time}, aspect());
            camera.eye = transformPoint(actor.appearances.front().transform, camera.eye);
            camera.target = transformPoint(actor.appearances.front().transform, camera.target);
            return camera;
        }
    }
    return std::nullopt;
}

const Level* Stage::level() const {
    const Actor* actor = mapActor();
    return actor && actor->loaded.level ? &*actor->loaded.level : nullptr;
}

bool Stage::startsAtPlayer() const {
    const Actor* map = mapActor();
    return map != nullptr && !map->loaded.scene.viewpoints.empty() && !arguments_.camera.eye &&
           arguments_.camera.viewpoint.empty() && !map->loaded.scene.viewpoints.front().name.ends_with("_intermission");
}

void Stage::setLight(Lightmap lightmap) {
    for (Actor& actor : actors_) {
        for (Actor::Appearance& appearance : actor.appearances) {
            if (!actor.loaded.map) {
                appearance.ambient = level()->lightAt(lightmap, transformPoint(appearance.transform, actor.middle));
            }
        }
    }
    Actor& map = actors_[static_cast<std::size_t>(mapActor() - actors_.data())];
    if (renderer_) {
        renderer_->setLightmap(map.handle, std::move(lightmap));
    } else {
        map.loaded.scene.world.lightmap = std::move(lightmap);
    }
}

void Stage::bake() {
    if (const std::optional<BakeQuality> quality = bakeQualityFor(light());
        quality && level() && settings_.method != RenderMethod::PathTrace) {
        setLight(level()
                     ->bake({.quality = *quality,
                             .threads = arguments_.load.threads,
                             .onProgress = progressBar(arguments_, "Baking light")})
                     .value_or(Lightmap{}));
    }
}

void Stage::upload(Renderer& renderer) {
    renderer_ = &renderer;
    for (Actor& actor : actors_) {
        actor.handle = renderer.add(std::move(actor.loaded.scene));
    }
}

void Stage::draw(const Shot& shot) const {
    RenderSettings settings = settings_;
    settings.exposure = shot.exposure;
    renderer_->beginFrame(shot.camera, settings);
    drawScenes(shot.time, false);
    renderer_->endFrame();
}

void Stage::drawScenes(float time, bool looping, std::span<const Vec3> partOffsets) const {
    if (sun_.intensity > 0) {
        renderer_->draw(sun_);
    }
    const bool baked = settings_.worldLight == WorldLight::Lightmap;
    for (const Actor& actor : actors_) {
        const Pose pose{actor.animation, looping && actor.duration() > 0 ? std::fmod(time, actor.duration()) : time};
        for (const Actor::Appearance& appearance : actor.appearances) {
            renderer_->draw(actor.handle, {appearance.transform, pose, baked ? appearance.ambient : std::nullopt,
                                           &actor == mapActor() ? partOffsets : std::span<const Vec3>()});
        }
    }
}

Stage::~Stage() {
    for (const Actor& actor : actors_) {
        if (actor.handle) {
            renderer_->remove(actor.handle);
        }
    }
}

} // namespace sconce::app
