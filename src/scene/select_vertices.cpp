#include "scene/select_vertices.hpp"

namespace sconce {
namespace {

template <class T>
std::vector<T> gather(const std::vector<T>& values, std::span<const std::uint32_t> sources, std::size_t each = 1) {
    std::vector<T> gathered;
    if (!values.empty()) {
        gathered.reserve(sources.size() * each);
        for (const std::uint32_t source : sources) {
            for (std::size_t i = 0; i < each; ++i) {
                gathered.push_back(values[source * each + i]);
            }
        }
    }
    return gathered;
}

} // namespace

Primitive selectVertices(const Primitive& primitive, std::span<const std::uint32_t> sources) {
    Primitive selected{.topology = primitive.topology,
                       .vertices = gather(primitive.vertices, sources),
                       .material = primitive.material,
                       .colors = gather(primitive.colors, sources),
                       .influences = gather(primitive.influences, sources, influencesPerVertex(primitive))};
    for (const std::vector<MorphDelta>& target : primitive.morphTargets) {
        selected.morphTargets.push_back(gather(target, sources));
    }
    for (const std::vector<PaintDelta>& target : primitive.paintTargets) {
        selected.paintTargets.push_back(gather(target, sources));
    }
    return selected;
}

} // namespace sconce
