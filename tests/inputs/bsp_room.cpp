#include "inputs/bsp_room.hpp"

#include "inputs/map_text.hpp"

namespace sconce::test {
namespace {

constexpr int kEmpty = -1;
constexpr int kSolid = -2;

class BspWriter {
public:
    explicit BspWriter(const BspRoom& room)
        : room_(room), wide_(room.magic.size() == 4), halfLife_(room.magic == "\x1E") {}

    Bytes write() {
        const std::string text = entity("worldspawn", room_.worldspawn) + room_.entities + '\0';
        append(lumps_[Entities], bytesOf(text));
        addTextures();
        lumps_[Light] = room_.lit ? room_.light(halfLife_) : Bytes();
        for (int axis = 2; axis >= 0; --axis) {
            addFace(axis, axis == 2 ? 0 : -64, true, 0);
            addFace(axis, axis == 2 ? 128 : 64, false, 0);
        }
        addFace(2, 16, true, 1);
        addFace(2, 16, false, 1);
        addFace(0, 24, false, 0);

        // Leaves 0, 1 and 2 are solid, empty and water.
        for (const int contents : {kSolid, kEmpty, -3}) {
            put(Leaves, contents);
            lumps_[Leaves].resize(lumps_[Leaves].size() + sizeOf(24, 28, 40));
        }
        addBox(Nodes, {-64, -64, 0}, {64, 64, 128}, 6, -1);
        addNode(Nodes, 2, 16, -2, -3);
        const glm::vec3 below(16, 16, halfLife_ ? 36 : 24);
        const glm::vec3 above(16, 16, halfLife_ ? 36 : 32);
        addBox(ClipNodes, glm::vec3(-64, -64, 0) + below, glm::vec3(64, 64, 128) - above, kEmpty, kSolid);
        addBox(ClipNodes, glm::vec3(24, -64, 0) - above, glm::vec3(32, 64, 128) + below, kSolid, kEmpty);
        addModel({-64, -64, 0}, {64, 64, 128}, {0, 0}, {0, 8});
        addModel({24, -64, 0}, {32, 64, 128}, {-2, 6}, {8, 1});
        return joined();
    }

private:
    enum Lump : std::uint8_t {
        Entities,
        Planes,
        Textures,
        Vertices,
        Visibility,
        Nodes,
        Axes,
        Faces,
        Light,
        ClipNodes,
        Leaves,
        LeafFaces,
        Edges,
        FaceEdges,
        Models
    };

    template <class Value>
    void put(Lump lump, const Value& value) {
        append(lumps_[lump], bytesOfValue(value));
    }
    void putIndex(Lump lump, int value) { append(lumps_[lump], bytesOfValue(value).first(wide_ ? 4 : 2)); }
    int countOf(Lump lump, std::size_t stride) const { return static_cast<int>(lumps_[lump].size() / stride); }
    std::size_t sizeOf(std::size_t narrow, std::size_t half, std::size_t wide) const {
        return room_.magic == "BSP2" ? wide : std::array{narrow, half}.at(wide_ ? 1 : 0);
    }

    int addPlane(int axis, float offset) {
        glm::vec4 plane(0, 0, 0, offset);
        plane[axis] = 1;
        put(Planes, plane);
        put(Planes, axis);
        return countOf(Planes, 20) - 1;
    }

    void addTextures() {
        const Bytes palette(halfLife_ ? 768 : 0, 200);
        const Bytes wad = wadOf({{"WALL"}, {halfLife_ ? "!water" : "*water"}}, palette);
        const auto directory = readValue<std::uint32_t>(wad, 8);
        // The textures keep their offsets, as the lump's own list is as long as a WAD's header.
        put(Textures,
            std::array{2U, readValue<std::uint32_t>(wad, directory), readValue<std::uint32_t>(wad, directory + 32)});
        append(lumps_[Textures], slice(wad, 12, directory - 12));
        if (!room_.hasTexels) {
            std::fill_n(lumps_[Textures].begin() + 12 + 24, 16, 0);
        }
    }

