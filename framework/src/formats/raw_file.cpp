#include "formats/raw_file.hpp"

#include "core/quantity.hpp"
#include "formats/binary.hpp"

#include <sys/stat.h>

namespace brzo {

RawFile::RawFile(const std::filesystem::path& path)
    : name_(path == "-" ? "<stdin>" : path.string()), file_(Descriptor::for_reading(path)) {
    struct stat status{};
    if (!file_ || fstat(file_.number(), &status) != 0) throw failure();
    expected_ = static_cast<std::size_t>(status.st_size);
    check_size(expected_);
}

std::string_view RawFile::first(std::size_t count, Budget& budget) {
    while (file_ && bytes_.size() < count) {
        const std::ptrdiff_t size = file_.read(bytes_, budget);
        if (size < 0) throw failure();
        if (size == 0) file_ = {};
        check_size(bytes_.size());
    }
    return so_far().substr(0, count);
}

std::string_view RawFile::all(Budget& budget) {
    if (file_) {
        budget.reserve(expected_);
        bytes_.reserve(expected_);
    }
    return first(std::string::npos, budget);
}

std::string RawFile::take_text(Budget& budget) {
    refuse_known_binary(name_, first(longest_signature, budget));
    all(budget);
    return std::exchange(bytes_, {});
}

InputError RawFile::failure() const {
    return system_failure<InputError>("cannot read the file", {name_});
}

void RawFile::check_size(std::size_t size) const {
    if (size <= most_bytes) return;
    throw InputError("the file is larger than the limit of " + format_bytes(most_bytes), {name_});
}

}  // namespace brzo
