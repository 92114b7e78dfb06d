#include "meshfile/soup.hpp"

#include "image/color.hpp"
#include "scene/select_vertices.hpp"

#include <array>

namespace sconce::meshfile {

std::uint32_t Soup::partIndex(const Part& part, const Reading& reading) {
    const auto [entry, isNew] = indexOfPart.try_emplace(part, count32(parts));
    if (isNew) {
        reading.allowance.checkDrawn(static_cast<double>(indexOfPart.size()), 0);
        reading.allowance.spend(sizeof(Primitive) + sizeof(Mesh) + sizeof(Node));
        reading.push(parts, part);
    }
    return entry->second;
}

void Soup::endShape(std::uint32_t part, std::uint32_t smoothing, const Reading& reading) {
    const std::uint32_t first = shapes.empty() ? 0 : shapes.back().firstCorner + shapes.back().cornerCount;
    const std::uint32_t count = count32(corners) - first;
    if (count < indicesPerElement(parts[part].topology)) {
        static const std::string message = "a face or a line has too few corners, so it is left out";
        reading.warnings.addFirstOf(message, message);
        corners.resize(first);
    } else {
        reading.push(shapes, {first, count, part, smoothing});
    }
}

void Soup::addPointCloud(const Reading& reading) {
    if (positions.empty()) {
        failInput("has no vertices");
    }
    reading.reserve(corners, positions.size());
    for (std::uint32_t i = 0; i < positions.size(); ++i) {
        corners.push_back({.position = i, .normal = normals.size() == positions.size() ? i : kNone});
    }
    endShape(partIndex({.topology = Topology::Points}, reading), kFlat, reading);
    sharesPositions = false;
}

void makeColorsLinear(std::vector<glm::vec3>& colors, bool whole) {
    float largest = 0;
    for (const glm::vec3& color : colors) {
        largest = std::max({largest, color.r, color.g, color.b});
    }
    if (whole && largest <= 255) {
        std::array<float, 256> linear{};
        for (std::size_t i = 0; i < linear.size(); ++i) {
            linear[i] = srgbToLinear(static_cast<float>(i) / 255);
        }
        for (glm::vec3& color : colors) {
            const glm::uvec3 bytes = glm::max(color, 0.0F);
            color = {linear[bytes.r], linear[bytes.g], linear[bytes.b]};
        }
        return;
    }
    float white = largest > 255 ? 65535 : 255;
    white = largest < 2 ? 1 : white;
    for (glm::vec3& color : colors) {
        const glm::vec3 encoded = glm::clamp(color / white, 0.0F, 1.0F);
        color = {srgbToLinear(encoded.r), srgbToLinear(encoded.g), srgbToLinear(encoded.b)};
    }
}

float tame(double value) {
    return std::abs(value) < 1e30 ? static_cast<float>(value) : 0;
}

} // namespace sconce::meshfile
