#include "commands/commands.hpp"
#include "console.hpp"

#include <map>

namespace sconce::app {

ExitStatus runMerge(const Arguments& arguments) {
    if (!imageFormatOf(arguments.output)) {
        throw UsageError(fmt::format("--output: '{}' must end in .exr, .png, .jpg or .webp", arguments.output));
    }
    LayeredImage sum;
    std::map<std::size_t, std::string> seen;
    for (const std::filesystem::path& file : arguments.files) {
        const LayeredImage part = readLayeredImage(file);
        if (!sum.color.empty() && (part.color.width != sum.color.width || part.color.height != sum.color.height)) {
            throw Error(ErrorCode::BadInput,
                        fmt::format("{}: is {}x{}, but {} is {}x{}", file.string(), part.color.width, part.color.height,
                                    arguments.files.front().string(), sum.color.width, sum.color.height));
        }
        const std::string_view bytes(reinterpret_cast<const char*>(part.color.channels.data()),
                                     part.color.channels.size() * sizeof(float));
        if (const auto [twin, isNew] = seen.try_emplace(std::hash<std::string_view>()(bytes), file.string()); !isNew) {
            reportWarning(fmt::format("{}: is the same picture as {}; give each part its own --seed", file.string(),
                                      twin->second));
        }
        merge(sum, part);
    }
    if (imageFormatOf(arguments.output) == ImageFormat::Exr) {
        writeImage(arguments.output, sum);
    } else {
        writeImage(arguments.output, sum.color);
    }
    return ExitStatus::Success;
}

} // namespace sconce::app
