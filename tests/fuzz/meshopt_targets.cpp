#include "fuzz/meshopt_targets.hpp"

#include "fuzz/targets.hpp"
#include "gltf/meshopt_version1.hpp"
#include "inputs/meshopt_stream.hpp"

namespace sconce::test {

bool readAsMeshopt(ByteView bytes) {
    return accepts([&] {
        const std::size_t stride = 4 * (std::size_t{readValue<std::uint8_t>(bytes, 0)} % 64 + 1);
        Bytes elements(readValue<std::uint16_t>(bytes, 1) % 2048 * stride);
        gltf::decodeAttributesVersion1(bytes.subspan(3), stride, elements);
        if (stride <= 8) {
            gltf::undoColorFilter(elements, stride);
        }
    });
}

std::vector<Bytes> meshoptSeeds() {
    constexpr std::uint16_t kCount = 270;
    std::vector<Bytes> seeds;
    for (const Bytes& modes : {Bytes{0}, Bytes{1, 0x52}, Bytes{2, 1, 0}}) {
        Bytes elements(modes.size() * 4 * kCount);
        for (std::size_t i = 0; i < elements.size(); ++i) {
            elements[i] = static_cast<std::uint8_t>(i * i >> (4 + i % 4 * 4));
        }
        Bytes& seed = seeds.emplace_back(Bytes{static_cast<std::uint8_t>(modes.size() - 1)});
        append(seed, bytesOfValue(kCount));
        append(seed, meshoptStreamOf(elements, modes));
    }
    return seeds;
}

} // namespace sconce::test
