#pragma once

#include "quake/level_data.hpp"
#include "quake/world_builder.hpp"

namespace sconce::quake {

/// Does the part of lighting that cannot wait for a bake: gives the World its lightmap coordinates and smooth normals,
/// and keeps in `level` what a bake needs of the textures. `mapHash` covers the map's text and options.
void prepareForLight(Level::Data& level, BuiltWorld& built, float luxelSize, std::uint64_t mapHash, Warnings& warnings);

} // namespace sconce::quake
