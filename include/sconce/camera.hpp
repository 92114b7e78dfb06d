#pragma once

#include <sconce/math.hpp>

#include <cstdint>
#include <optional>

namespace sconce {

/// What z / w is in clip space at the near plane, and at the far one.
enum class DepthRange : std::uint8_t {
    MinusOneToOne, ///< As in glTF and OpenGL.
    ZeroToOne,     ///< As in Direct3D and Vulkan.
    OneToZero,     ///< Reversed, which is the most precise.
};

struct Camera {
    Vec3 eye{0, 0, 1};
    Vec3 target;
    /// Any direction that is not along the line of sight; another axis is taken when it is.
    Vec3 up{0, 1, 0};
    /// Vertical, in degrees. The horizontal angle follows the picture's shape.
    float fieldOfView = 45;
    /// Above 0, the projection is orthographic and shows this many metres from top to bottom.
    float orthographicHeight = 0;
    /// Clipping distances in metres. 0 chooses one that clips nothing visible.
    float nearDistance = 0;
    float farDistance = 0;

    /// From the scene to the camera's space, in which it looks along -Z. It replaces eye, target and up. It may
    /// mirror, as for a reflection in a floor; the front of a triangle is then still its front.
    std::optional<Mat4> view;
    /// From the camera's space to clip space, with +X to the right and +Y up the picture. It replaces the four
    /// numbers above. It may be off-axis, sheared or without a far plane, and its near plane may be oblique. A combined
    /// view and projection goes here, with the identity as the view.
    std::optional<Mat4> projection;
    /// Of `projection`.
    DepthRange depthRange = DepthRange::MinusOneToOne;

    bool operator==(const Camera&) const = default;
};

} // namespace sconce
