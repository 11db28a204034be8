#include "formats/raw_file.hpp"

#include "core/quantity.hpp"
#include "formats/binary.hpp"

#include <brzo/detail/buffer.hpp>

#include <fmt/core.h>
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
    look_for_gzip(budget);
    read(count, budget);
    unpack(count, budget);
    return so_far().substr(0, count);
}

std::string_view RawFile::all(Budget& budget) {
    look_for_gzip(budget);
    make_room(budget);
    return first(std::string::npos, budget);
}

std::string RawFile::take_text(Budget& budget) {
    refuse_known_binary(name_, first(longest_signature, budget));
    all(budget);
    return std::exchange(bytes_, {});
}

void RawFile::make_room(Budget& budget) {
    if ((!file_ && !unpacker_) || expected_ <= bytes_.capacity()) return;
    budget.reserve(expected_);
    bytes_.reserve(expected_);
    prefer_huge_pages(bytes_.data(), expected_);
}

void RawFile::read(std::size_t count, Budget& budget) {
    while (file_ && bytes_.size() < count) {
        const std::ptrdiff_t size = file_.read(bytes_, budget);
        if (size < 0) throw failure();
        if (size == 0) file_ = {};
        check_size(bytes_.size());
    }
}

void RawFile::look_for_gzip(Budget& budget) {
    if (std::exchange(is_begun_, true)) return;
    read(2, budget);
    if (!is_gzipped(bytes_)) return;
    make_room(budget);
    read(std::string::npos, budget);
    packed_ = std::exchange(bytes_, {});
    expected_ = std::min(unpacker_.emplace(name_, packed_).likely_size(), most_bytes);
}

void RawFile::unpack(std::size_t count, Budget& budget) {
    while (unpacker_ && bytes_.size() < count) {
        const std::string_view piece = unpacker_->next(budget);
        if (piece.empty()) {
            unpacker_.reset();
            std::string().swap(packed_);
            return;
        }
        // At this rate it may pass the limit, and that should be found without holding it all.
        const std::size_t size = bytes_.size() + piece.size();
        if (!is_measured_ && size * packed_.size() / unpacker_->offset() > most_bytes / 8) {
            measure_unpacked(budget);
        }
        if (size > bytes_.capacity()) budget.reserve(bytes_.size());
        bytes_ += piece;
    }
}

void RawFile::measure_unpacked(Budget& budget) {
    Unpacker trial(name_, packed_);
    trial.skip_checksums();
    expected_ = 0;
    while (const std::size_t size = trial.next(budget).size()) {
        expected_ += size;
        if (expected_ <= most_bytes) continue;
        throw InputError(fmt::format("at byte {}: the file unpacks to more than the limit of {}",
                                     trial.offset(), format_bytes(most_bytes)),
                         {name_});
    }
    is_measured_ = true;
}

InputError RawFile::failure() const {
    return system_failure<InputError>("cannot read the file", {name_});
}

void RawFile::check_size(std::size_t size) const {
    if (size <= most_bytes) return;
    throw InputError("the file is larger than the limit of " + format_bytes(most_bytes), {name_});
}

}  // namespace brzo
