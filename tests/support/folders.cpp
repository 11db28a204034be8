#include "support/folders.hpp"

#include <fstream>
#include <sstream>

namespace brzo::test {

const bool is_sanitized = !std::string_view(SANITIZERS).empty();

std::filesystem::path source_folder() {
    return SOURCE_FOLDER;
}

std::filesystem::path build_folder() {
    return BUILD_FOLDER;
}

std::filesystem::path case_file(const std::string& name) {
    return source_folder() / "tests/data/cases" / (name + ".yaml");
}

std::filesystem::path fixture(const std::string& name) {
    return build_folder() / "tests/fixtures" / name / (name + ".so");
}

std::string read_file(const std::filesystem::path& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path.string());
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

}  // namespace brzo::test
