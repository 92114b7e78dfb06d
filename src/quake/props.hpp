#pragma once

#include "base/warnings.hpp"
#include "quake/entity_rules.hpp"

namespace sconce::quake {

/// The entities whose "model" key names a glTF file, which is looked for in and above the map's folder.
std::vector<Prop> findProps(const MapFile& map, const std::vector<Role>& roles, const std::filesystem::path& mapPath,
                            Warnings& warnings);

} // namespace sconce::quake
