/// \file
/// What a format's reader and writer get from the host. A whole reader:
///
///     #include <brzo/format.hpp>
///
///     /// A line for each letter, with the degree of that letter as a word.
///     static brzo::Automaton read_letters(brzo::Input& input) {
///         brzo::Builder builder(input.lattice(), {}, input.budget());
///         const brzo::State start = builder.add_state(), end = builder.add_state();
///         builder.add_initial(start);
///         builder.add_final(end);
///         input.for_each_line([&](std::string_view line) {
///             const auto fields = brzo::split_at_blanks(line);
///             if (fields.size() != 2) input.fail(line, "expected LETTER DEGREE");
///             builder.add_transition(start, builder.letter(fields[0]), end,
///             input.degree(fields[1]));
///         });
///         return std::move(builder).build();
///     }
///
///     BRZO_PLUGIN(plugin) {
///         plugin.add_format({.name = "letters", .read = read_letters});
///     }
#pragma once

#include <brzo/detail/buffer.hpp>
#include <brzo/host.hpp>
#include <brzo/text.hpp>

#include <charconv>
#include <concepts>
#include <deque>

namespace brzo {

/// A file that is being read. A `part` is a view into `text()` or `bytes()`, which is how an error
/// gets its place.
class Input {
public:
    /// How deeply a file may nest, so that a reader can recurse.
    static constexpr std::size_t most_depth = 64;

    Input() = default;
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    virtual ~Input() = default;

    /// As UTF-8 with `\n` at the ends of lines, however it was saved. Refuses a binary file.
    virtual std::string_view text() = 0;
    /// As it is, but unpacked. A reader that needs both asks for this first.
    virtual std::string_view bytes() = 0;

    /// Calls `visit(line)` for each line of the text that is not blank, and keeps the limits.
    template <class Visit>
    void for_each_line(Visit visit) {
        Budget& limits = budget();
        for (std::string_view rest = text(); !rest.empty();) {
            const std::string_view line = take_line(rest);
            limits.tick(16 + line.size());
            const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
            if (!std::ranges::all_of(line, is_blank)) visit(line);
        }
    }

    /// The degree that `part` spells in `lattice()`. Each spelling is parsed only once.
    virtual Degree degree(std::string_view part) = 0;
    /// Nothing where `text` spells none.
    virtual std::optional<Degree> find_degree(std::string_view text) = 0;

    /// The line and column of `part`. Without one, or for other text, just the file.
    [[nodiscard]] virtual Place place(std::string_view part = {}) const = 0;
    /// Throws an `InputError` at `part`. Within `bytes()`, it gives the offset.
    [[noreturn]] void fail(std::string_view part, const Message& cause) const;
    /// Says where a transition on the empty word stands. If `Builder::build` finds a cycle of them
    /// that never settles, the first is blamed.
    virtual void note_empty_transition(std::string_view part) = 0;

    /// The format's own, checked against their declarations.
    [[nodiscard]] virtual const Options& options() const = 0;
    /// The lattice that the user chose, which the result must then have, or else a transducer's
    /// weights. Without a choice it is `boolean`.
    virtual const LatticePtr& lattice() = 0;
    [[nodiscard]] virtual bool is_lattice_chosen() const = 0;
    /// The host will make every degree other than zero one, so any number will do for a degree.
    [[nodiscard]] virtual bool ignores_weights() const = 0;

    /// `-` for standard input.
    [[nodiscard]] virtual const std::filesystem::path& path() const = 0;
    /// A file that goes with this one, such as a table of symbols. It lives as long as this does.
    virtual Input& open(const std::filesystem::path& path) = 0;
    /// For the lattice that a file names.
    [[nodiscard]] virtual Host& host() const = 0;
    [[nodiscard]] virtual Budget& budget() const = 0;

private:
    [[nodiscard]] virtual std::optional<std::size_t> offset_in_bytes(
        std::string_view part) const = 0;
};

/// For a file that turns out to hold a transducer: the lattice that the user chose if that has
/// outputs, and else `transducer` over `weights`.
LatticePtr transducer_lattice(Input& input, const LatticePtr& weights);

/// Whether YAML, JSON and CSV take `letter` for the empty word: `ε` or `<eps>`.
bool is_empty_word(std::string_view letter);
/// Whether they would so misread a letter of `automaton`. `keep-epsilon` makes one that they do
/// not.
bool is_taken_for_empty_word(std::string_view letter, const Automaton& automaton);
/// Whether `letter` is one of the other ways in which people write the empty word.
bool looks_like_empty_word(std::string_view letter);

/// A file that is being written. It appears only when its writer, and those of the files that are
/// saved with it, have returned.
class Output {
public:
    Output() = default;
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    virtual ~Output() = default;

