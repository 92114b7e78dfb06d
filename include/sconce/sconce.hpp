#pragma once

// The whole C++ API, except surface.hpp.
#include <sconce/animation.hpp>
#include <sconce/blend.hpp>
#include <sconce/cache.hpp>
#include <sconce/camera.hpp>
#include <sconce/canvas.hpp>
#include <sconce/device.hpp>
#include <sconce/environment.hpp>
#include <sconce/error.hpp>
#include <sconce/framing.hpp>
#include <sconce/handle.hpp>
#include <sconce/image.hpp>
#include <sconce/level.hpp>
#include <sconce/load.hpp>
#include <sconce/material.hpp>
#include <sconce/math.hpp>
#include <sconce/mesh.hpp>
#include <sconce/renderer.hpp>
#include <sconce/scene.hpp>
#include <sconce/settings.hpp>
#include <sconce/stats.hpp>
#include <sconce/version.hpp>
#include <sconce/walker.hpp>
#include <sconce/world.hpp>
