#include "support/program.hpp"

#include "base/files.hpp"

#include <sys/wait.h>

#include <cstdlib>

namespace sconce::test {
namespace {

std::string forShell(std::string_view word) {
    std::string text = " '";
    for (const char c : word) {
        text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    }
    return text + "'";
}

} // namespace

Outcome runCommand(const Folder& folder, const std::vector<std::string>& words,
                   const std::vector<std::string>& environment) {
    const Folder streams;
    std::string line = "cd" + forShell(folder.path().string()) + " && env";
    for (const auto& list : {environment, words}) {
        for (const std::string& word : list) {
            line += forShell(word);
        }
    }
    line += " </dev/null >" + forShell((streams / "out").string()) + " 2>" + forShell((streams / "err").string());
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            std::string(textOf(readFile(streams / "out"))), std::string(textOf(readFile(streams / "err")))};
}

std::string programPath() {
    return SCONCE_PROGRAM;
}

Outcome runSconce(const Folder& folder, std::vector<std::string> arguments,
                  const std::vector<std::string>& environment) {
    arguments.insert(arguments.begin(), programPath());
    return runCommand(folder, arguments, environment);
}

} // namespace sconce::test
