#include "support/desktop.hpp"

#include "base/files.hpp"
#include "base/text.hpp"

#include <arpa/inet.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

namespace sconce::test {

Process::Process(const Folder& folder, std::vector<std::string> words, const std::string& log) {
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.path().c_str());
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    const int error = posix_spawnp(&id_, argv[0], &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), words[0]);
    }
}

Process::~Process() {
    if (!status()) {
        kill(id_, SIGTERM);
        if (!eventually([&] { return status().has_value(); })) {
            kill(id_, SIGKILL);
        }
    }
}

std::optional<int> Process::status() {
    if (int code = 0; !status_ && waitpid(id_, &code, WNOHANG) == id_) {
        status_ = WIFEXITED(code) ? WEXITSTATUS(code) : 128 + WTERMSIG(code);
    }
    return status_;
}

bool eventually(const std::function<bool()>& condition) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::minutes(1);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > end) {
            return false;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return true;
}

Desktop::Desktop()
    : server_(folder_,
              {"sh", "-c", "exec Xvfb -displayfd 3 -screen 0 800x600x24 -fbdir . -nolisten tcp -noreset 3>number"},
              "log") {
    const auto number = [&] {
        return std::filesystem::exists(folder_ / "number") ? std::string(textOf(readFile(folder_ / "number"))) : "";
    };
    if (!eventually([&] { return number().ends_with('\n') || server_.status(); }) || server_.status()) {
        throw std::runtime_error("Xvfb did not start: " + std::string(textOf(readFile(folder_ / "log"))));
    }
    display_ = fmt::format("DISPLAY=:{}", trim(number()));
}

std::string Desktop::xdotool(std::string_view words) const {
    std::vector<std::string> command{"xdotool"};
    for (const std::string_view word : split(words, " ")) {
        command.emplace_back(word);
    }
    return std::string(trim(runCommand(folder_, command, {display_}).out));
}

Image Desktop::screen() const {
    // An X window dump: big-endian fields, a colour table, and then blue, green, red and a spare byte.
    const Bytes dump = readFile(folder_ / "Xvfb_screen0");
    const auto field = [&](std::size_t index) { return ntohl(readValue<std::uint32_t>(dump, 4 * index)); };
    const std::size_t start = field(0) + std::size_t{12} * field(19);
    Image image(field(4), field(5));
    const std::uint8_t* from = &dump.at(start + image.channels.size() - 1) - image.channels.size() + 1;
    std::uint8_t* to = image.channels.data();
    for (std::size_t i = 0, size = image.channels.size(); i < size; i += 4) {
        to[i] = from[i + 2];
        to[i + 1] = from[i + 1];
        to[i + 2] = from[i];
        to[i + 3] = 255;
    }
    return image;
}

} // namespace sconce::test
