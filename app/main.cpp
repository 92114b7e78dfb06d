#include "console.hpp"
#include "heap.hpp"

#include <csignal>

int main(int argc, char** argv) {
    using namespace sconce::app;
    // A closed pipe or a full quota is then an error with a message, not a silent death.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        const Arguments arguments = parseCommandLine(argc, argv);
        prepareHeap(arguments.files);
        return static_cast<int>(arguments.command ? arguments.command(arguments) : ExitStatus::Success);
    } catch (...) {
        return static_cast<int>(reportCurrentException());
    }
}