    void addFace(int axis, float offset, bool facesUp, int texture) {
        const int u = (axis + 1) % 3;
        const int v = (axis + 2) % 3;
        const int number = countOf(Axes, 40);
        const bool special = texture == 1 && !room_.litWater;
        std::array<glm::vec4, 2> axes{glm::vec4(0), glm::vec4(0)};
        axes[0][u] = axes[1][v] = 1;
        put(Axes, axes);
        put(Axes, std::array{texture, special ? 1 : 0});

        putIndex(Faces, addPlane(axis, offset));
        putIndex(Faces, facesUp ? 0 : 1);
        put(Faces, 4 * number);
        putIndex(Faces, 4);
        putIndex(Faces, number);
        Bytes styles = special ? Bytes() : room_.styles;
        styles.resize(4, 255);
        append(lumps_[Faces], styles);
        put(Faces, special || !room_.lit ? -1 : 0);

        for (int corner = 0; corner < 4; ++corner) {
            glm::vec3 point(-64, -64, 0);
            point[axis] = offset;
            point[facesUp ? u : v] += corner >= 2 ? 128.0F : 0.0F;
            point[facesUp ? v : u] += corner == 1 || corner == 2 ? 128.0F : 0.0F;
            put(Vertices, point);
            // Every other edge is stored backwards.
            const std::array ends{4 * number + corner, 4 * number + (corner + 1) % 4};
            putIndex(Edges, ends.at(corner % 2));
            putIndex(Edges, ends.at(1 - corner % 2));
            put(FaceEdges, corner % 2 == 0 ? ends[0] : -ends[0]);
        }
    }

    std::size_t nodeSize(Lump lump) const { return lump == Nodes ? sizeOf(24, 32, 44) : sizeOf(8, 12, 12); }

    void addNode(Lump lump, int axis, float offset, int front, int back) {
        const std::size_t end = lumps_[lump].size() + nodeSize(lump);
        put(lump, addPlane(axis, offset));
        putIndex(lump, front);
        putIndex(lump, back);
        lumps_[lump].resize(end);
    }

    void addBox(Lump lump, glm::vec3 low, glm::vec3 high, int inside, int outside) {
        for (int axis = 0; axis < 3; ++axis) {
            addNode(lump, axis, low[axis], countOf(lump, nodeSize(lump)) + 1, outside);
            addNode(lump, axis, high[axis], outside, axis == 2 ? inside : countOf(lump, nodeSize(lump)) + 1);
        }
    }

    void addModel(glm::vec3 low, glm::vec3 high, glm::ivec2 roots, glm::ivec2 faces) {
        const float shrunk = halfLife_ ? 0 : 1;
        put(Models, std::array{low + shrunk, high - shrunk, glm::vec3(0)});
        put(Models, std::array{roots.x, roots.y, 0, 0, 0, faces.x, faces.y});
    }

    Bytes joined() const {
        Bytes file(room_.magic.begin(), room_.magic.end());
        file.resize(4);
        Bytes body;
        constexpr std::uint32_t kHeaderSize = 124;
        for (const Bytes& lump : lumps_) {
            append(file, bytesOf(std::array{kHeaderSize + count32(body), count32(lump)}));
            append(body, lump);
            body.resize(alignUp(body.size(), 4));
        }
        append(file, body);
        if (!room_.extras.empty()) {
            append(file, bytesOf(std::string_view("BSPX")));
            append(file, bytesOfValue(count32(room_.extras)));
        }
        const std::uint32_t start = count32(file) + 32 * count32(room_.extras);
        body.clear();
        for (auto [name, content] : room_.extras) {
            name.resize(24);
            append(file, bytesOf(name));
            append(file, bytesOf(std::array{start + count32(body), count32(content)}));
            append(body, content);
        }
        append(file, body);
        return file;
    }

    const BspRoom& room_;
    bool wide_;
    bool halfLife_;
    std::array<Bytes, 15> lumps_;
};

} // namespace

Bytes BspRoom::light(bool inColor) const {
    Bytes values;
    for (std::size_t i = 0; i < styles.size() * kLuxels; ++i) {
        for (std::size_t channel = 0; channel < (inColor ? 3 : 1); ++channel) {
            values.push_back(static_cast<std::uint8_t>(10 + 10 * (i % 9) + i / 9 % 9 + i / kLuxels + channel));
        }
    }
    return values;
}

Bytes BspRoom::file() const {
    return BspWriter(*this).write();
}

} // namespace sconce::test
