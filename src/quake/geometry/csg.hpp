#pragma once

#include "quake/geometry/solid.hpp"

namespace sconce::quake {

/// A piece of a solid's face.
struct Fragment {
    const Solid* solid = nullptr;
    const SolidFace* face = nullptr;
    Polygon polygon;
    /// It faces the void outside a sealed level.
    bool exterior = false;
};

struct CsgResult {
    /// What can be seen: nothing buried in another brush, and only one of any faces that coincide.
    std::vector<Fragment> visible;
    /// The skin of the brushes that seal the level, drawn or not.
    std::vector<Fragment> shell;
};

/// Cuts brushes by their neighbours: the world's among themselves, and each model's among themselves.
CsgResult removeHiddenFaces(const Solids& solids, ThreadPool& pool);

} // namespace sconce::quake
