#include "commands/commands.hpp"
#include "console.hpp"

namespace sconce::app {

ExitStatus runCompare(const Arguments& arguments) {
    if (!arguments.output.empty() && !imageFormatOf(arguments.output)) {
        throw UsageError(fmt::format("--diff: '{}' must end in .png, .jpg, .webp or .exr", arguments.output));
    }
    const Image a = readImage(arguments.files[0]);
    const Image b = readImage(arguments.files[1]);
    if (a.width != b.width || a.height != b.height) {
        reportError(fmt::format("{} is {}x{}, but {} is {}x{}", arguments.files[0].string(), a.width, a.height,
                                arguments.files[1].string(), b.width, b.height));
        return ExitStatus::Failure;
    }
    const ImageDifference difference = compareImages(a, b);
    if (!arguments.output.empty()) {
        writeImage(arguments.output, difference.picture);
    }
    print(fmt::format("rmse {:.6f}, largest error {:.3f}, {} of {} pixels differ\n", difference.rmse,
                      difference.largest, difference.differingPixels, std::size_t{a.width} * a.height));
    return difference.rmse <= arguments.threshold ? ExitStatus::Success : ExitStatus::Failure;
}

} // namespace sconce::app
