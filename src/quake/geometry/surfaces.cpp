#include "quake/geometry/surfaces.hpp"

#include "quake/geometry/stitch.hpp"

namespace sconce::quake {

Surface surfaceOf(const Fragment& fragment) {
    const SolidFace& face = *fragment.face;
    Surface surface{.entity = fragment.solid->entity,
                    .texture = face.texture,
                    .appearance = face.appearance,
                    .exterior = fragment.exterior,
                    .uvInRepeats = face.projection.inRepeats,
                    .normal = face.plane.normal,
                    .indices = triangulate(fragment.polygon, face.plane.normal)};
    const int axis = flatteningAxis(surface.normal);
    surface.vertices.reserve(fragment.polygon.size());
    for (const glm::dvec3& corner : fragment.polygon) {
        const glm::dvec4 point(corner, 1);
        surface.vertices.push_back({corner,
                                    face.plane.normal,
                                    {glm::dot(face.projection.uPlane, point), glm::dot(face.projection.vPlane, point)},
                                    {corner[(axis + 1) % 3], corner[(axis + 2) % 3]}});
    }
    return surface;
}

} // namespace sconce::quake
