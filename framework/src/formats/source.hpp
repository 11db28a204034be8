/// \file
/// The one place where the bytes of a file become text.
#pragma once

#include <brzo/budget.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace brzo {

/// An input as UTF-8 with `\n` at the ends of lines, whatever it was saved as.
class Source {
public:
    /// Decodes `bytes`. `name` and `first_line` are for messages.
    Source(std::string name, std::string bytes, std::size_t first_line = 1);
    /// The same for an input that may be large.
    Source(std::string name, std::string bytes, std::size_t first_line, Budget& budget);

    /// Reads a file, or standard input for `-`.
    static Source read(const std::filesystem::path& path, Budget& budget);

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] std::string_view text() const { return text_; }

    [[nodiscard]] Place place(std::size_t offset) const;
    /// The place of `part`, which is a view into `text()`.
    [[nodiscard]] Place place(std::string_view part) const {
        return place(static_cast<std::size_t>(part.data() - text_.data()));
    }

    /// Throws an `InputError` at an offset or a part of the text.
    [[noreturn]] void fail(const auto& where, const Message& cause) const {
        throw InputError(cause, place(where));
    }

private:
    void decode(Budget& budget);
    void unify_encoding(Budget& budget);
    void convert_from(const char* encoding, Budget& budget);
    void check_characters(Budget& budget) const;

    std::string name_;
    std::string text_;
    std::size_t first_line_;
    /// The last place that was asked for, since the next one usually follows it.
    mutable std::size_t known_offset_ = 0;
    mutable std::size_t known_line_ = 1;
    mutable std::size_t known_column_ = 1;
};

/// Whether `start`, the first bytes of an input, marks it as UTF-16 or UTF-32.
bool is_wide_text(std::string_view start);

}  // namespace brzo
