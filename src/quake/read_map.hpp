#pragma once

#include "base/allowance.hpp"
#include "base/bytes.hpp"
#include "base/thread_pool.hpp"
#include "base/warnings.hpp"

#include <sconce/load.hpp>

namespace sconce::quake {

/// Reads the text of a .map file. Its textures are looked for near `path`.
LoadedScene readMap(std::string_view text, const std::filesystem::path& path, const LoadOptions& load,
                    Allowance& allowance, ThreadPool& pool, Warnings& warnings);

} // namespace sconce::quake
