#pragma once

#include "courtyard.hpp"

/// Draws one moment: first to the courtyard's textures, and then the picture that `settings` sizes.
void drawShow(sconce::Renderer& renderer, const Courtyard& yard, sconce::RenderSettings settings, float time);
