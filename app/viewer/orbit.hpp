#pragma once

#include <sconce/camera.hpp>

#include <SDL_events.h>

namespace sconce::app {

/// Moves a camera about its target: left drag orbits, middle or right drag pans, and the wheel zooms.
void orbit(Camera& camera, const SDL_Event& event, float windowHeightInPoints);

} // namespace sconce::app
