#include "meshfile/ply_values.hpp"
#include "meshfile/readers.hpp"

namespace sconce::meshfile {
namespace {

class PlyReader {
public:
    PlyReader(std::string_view file, const Reading& reading, Soup& soup)
        : header_(readPlyHeader(file)), values_(file, header_), reading_(reading), soup_(soup) {}

    void read() {
        const auto vertices = std::ranges::find(header_.elements, "vertex", &PlyElement::name);
        if (vertices == header_.elements.end() || vertices->find(PlyRole::X) == nullptr ||
            vertices->find(PlyRole::Y) == nullptr) {
            failInput("the PLY has no element 'vertex' with the properties x and y");
        }
        vertexCount_ = vertices->count;
        hasNormals_ = vertices->find(PlyRole::NormalZ) != nullptr;
        hasUvs_ = vertices->find(PlyRole::U) != nullptr && vertices->find(PlyRole::V) != nullptr;
        // The vertices' own come first, so that a vertex's index is that of its UV, whichever element is read first.
        reading_.reserve(soup_.uvs, hasUvs_ ? vertexCount_ : 0);
        soup_.uvs.resize(hasUvs_ ? vertexCount_ : 0);
        soup_.zUp = header_.fromBlender;
        for (const std::string& texture : header_.textures) {
            reading_.push(soup_.surfaces, {.name = texture, .diffuseMap = {texture}});
        }
        for (const PlyElement& element : header_.elements) {
            if (&element == &*vertices) {
                readVertices(element);
            } else if (element.name == "face" || element.name == "tristrips") {
                readFaces(element);
            } else if (element.name == "edge" && element.find(PlyRole::EdgeStart) && element.find(PlyRole::EdgeEnd)) {
                readEdges(element);
            } else {
                forEachRecord(element, [] {});
            }
        }
        if (!values_.atEnd()) {
            reading_.warnings.add("there is more data than the header counts, and the rest is ignored");
        }
        if (soup_.shapes.empty()) {
            soup_.addPointCloud(reading_);
        }
    }

private:
    double value(PlyRole role) const { return scalars_[static_cast<std::size_t>(role)]; }

    /// Three roles that follow each other.
    glm::vec3 tameThree(PlyRole first) const {
        const double* three = &scalars_[static_cast<std::size_t>(first)];
        return {tame(three[0]), tame(three[1]), tame(three[2])};
    }

    void readList(const PlyProperty& property, PlyType countType) {
        const double count = values_.next(countType);
        if (count != std::floor(count) || count < 0 || count > static_cast<double>(values_.bytesLeft())) {
            failInput("a list claims {} numbers, but {} bytes are left", count, values_.bytesLeft());
        }
        std::vector<double>& list = property.role == PlyRole::Indices ? indices_ : cornerUvs_;
        for (auto left = static_cast<std::size_t>(count); left > 0; --left) {
            const double item = values_.next(property.type);
            if (property.role != PlyRole::Unused) {
                reading_.push(list, item);
            }
        }
    }

    template <class Use>
    void forEachRecord(const PlyElement& element, Use use) {
        scalars_.fill(0);
        std::uint64_t record = 0;
        try {
            for (; record < element.count; ++record) {
                indices_.clear();
                cornerUvs_.clear();
                for (const PlyProperty& property : element.properties) {
                    if (property.countType) {
                        // Some programs give vertices a last list that they never write.
                        if (&property == &element.properties.back() && element.name == "vertex" &&
                            values_.atEndOfLine()) {
                            break;
                        }
                        readList(property, *property.countType);
                    } else {
                        scalars_[static_cast<std::size_t>(property.role)] = values_.next(property.type);
                    }
                }
                use();
            }
        } catch (const Error& error) {
            fail(error.code(), "{} {} of {}: {}", inQuotes(element.name), record + 1, element.count, error.what());
        }
    }

    static bool hasWholeColors(const PlyElement& element) {
        const PlyProperty* red = element.find(PlyRole::Red);
        return red != nullptr && red->type < PlyType::Float;
    }

    void readVertices(const PlyElement& element) {
        // The constant term of a splat's spherical harmonics.
        constexpr float kSplatScale = 0.28209479F;
        const bool hasColors = element.find(PlyRole::Red) != nullptr;
        const bool isSplats = !hasColors && element.find(PlyRole::SplatRed) != nullptr;
        if (isSplats) {
            reading_.warnings.note("Gaussian splats are drawn as points");
        }
        reading_.reserve(soup_.positions, element.count);
        reading_.reserve(soup_.normals, hasNormals_ ? element.count : 0);
        reading_.reserve(soup_.positionColors, hasColors || isSplats ? element.count : 0);
        forEachRecord(element, [&] {
            if (hasUvs_) {
                soup_.uvs[soup_.positions.size()] = {tame(value(PlyRole::U)), tame(value(PlyRole::V))};
            }
            soup_.positions.emplace_back(value(PlyRole::X), value(PlyRole::Y), value(PlyRole::Z));
            if (hasNormals_) {
                soup_.normals.push_back(tameThree(PlyRole::NormalX));
            }
            if (hasColors) {
                soup_.positionColors.push_back(tameThree(PlyRole::Red));
            } else if (isSplats) {
                soup_.positionColors.push_back(
                    glm::clamp(0.5F + kSplatScale * tameThree(PlyRole::SplatRed), 0.0F, 1.0F));
            }
        });
        makeColorsLinear(soup_.positionColors, hasWholeColors(element));
    }

