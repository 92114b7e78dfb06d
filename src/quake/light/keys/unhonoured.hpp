#pragma once

#include "base/warnings.hpp"
#include "quake/light/keys/keys.hpp"

namespace sconce::quake {

/// Names each light key or option that will not do what its writer expects, once.
void warnOfUnhonouredKeys(const MapFile& map, const Keys& world, Warnings& warnings);

} // namespace sconce::quake
