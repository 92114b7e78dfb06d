#pragma once

#include <sconce/sconce.hpp>

#include <functional>

// Small builders for the scene.

/// Scales, turns about Y, and then moves.
sconce::Mat4 place(sconce::Vec3 position, float turn = 0, sconce::Vec3 scale = {1, 1, 1});
/// For a decal that lands on the ground.
sconce::Mat4 lyingFlat(sconce::Vec3 position, float size);

/// A profile of (radius, height) turned about Y. Sharp corners need their point twice.
sconce::Primitive lathe(const std::vector<sconce::Vec2>& profile, std::uint32_t sides = 32);
sconce::Primitive ball(float radius);
/// From -1 to 1 in X and Y, facing +Z.
sconce::Primitive panel(std::uint32_t divisions = 1);

/// `texel` takes a point from 0 to 1, and gives channels from 0 to 1.
sconce::Image paint(std::uint32_t size, const std::function<sconce::Vec4(float u, float v)>& texel);
/// The same number from 0 to 1 for the same two integers.
float chance(std::uint32_t first, std::uint32_t second);

void addShape(sconce::SceneData& scene, sconce::Primitive shape, sconce::Material material,
              std::vector<sconce::Mat4> places = {});
