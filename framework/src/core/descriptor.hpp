#pragma once

#include <brzo/budget.hpp>

#include <cerrno>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace brzo {

/// Owns a file descriptor.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    /// A file that lives only in memory, for talking to a child process without blocking it.
    static Descriptor in_memory(std::string_view contents = {});

    /// A descriptor of its own for what `number` stands for.
    static Descriptor copy_of(int number);
    /// The same, but for a pipe it is one that never blocks, so that a limit can end a wait.
    static Descriptor for_writing_to(int number);
    /// Opens a file, or standard input for `-`. It does not wait for a pipe's writer.
    static Descriptor for_reading(const std::filesystem::path& path);

    explicit operator bool() const { return number_ >= 0; }
    [[nodiscard]] int number() const { return number_; }

    /// Appends the next piece of the file to `text`, waiting as long as `budget` allows. Returns
    /// its size: 0 at the end, and -1 with `errno` set.
    std::ptrdiff_t read(std::string& text, Budget& budget) const;

    /// False, with `errno` set, unless all of `bytes` were written. A `budget` ends the wait for
    /// a descriptor that does not block.
    [[nodiscard]] bool write(std::string_view bytes, Budget* budget = nullptr) const;

    /// Everything in the file, from its start.
    [[nodiscard]] std::string contents() const;

private:
    /// Whether one of the `events` of poll(2) came within a moment.
    [[nodiscard]] bool is_ready(short events) const;

    int number_ = -1;
};

inline std::error_code last_error() {
    return {errno, std::generic_category()};
}

/// An error that says what `failed` and why, and has that cause as its code.
template <class Kind>
Kind system_failure(const std::string& failed, Place place = {},
                    std::error_code cause = last_error()) {
    return Kind(Message(failed + ": " + cause.message()), std::move(place), cause);
}

}  // namespace brzo
