#pragma once

#include "viewer/choices.hpp"
#include "viewer/live_stage.hpp"

namespace sconce::app {

/// The Dear ImGui calls for the settings and the load's warnings. `live` must have a stage.
void showPanel(Choices& choices, const LiveStage& live);

} // namespace sconce::app
