#include "fuzz/seeds.hpp"
#include "fuzz/targets.hpp"
#include "inputs/mesh_files.hpp"
#include "load/identify.hpp"
#include "meshfile/mtl.hpp"
#include "meshfile/read_mesh_file.hpp"

namespace sconce::test {

std::vector<Bytes> meshSeeds() {
    MeshFile colored = prismFile(3);
    colored.colors.assign(6, {200, 10, 0});
    const std::string objAndMtl =
        "mtllib a.mtl \"b c.mtl\"\no one\nv 0 0 0\nv 4 0 0 1\nv 4 4 0\nv 2 1,5 0\nv 0 4 nan\nvt 0 1\nvn 0 0 -1\n"
        "usemtl a\ns 1\nf 1/1/1 2//1 \\\n3/1 -2\ns off\nl 1 2 5\np 3\nsurf 0\n"
        "newmtl A\nKd 1 0 0.5\nKe 2\nKs 0 0 0\nillum 2\nNs 9\nNi 1.4\nd -halo 0.5\nTr 0\nPr 1\nPm 1\nPc 1\n"
        "map_Kd -o 1 2 -s 2 2 1 -clamp on -mm 0 1 -type x a b.png\nbump b.png -bm 2\n";
    const std::string richPly =
        "ply\nformat ascii 1.0\ncomment TextureFile a.png\ncomment Created by Blender\nelement vertex 4\n"
        "property float x\nproperty float y\nproperty float nz\nproperty float s\nproperty float t\n"
        "property float f_dc_0\nelement face 1\nproperty list uchar int vertex_index\n"
        "property list uchar float texcoord\nproperty int texnumber\nproperty ushort red\nelement tristrips 1\n"
        "property list int int vertex_indices\nelement edge 1\nproperty int vertex1\nproperty int vertex2\nend_header\n"
        "0 0 1 0 0 1\n1 0 1 1 0 1\n0 1 1 0 1 1\n1 1 0 1 1 1\n3 0 1 2 6 0 0 1 0 0 1 0 900\n5 0 1 2 3 -1\n0 3\n";
    const std::vector<std::string> files{colored.obj(),
                                         colored.ply("ascii"),
                                         colored.ply("binary_little_endian"),
                                         colored.ply("binary_big_endian"),
                                         MeshFile{colored.positions}.ply("ascii"),
                                         prismFile(3).textStl(),
                                         prismFile(3).binaryStl("solid COLOR=abcd", 31),
                                         objAndMtl,
                                         richPly};
    std::vector<Bytes> seeds;
    seeds.reserve(files.size());
    for (const std::string& file : files) {
        seeds.emplace_back(file.begin(), file.end());
    }
    return seeds;
}

/// As a model, and as the library of its materials.
bool readAsMesh(ByteView bytes) {
    const std::filesystem::path path = std::filesystem::path(kNowhere) / "a.stl";
    SmallLoad load;
    LoadedScene loaded;
    const bool accepted = accepts([&] {
        const FileFormat format = identify(bytes, path);
        if (format != FileFormat::Obj && format != FileFormat::Stl && format != FileFormat::Ply) {
            failInput("another reader's");
        }
        loaded = meshfile::readMeshFile(format, bytes, path, load.options, load.allowance, load.pool, load.warnings);
    });
    useScene(loaded.scene);

    std::vector<meshfile::Surface> surfaces{{.name = "a"}, {.name = "b"}};
    meshfile::MtlReader(surfaces).read(textOf(bytes), "");
    const NamedFiles files(kNowhere, load.options, load.warnings);
    SceneData materials;
    if (accepts([&] {
            meshfile::makeMaterials(surfaces, {path, files, load.allowance, load.pool, load.warnings}, materials);
        })) {
        validate(materials);
    }
    return accepted;
}

} // namespace sconce::test
