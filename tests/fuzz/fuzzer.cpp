// libFuzzer's entry points, for the target that SCONCE_FUZZ names. scripts/fuzz runs it.

#include "base/files.hpp"
#include "base/text.hpp"
#include "fuzz/targets.hpp"

#include <algorithm>
#include <random>

namespace {

const sconce::test::FuzzTarget* target = nullptr;

} // namespace

// The first argument is the corpus's folder, which gets the seeds.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
    const char* name = std::getenv("SCONCE_FUZZ");
    std::vector<std::string> names;
    for (const sconce::test::FuzzTarget& each : sconce::test::fuzzTargets()) {
        target = name != nullptr && each.name == name ? &each : target;
        names.emplace_back(each.name);
    }
    if (!target) {
        sconce::failArgument("set SCONCE_FUZZ to one of {}", sconce::join(names));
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

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

// A random byte seldom leaves a text format well formed, so half the changes swap one number for a nasty one.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed) {
    constexpr std::array kNumbers{"0",          "1",     "2",    "3",    "4",     "5",    "6",     "7",
                                  "-1",         "0.5",   "255",  "5121", "5123",  "5126", "65536", "1048576",
                                  "4294967295", "1e-38", "1e10", "3e38", "-3e38", "1e300"};
    constexpr std::string_view kDigits = "-.0123456789";
    std::minstd_rand random(seed);
    std::string text(sconce::textOf({data, size}));
    const std::size_t found = text.find_first_of(kDigits, random() % (size + 1));
    if (!target->text || random() % 2 == 0 || found == std::string::npos) {
        return LLVMFuzzerMutate(data, size, most);
    }
    const std::size_t first = text.find_last_not_of(kDigits, found) + 1;
    text.replace(first, text.find_first_not_of(kDigits, found) - first, kNumbers.at(random() % kNumbers.size()));
    text.resize(std::min(text.size(), most));
    std::ranges::copy(text, data);
    return text.size();
}
