// Run by the build, to write the file that built_in.cpp embeds.

#include "base/files.hpp"
#include "environment/data.hpp"
#include "environment/prefilter.hpp"
#include "environment/response_table.hpp"
#include "environment/studio.hpp"

#include <iostream>

int main(int argc, char** argv) {
    using namespace sconce;
    if (argc != 2) {
        std::cerr << "usage: make_built_in FILE\n";
        return 2;
    }
    try {
        ThreadPool pool;
        const auto studio = [](const glm::vec3& direction) { return glm::vec3(studioRadiance(direction)); };
        Bytes file;
        appendHalves(file, computeResponseTable(pool), 1);
        append(file, prefilter(sampleCube(Environment::Data::kSpecularSize, studio, pool), pool));
        writeFile(std::span(argv, 2)[1], file);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
