#pragma once

#include "core/descriptor.hpp"
#include "formats/gzip.hpp"

#include <optional>

namespace brzo {

/// The bytes of an input, read and unpacked as far as they are asked for. Throws `InputError`.
class RawFile {
public:
    static constexpr std::size_t most_bytes = std::size_t{2} << 30U;

    /// A file, or standard input for `-`.
    explicit RawFile(const std::filesystem::path& path);
    RawFile(std::string name, std::string bytes)
        : name_(std::move(name)), bytes_(std::move(bytes)) {}

    /// For messages.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::string_view so_far() const { return bytes_; }

    /// The first `count` bytes, or all of a shorter file.
    std::string_view first(std::size_t count, Budget& budget);
    std::string_view all(Budget& budget);
    /// All of a file that is meant as text. A known binary one is refused before it is read.
    std::string take_text(Budget& budget);

private:
    void make_room(Budget& budget);
    void read(std::size_t count, Budget& budget);
    void look_for_gzip(Budget& budget);
    void unpack(std::size_t count, Budget& budget);
    void measure_unpacked(Budget& budget);
    void check_size(std::size_t size) const;
    [[nodiscard]] InputError failure() const;

    std::string name_;
    std::string bytes_;
    /// Closed once all is read.
    Descriptor file_;
    std::size_t expected_ = 0;
    bool is_begun_ = false;
    /// These two are dropped once all is unpacked.
    std::string packed_;
    std::optional<Unpacker> unpacker_;
    /// `expected_` is what `packed_` was found to hold, and not just what it claims.
    bool is_measured_ = false;
};

}  // namespace brzo
