#pragma once

#include "quake/read_map.hpp"

namespace sconce::quake {

/// Reads a compiled map. Its .lit file is looked for beside `path`, and textures that it lacks as for a .map file.
LoadedScene readBsp(ByteView file, const std::filesystem::path& path, const LoadOptions& load, Allowance& allowance,
                    ThreadPool& pool, Warnings& warnings);

} // namespace sconce::quake
