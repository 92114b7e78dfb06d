#pragma once

#include <sconce/math.hpp>

namespace sconce {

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

    bool operator==(const Camera&) const = default;
};

} // namespace sconce
