#pragma once

#include <filesystem>
#include <span>

namespace sconce::app {

/// Has malloc serve the program and its driver from huge pages, and reuse them. Page faults are otherwise a quarter of
/// a short run. Call it before any thread starts.
void prepareHeap(std::span<const std::filesystem::path> files);

} // namespace sconce::app
