#pragma once

#include "quake/light/shadow_casters.hpp"

namespace sconce::quake {

struct Ray {
    glm::vec3 origin;
    glm::vec3 direction;
    /// In lengths of `direction`. Tracer::trace shortens it to what it hits.
    float length = std::numeric_limits<float>::infinity();
    /// The caller's own.
    std::uint32_t tag = 0;

    /// Set by the tracer: whether something stopped it, and what the glass on its way leaves of light.
    bool blocked = false;
    glm::vec3 tint{1};
    /// Set by Tracer::trace: a surface and one of its triangles, or kNone for a face that is not drawn.
    std::uint32_t surface = kNone;
    std::uint32_t triangle = 0;
    glm::vec2 barycentric{0};
};

/// Everything in a level that casts a shadow, in Embree. Neighbouring rays are traced together, so give them in an
/// order in which neighbours are alike.
class Tracer {
public:
    explicit Tracer(const Level::Data& level);
    ~Tracer();

    void testShadows(std::span<Ray> rays, const RayKind& kind) const;
    /// Finds the nearest hits, which takes longer.
    void trace(std::span<Ray> rays, const RayKind& kind) const;

private:
    struct Scene;
    std::unique_ptr<Scene> scene_;
};

} // namespace sconce::quake
