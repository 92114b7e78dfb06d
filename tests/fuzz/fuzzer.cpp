// libFuzzer's entry points, for the target that SCONCE_FUZZ names. scripts/fuzz runs it.

#include "base/files.hpp"
#include "fuzz/targets.hpp"

#include <algorithm>

namespace {

const sconce::test::FuzzTarget* target = nullptr;

} // namespace

// The first argument is the corpus's folder, which gets the seeds.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    const char* name = std::getenv("SCONCE_FUZZ");
    target = std::ranges::find(sconce::test::kFuzzTargets, std::string_view(name ? name : ""),
                               &sconce::test::FuzzTarget::name);
    if (target == sconce::test::kFuzzTargets.end()) {
        sconce::failArgument("set SCONCE_FUZZ to gltf, map, wad or cache");
    }
    const std::vector<sconce::Bytes> seeds = target->seeds();
    for (std::size_t i = 0; i < seeds.size() && *argc > 1 && std::filesystem::is_directory((*argv)[1]); ++i) {
        sconce::replaceFile(fmt::format("{}/seed-{}", (*argv)[1], i), seeds[i]);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    target->read({data, size});
    return 0;
}
