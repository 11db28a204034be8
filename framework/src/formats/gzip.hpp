/// \file
/// gzip, through zlib. That is loaded when it is first needed, so no other run waits for it.
#pragma once

#include <brzo/budget.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace brzo {

struct ZlibStream;

inline bool is_gzipped(std::string_view start) {
    return start.starts_with("\x1F\x8B");
}

/// Whether the name ends in `.gz`, in any case.
bool has_gzip_name(const std::filesystem::path& path);

/// Unpacks a file piece by piece. Like `gunzip`, it takes several streams in a row.
class Unpacker {
public:
    /// `packed` must outlive it. `name` is for messages.
    Unpacker(std::string name, std::string_view packed);
    ~Unpacker();
    Unpacker(const Unpacker&) = delete;
    Unpacker& operator=(const Unpacker&) = delete;

    /// The next piece, which lasts until the next call. It is empty at the end. Throws `InputError`
    /// where the file is damaged.
    std::string_view next(Budget& budget);

    /// Makes it faster, for a caller that only counts.
    void skip_checksums();

    /// How many of the packed bytes it has taken.
    [[nodiscard]] std::size_t offset() const;
    /// The unpacked size that the file claims, as far as that is believable.
    [[nodiscard]] std::size_t likely_size() const;

private:
    [[noreturn]] void fail(const std::string& cause) const;
    void end_stream();

    std::string name_;
    std::string_view packed_;
    std::string piece_;
    std::unique_ptr<ZlibStream> stream_;
    bool is_done_ = false;
};

class Packer {
public:
    Packer();
    ~Packer();
    Packer(const Packer&) = delete;
    Packer& operator=(const Packer&) = delete;

    /// What comes next in the packed file, now that `bytes` follow.
    std::string pack(std::string_view bytes, bool are_last, Budget& budget);

private:
    std::unique_ptr<ZlibStream> stream_;
};

}  // namespace brzo
