#include "base/math.hpp"

#include <sconce/world.hpp>

namespace sconce {

bool encloses(std::span<const WorldSplit> interior, const Vec3& point) {
    std::uint32_t node = 0;
    while (node < interior.size()) {
        const WorldSplit& split = interior[node];
        node = glm::dot(toGlm(point), toGlm(split.normal)) > split.distance ? split.front : split.back;
    }
    return node == WorldSplit::kInside;
}

} // namespace sconce
