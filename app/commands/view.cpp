#include "commands/commands.hpp"
#include "startup.hpp"
#include "viewer/viewer.hpp"

namespace sconce::app {

ExitStatus runView(const Arguments& arguments) {
    Window window(arguments.size.value_or(Size{1280, 720}), arguments.fullscreen);
    Startup startup(arguments, window.surface());
    Viewer(arguments, window, startup).run();
    return startup.close(ExitStatus::Success);
}

} // namespace sconce::app