    /// Appends texts, bytes, and whole numbers in decimal. It keeps the limits.
    template <class... Parts>
    void write(const Parts&... parts) {
        (append(parts), ...);
        if (buffer_.size() >= 1 << 16) flush();
    }

    /// The file, for `warn`.
    [[nodiscard]] Place place() const { return {path() == "-" ? "" : path().string()}; }
    /// Throws an `InputError`, where the format cannot hold the automaton.
    [[noreturn]] void refuse(const Message& cause) const { throw InputError(cause, place()); }

    /// Says in the summary how the file differs from the automaton, as where weights are rounded.
    virtual void note(const std::string& text) = 0;

    /// A degree that the writer has computed, with no more digits than the user asked for.
    [[nodiscard]] virtual Degree rounded(Degree degree) const = 0;

    /// The format's own, checked against their declarations.
    [[nodiscard]] virtual const Options& options() const = 0;
    /// What a picture writes in each state. Empty where that is its name.
    [[nodiscard]] virtual const std::function<std::string(State)>& label() const = 0;

    /// `-` for standard output.
    [[nodiscard]] virtual const std::filesystem::path& path() const = 0;
    /// Whether it is a pipe or the like, which has no files beside it.
    [[nodiscard]] virtual bool is_stream() const = 0;
    /// A file that goes with this one. Both appear, or neither.
    virtual Output& open(const std::filesystem::path& path) = 0;
    [[nodiscard]] virtual Budget& budget() const = 0;

private:
    friend class OutputFile;

    virtual void flush() = 0;

    void append(std::string_view text) { buffer_.append(text); }
    void append(char byte) { buffer_.push_back(byte); }
    void append(std::integral auto number) {
        constexpr std::size_t longest = 20;
        char* const first = buffer_.extend(longest);
        const char* const last = std::to_chars(first, first + longest, number).ptr;
        buffer_.resize(static_cast<std::size_t>(last - buffer_.data()));
    }

    Buffer<char> buffer_;
};

/// The texts of degrees, each worked out once.
class DegreeTexts {
public:
    using Spell = std::function<std::string(Degree)>;

    /// Spells the automaton's degrees at once, so that a `spell` that refuses one does so before
    /// anything is written. Without `spell`, they are as the lattice prints them.
    DegreeTexts(const Automaton& automaton, Budget& budget, Spell spell = {});
    DegreeTexts(const DegreeTexts&) = delete;
    DegreeTexts& operator=(const DegreeTexts&) = delete;

    const std::string& operator()(Degree degree) {
        const std::uint32_t at = index(degree);
        return at < known_.size() && known_[at] != nullptr ? *known_[at] : add(degree);
    }

private:
    const std::string& add(Degree degree);

    Spell spell_;
    Budget* budget_;
    std::vector<const std::string*> known_;
    std::deque<std::string> texts_;
};

/// Refuses any degree but zero and one. `format` is its name in the message.
void require_crisp(const Automaton& automaton, const Output& output, std::string_view format);

/// Refuses a letter that is empty, holds a control character, or for which `is_fit` is false.
void require_letters(const Automaton& automaton, const Output& output, std::string_view format,
                     const std::function<bool(const std::string&)>& is_fit);

/// The letters on which `for_each_transition` finds no transition.
std::vector<Letter> unused_letters(const Automaton& automaton, Budget& budget);

/// The row of `source` in the matrix of `letter`, with its transition into the sink.
Vector matrix_row(const Automaton& automaton, State source, Letter letter);

/// Writes the degree of each of the automaton's states in `vector`, zeros included.
void write_dense(const Automaton& automaton, Output& output, const Vector& vector,
                 DegreeTexts& texts, std::string_view separator);

}  // namespace brzo
