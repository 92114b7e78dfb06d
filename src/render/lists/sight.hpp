#pragma once

#include "render/lists/model_list.hpp"
#include "render/lists/world_list.hpp"

namespace sconce::render {

/// What one view sees.
struct Sight {
    ModelList models;
    WorldList worlds;
};

} // namespace sconce::render
