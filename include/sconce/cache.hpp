#pragma once

#include <sconce/export.h>

#include <filesystem>

namespace sconce {

/// $XDG_CACHE_HOME/sconce, or else ~/.cache/sconce. Empty, which turns caching off, when neither is known.
/// Processes may share the folder, and it may be deleted at any time. It is kept under 512 MiB.
SCONCE_API std::filesystem::path defaultCacheFolder();

} // namespace sconce
