#pragma once

#include <sconce/blend.hpp>
#include <sconce/handle.hpp>
#include <sconce/math.hpp>

#include <optional>
#include <span>

// Things that last for one frame. Colours are linear light with straight alpha, and may exceed 1. The path tracer
// draws none of them.

namespace sconce {

/// A square that faces the camera.
struct Particle {
    Vec3 position;
    float radius = 0.5F; ///< Metres, from the middle to a side.
    Vec4 color{1, 1, 1, 1};
    /// When not zero, it is drawn out this far to both sides, as a spark or a beam, and does not rotate.
    Vec3 stretch;
    float rotation = 0; ///< Radians, anticlockwise.
    /// Its part of the texture.
    Rect uv{0, 0, 1, 1};
};

struct ParticleStyle {
    /// The default is a soft round spot.
    TextureHandle texture;
    /// With Alpha and Premultiplied, a batch is sorted from back to front.
    BlendMode blend = BlendMode::Alpha;
    /// They fade over this many metres in front of a surface, where they would cut into it with a hard edge.
    float softness = 0;
    /// Above 0 they have no colour, and bend what is behind them as hot air does, by up to this share of the
    /// picture's height. The texture is then a normal map, and the default is a ripple that turns with the particle.
    float distortion = 0;
};

/// A picture projected onto whatever is inside a box.
struct Decal {
    /// Places the box from -0.5 to 0.5. The picture is upright in X and Y, and lands on surfaces that face +Z.
    Mat4 transform;
    Vec4 color{1, 1, 1, 1};
    /// The default is a soft round spot.
    TextureHandle texture;
    TextureHandle normalTexture;
    float roughness = 0.8F;
};

/// A band around a silhouette.
struct Outline {
    float width = 0; ///< Pixels of the picture.
    Vec3 color{1, 1, 1};
};

/// Lengthens what lies beyond `origin` along `axis`, as for a thruster's flame. In the scene's own space.
struct Stretch {
    float factor = 1;
    Vec3 axis{0, 0, 1};
    Vec3 origin;
};

/// How one draw's models differ from their materials. A World is not affected.
struct DrawStyle {
    /// Multiplies base colour and emission. With alpha below 1, the models are blended.
    Vec4 tint{1, 1, 1, 1};
    /// Points p of the frame's space with dot(p, xyz) + w < 0 are cut away.
    std::optional<Vec4> clipPlane;
    Outline outline;
    Stretch stretch;
    /// Unlit decals that mark these models and nothing else, such as hits on a shield. They are in the scene's own
    /// space, and are copied.
    std::span<const Decal> impacts;
    /// A cube that lights the models in place of the environment. It needs mipmaps for rough ones. Its irradiance is
    /// made on the device, in the first frame that it lights after each change.
    TextureHandle reflection;
};

} // namespace sconce
