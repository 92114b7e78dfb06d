#pragma once

#include "arguments.hpp"

#include <sconce/renderer.hpp>

#include <span>

namespace sconce::app {

/// One file's share of a stage.
struct Actor {
    LoadedScene loaded;
    std::optional<std::uint32_t> animation;
    /// Of that animation, in seconds.
    float duration = 0;
    Mat4 transform;
    /// Where it takes a level's light from.
    Vec3 middle;
    std::optional<AmbientLight> ambient;
    SceneHandle handle;
};

/// One frame's camera and time.
struct Shot {
    Camera camera;
    float time = 0;
};

/// The files of one picture, with the defaults that follow from them.
class Stage {
public:
    /// Needs no device.
    Stage(const Arguments& arguments, std::span<const std::filesystem::path> files);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage();

    RenderSettings& settings() { return settings_; }

    /// Before upload. A sequence covers the chosen animation; without one, the camera makes a full turn, around a
    /// model or on the spot in a map.
    std::vector<Shot> planShots(std::uint32_t count) const;

    /// The map that is to be lit, or null, and the options for doing so.
    const Actor* actorToBake() const;
    BakeOptions bakeOptions() const;
    /// Lights the map and the models in it, before or after upload.
    void setLight(Lightmap lightmap);
    /// Both of those, with a progress bar.
    void bake();

    /// Moves the scenes to a renderer, which must outlive the stage.
    void upload(Renderer& renderer);
    void draw(const Shot& shot) const;

private:
    const Actor* mapActor() const;
    std::optional<Camera> givenViewpoint(float time) const;
    std::vector<Vec3> outline(std::span<const Shot> shots) const;
    Camera withOverrides(Camera camera, bool keepDirection) const;

    const Arguments& arguments_;
    std::vector<Actor> actors_;
    RenderSettings settings_;
    Renderer* renderer_ = nullptr;
};

} // namespace sconce::app
