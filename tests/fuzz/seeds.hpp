#pragma once

#include "base/bytes.hpp"

// Between them, each reader's seeds use every feature that it has.

namespace sconce::test {

inline constexpr std::uint32_t kSeedLightmapSide = 4;

std::vector<Bytes> gltfSeeds();
std::vector<Bytes> mapSeeds();
std::vector<Bytes> wadSeeds();
std::vector<Bytes> cacheSeeds();
std::vector<Bytes> ktx2Seeds();
std::vector<Bytes> meshSeeds();

} // namespace sconce::test
