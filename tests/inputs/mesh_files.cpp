#include "inputs/mesh_files.hpp"

#include "base/bytes.hpp"

#include <fmt/format.h>

namespace sconce::test {
namespace {

std::vector<std::array<glm::vec3, 3>> fansOf(const MeshFile& mesh) {
    std::vector<std::array<glm::vec3, 3>> triangles;
    for (const std::vector<int>& face : mesh.faces) {
        for (std::size_t i = 2; i < face.size(); ++i) {
            triangles.push_back({mesh.positions[face[0]], mesh.positions[face[i - 1]], mesh.positions[face[i]]});
        }
    }
    return triangles;
}

} // namespace

std::string MeshFile::obj() const {
    std::string text = "# A test\n";
    for (std::size_t i = 0; i < positions.size(); ++i) {
        text += fmt::format("v {} {} {}", positions[i].x, positions[i].y, positions[i].z);
        text += colors.empty()
                    ? "\n"
                    : fmt::format(" {} {} {}\n", colors[i][0] / 255.0, colors[i][1] / 255.0, colors[i][2] / 255.0);
    }
    for (const std::vector<int>& face : faces) {
        text += "f";
        for (const int index : face) {
            text += fmt::format(" {}", index + 1);
        }
        text += "\n";
    }
    return text;
}

std::string MeshFile::ply(std::string_view format) const {
    std::string file = fmt::format(
        "ply\nformat {} 1.0\ncomment A test\nelement vertex {}\nproperty float x\nproperty float y\nproperty double z\n"
        "property short quality\n{}element face {}\nproperty list uchar int vertex_indices\nend_header\n",
        format, positions.size(),
        colors.empty() ? "" : "property uchar red\nproperty uchar green\nproperty uchar blue\n", faces.size());
    const auto put = [&](auto value) {
        std::string bytes(textOf(bytesOfValue(value)));
        if (format == "binary_big_endian") {
            std::ranges::reverse(bytes);
        }
        file += format == "ascii" ? fmt::format("{} ", +value) : bytes;
    };
    const std::string_view lineEnd = format == "ascii" ? "\n" : "";
    for (std::size_t i = 0; i < positions.size(); ++i) {
        put(positions[i].x);
        put(positions[i].y);
        put(double{positions[i].z});
        put(std::int16_t{-3});
        if (!colors.empty()) {
            std::ranges::for_each(colors[i], put);
        }
        file += lineEnd;
    }
    for (const std::vector<int>& face : faces) {
        put(static_cast<std::uint8_t>(face.size()));
        std::ranges::for_each(face, put);
        file += lineEnd;
    }
    return file;
}

std::string MeshFile::textStl() const {
    std::string text = "solid a vertex test\n";
    for (const std::array<glm::vec3, 3>& triangle : fansOf(*this)) {
        text += "  facet normal 0 0 0\n    outer loop\n";
        for (const glm::vec3& corner : triangle) {
            text += fmt::format("      vertex {:.8e} {:.8e} {:.8e}\n", corner.x, corner.y, corner.z);
        }
        text += "    endloop\n  endfacet\n";
    }
    return text + "endsolid a vertex test\n";
}

std::string MeshFile::binaryStl(std::string_view title, std::uint16_t attribute) const {
    const std::vector<std::array<glm::vec3, 3>> triangles = fansOf(*this);
    std::string file(title);
    file.resize(80, ' ');
    file += textOf(bytesOfValue(count32(triangles)));
    for (const std::array<glm::vec3, 3>& triangle : triangles) {
        file.append(12, '\0').append(textOf(bytesOf(triangle))).append(textOf(bytesOfValue(attribute)));
    }
    return file;
}

MeshFile prismFile(int sides) {
    MeshFile mesh{.faces = {{}, {}}};
    for (int i = 0; i < sides; ++i) {
        const float angle = 2 * kPi * static_cast<float>(i) / static_cast<float>(sides);
        mesh.positions.emplace_back(std::cos(angle), std::sin(angle), 0);
        mesh.positions.emplace_back(std::cos(angle), std::sin(angle), 1);
        const int next = (i + 1) % sides;
        mesh.faces[0].insert(mesh.faces[0].begin(), 2 * i);
        mesh.faces[1].push_back(2 * i + 1);
        mesh.faces.push_back({2 * i, 2 * next, 2 * next + 1, 2 * i + 1});
    }
    return mesh;
}

} // namespace sconce::test
