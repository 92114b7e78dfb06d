#pragma once

#include "quake/level_data.hpp"
#include "quake/light/burial.hpp"

namespace sconce::quake {

/// What readLights keeps while it goes through the entities.
class LightReader {
public:
    LightReader(const Level::Data& level, const Keys& world, const TextureLibrary& textures, Warnings& warnings);

    Lights read();

private:
    /// The many copies that one lamp can ask for stop here.
    static constexpr std::size_t kMostLamps = 100'000;

    // In lights.cpp
    Emitter emitter(float level, const glm::vec3& color, int dirt);
    Emitter emitterOf(const Keys& keys);
    /// Zero when it is not aimed.
    glm::vec3 aimOf(const Keys& keys) const;
    void readLight(const Entity& entity);

    // In suns.cpp
    void readWorldsSuns();
    void addSun(const Emitter& light, const glm::vec3& towards, float penumbra, std::uint32_t texture = kNone);
    void addDome(const Emitter& light, float upwards, std::uint32_t texture = kNone);
    void addSunFrom(const Emitter& light, std::vector<glm::vec3> directions, std::uint32_t texture);

    // In lamps.cpp
    Lamp lampOf(const Keys& keys);
    static void aim(Lamp& lamp, const Keys& keys, const glm::vec3& direction);
    std::shared_ptr<const Slide> slideOf(const Keys& keys);
    void addLamp(const Lamp& lamp, const Keys& keys);
    bool hasRoom();

    // In surface_lamps.cpp
    void addSurfaceLamps(const Lamp& pattern, const Keys& keys);
    void addCopies(Lamp lamp, const Keys& keys, const Surface& surface);
    void addPanels(Lamp lamp, const Keys& keys, std::uint32_t surfaceIndex);

    const Level::Data& level_;
    const Keys& world_;
    const TextureLibrary& textures_;
    Warnings& warnings_;
    LightSettings settings_;
    Burial burial_;
    Lights lights_;
};

/// The point of a cube from 0 to 1 with this number, in a sequence that fills it evenly. The first is its middle.
glm::vec3 evenlySpread(int index);

} // namespace sconce::quake
