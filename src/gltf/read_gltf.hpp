#pragma once

#include "base/allowance.hpp"
#include "base/bytes.hpp"
#include "base/thread_pool.hpp"
#include "base/warnings.hpp"

#include <sconce/load.hpp>

namespace sconce::gltf {

/// Reads the bytes of a .gltf or .glb file whose relative URIs start from `folder`.
LoadedScene readGltf(ByteView file, const std::filesystem::path& folder, const LoadOptions& options,
                     Allowance& allowance, ThreadPool& pool, Warnings& warnings);

} // namespace sconce::gltf
