#pragma once

#include <sconce/sconce.hpp>

/// What stands still in the scene, and the models and textures that its effects use.
struct Courtyard {
    static constexpr sconce::Vec3 kTowardsSun{-0.42F, 0.24F, -0.87F};
    static constexpr sconce::Vec3 kFire{-2.3F, 0.95F, 0.4F};
    static constexpr sconce::Vec3 kMirror{0, 1.55F, -0.6F};

    explicit Courtyard(sconce::Renderer& renderer);

    sconce::Environment dusk;
    sconce::TextureHandle reflection;
    sconce::TextureHandle video;
    sconce::TextureHandle overview;
    sconce::TextureHandle rune;
    sconce::TextureHandle runeBumps;

    sconce::SceneHandle stones;
    sconce::SceneHandle mirror;
    /// Its body is part 0 and its three rings are parts 1 to 3.
    sconce::SceneHandle drone;
    sconce::SceneHandle flame;
    sconce::SceneHandle shield;
    sconce::SceneHandle urn;
};