    Corner cornerAt(double index) const {
        if (index != std::floor(index) || index < 0 ||
            index >= static_cast<double>(std::min<std::uint64_t>(vertexCount_, kNone))) {
            failInput("refers to vertex {}, but there are {}", index, vertexCount_);
        }
        const auto vertex = static_cast<std::uint32_t>(index);
        return {vertex, hasUvs_ ? vertex : kNone, hasNormals_ ? vertex : kNone};
    }

    void readFaces(const PlyElement& element) {
        if (element.count > 0 && !element.find(PlyRole::Indices)) {
            failInput("the element {} has no list 'vertex_indices'", inQuotes(element.name));
        }
        reading_.allowance.checkDrawn(1, static_cast<double>(element.count));
        const bool hasColors = element.find(PlyRole::Red) != nullptr;
        const bool isStrips = element.name == "tristrips";
        std::vector<glm::vec3> colors;
        forEachRecord(element, [&] {
            const double texture = value(PlyRole::Texture);
            const bool isTextured = texture >= 0 && texture < static_cast<double>(soup_.surfaces.size());
            const std::uint32_t part =
                soup_.partIndex({.surface = isTextured ? static_cast<std::uint32_t>(texture) : kNone}, reading_);
            const std::uint32_t color =
                hasColors ? count32(soup_.faceColors) + reading_.push(colors, tameThree(PlyRole::Red)) : kNone;
            isStrips ? addStrips(part, color) : addFace(part, color);
        });
        makeColorsLinear(colors, hasWholeColors(element));
        reading_.reserve(soup_.faceColors, soup_.faceColors.size() + colors.size());
        soup_.faceColors.insert(soup_.faceColors.end(), colors.begin(), colors.end());
    }

    void addCorner(std::size_t inList, std::uint32_t color) {
        Corner corner = cornerAt(indices_[inList]);
        corner.faceColor = color;
        if (cornerUvs_.size() == indices_.size() * 2) {
            corner.uv = reading_.push(soup_.uvs, {tame(cornerUvs_[inList * 2]), tame(cornerUvs_[inList * 2 + 1])});
        }
        reading_.push(soup_.corners, corner);
    }

    void addFace(std::uint32_t part, std::uint32_t color) {
        for (std::size_t i = 0; i < indices_.size(); ++i) {
            addCorner(i, color);
        }
        soup_.endShape(part, kSmoothWhereShallow, reading_);
    }

    /// -1 ends a strip.
    void addStrips(std::uint32_t part, std::uint32_t color) {
        // Each index becomes a triangle, so a bad one is looked for before any is made.
        for (const double index : indices_) {
            cornerAt(index == -1 ? 0 : index);
        }
        for (std::size_t i = 0, length = 0; i < indices_.size(); ++i) {
            length = indices_[i] == -1 ? 0 : length + 1;
            // Strips are stitched together by repeating a vertex.
            if (length >= 3 && indices_[i] != indices_[i - 1] && indices_[i - 1] != indices_[i - 2]) {
                for (const std::size_t back : {1 + length % 2, 2 - length % 2, std::size_t{0}}) {
                    addCorner(i - back, color);
                }
                soup_.endShape(part, kSmoothWhereShallow, reading_);
            }
        }
    }

    void readEdges(const PlyElement& element) {
        forEachRecord(element, [&] {
            reading_.push(soup_.corners, cornerAt(value(PlyRole::EdgeStart)));
            reading_.push(soup_.corners, cornerAt(value(PlyRole::EdgeEnd)));
            soup_.endShape(soup_.partIndex({.topology = Topology::Lines}, reading_), kFlat, reading_);
        });
    }

    PlyHeader header_;
    PlyValues values_;
    const Reading& reading_;
    Soup& soup_;
    std::uint64_t vertexCount_ = 0;
    bool hasNormals_ = false;
    bool hasUvs_ = false;

    // The record that was read last.
    std::array<double, static_cast<std::size_t>(PlyRole::Unused) + 1> scalars_{};
    std::vector<double> indices_;
    std::vector<double> cornerUvs_;
};

} // namespace

bool looksLikePly(std::string_view head) {
    return isKeyword(Words(head).anyWord(), "ply");
}

void readPly(ByteView file, const Reading& reading, Soup& soup) {
    // Decoding would spoil binary data, and only UTF-16 needs it.
    const bool isWide = textOf(file).substr(0, 4).find('\0') != std::string_view::npos;
    const std::string decoded = isWide ? reading.textOfFile(file) : "";
    PlyReader(isWide ? std::string_view(decoded) : textOf(file), reading, soup).read();
}

} // namespace sconce::meshfile
