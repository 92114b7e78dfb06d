#pragma once

#include "arguments.hpp"

#include <sconce/framing.hpp>
#include <sconce/renderer.hpp>
#include <sconce/sight.hpp>

#include <set>
#include <span>

namespace sconce::app {

/// One file's share of a stage.
struct Actor {
    struct Clip {
        std::string name;
        float seconds = 0;
    };
    /// A prop appears once for each entity that names it.
    struct Appearance {
        Mat4 transform;
        std::optional<AmbientLight> ambient;
    };

    LoadedScene loaded;
    bool isProp = false;
    std::vector<Appearance> appearances{1};
    /// Its animations, which outlast the upload, and the one that plays.
    std::vector<Clip> clips;
    std::optional<std::uint32_t> animation;
    /// Where it takes a level's light from.
    Vec3 middle;
    SceneHandle handle;

    float duration() const { return animation ? clips[*animation].seconds : 0; }
};

/// One frame's camera and time.
struct Shot {
    Camera camera;
    float time = 0;
    float exposure = 0;
};

/// The files of one picture, with the defaults that follow from them.
class Stage {
public:
    /// Needs no device. Without a handler in the arguments, warnings are printed.
    Stage(Arguments arguments, std::span<const std::filesystem::path> files);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage();

    RenderSettings& settings() { return settings_; }

    /// What lights the models: `asked`, unless there is no --env and a file has an environment of its own.
    const Environment& environmentOr(const Environment& asked) const { return environment_ ? *environment_ : asked; }

    /// The light that --sun adds. Without that option it has no intensity.
    Light& sun() { return sun_; }

    /// Before upload. A sequence covers the chosen animation; without one, the camera makes a full turn, around a
    /// model or on the spot in a map. It warns when they would show nothing.
    std::vector<Shot> planShots(std::uint32_t count);

    /// Before upload: what is worth framing in all those shots.
    Subject subject(std::span<const Shot> shots) const;
    /// Whether a warning has said why nothing can be seen.
    bool isKnownBlank() const { return knownBlank_; }
    /// Before upload.
    bool hasViewpoint() const { return givenViewpoint(0).has_value(); }

    /// Before upload: the most cameras that any of the files has.
    std::size_t viewpointCount() const;
    /// Before upload. Throws when no file has one of that number or, with `byName`, that name. Empty is the default.
    void chooseViewpoint(const std::string& wanted, bool byName = true);

    /// Before upload: whether the camera is where a map's player would begin.
    bool startsAtPlayer() const;

    /// Of the first file that has any. Choosing one chooses it in every file that has one of its name or number.
    std::span<const Actor::Clip> clips() const;
    void chooseAnimation(const std::string& wanted);

    /// The first map's, or null.
    const Level* level() const;
    /// The light that was asked for, or that suits the map.
    MapLight light() const { return light_; }
    /// Lights the map and the models in it, before or after upload.
    void setLight(Lightmap lightmap);
    /// Bakes and sets the light, with a progress bar, if the map is to have any.
    void bake();

    /// Moves the scenes to a renderer, which must outlive the stage.
    void upload(Renderer& renderer);
    /// A whole frame.
    void draw(const Shot& shot) const;
    /// Only the scenes, into a frame that has begun. `partOffsets` are the first map's.
    void drawScenes(float time, bool looping, std::span<const Vec3> partOffsets = {}) const;

private:
    void loadProps(const std::vector<Prop>& props);
    void placeModels();
    void warn(const std::string& message, bool isDefect);
    const Actor* mapActor() const;
    /// From the axes and units of the command line's points.
    const Mat4& fileToScene() const;
    float aspect() const { return static_cast<float>(settings_.width) / static_cast<float>(settings_.height); }
    std::vector<ShownScene> shownAt(float time) const;
    void review(std::span<Shot> shots);
    std::optional<Camera> givenViewpoint(float time) const;
    Camera withOverrides(Camera camera, bool keepDirection) const;

    Arguments arguments_;
    std::vector<Actor> actors_;
    std::filesystem::path firstFile_;
    std::set<std::string, std::less<>> warned_;
    bool knownBlank_ = false;
    std::optional<Environment> environment_;
    /// The picture that that was made from.
    HdrImage panorama_;
    bool viewpointByName_ = true;
    MapLight light_ = MapLight::Directional;
    RenderSettings settings_;
    Light sun_{.kind = LightKind::Directional, .intensity = 0, .direction = {-0.4F, -0.7F, -0.6F}, .castsShadow = true};
    Renderer* renderer_ = nullptr;
};

WorldLight worldLightFor(MapLight light);
/// Nothing for a light that is not baked.
std::optional<BakeQuality> bakeQualityFor(MapLight light);

} // namespace sconce::app
