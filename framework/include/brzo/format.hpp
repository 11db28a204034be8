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
#include <brzo/detail/pieces.hpp>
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
        for_each_line_of(text(), [&](std::string_view line) {
            limits.tick(16 + line.size());
            visit(line);
        });
    }

    /// Calls `visit(parse(line))` for each such line, and in a large file has all threads `parse`.
    /// So `parse` must change nothing, and of this input it may call only `fail`. `visit` stays on
    /// this thread and in order, and the first error in the file is the one that comes out.
    template <class Parse, class Visit>
    void for_each_line(Parse parse, Visit visit) {
        Budget& limits = budget();
        const detail::LinePieces pieces(text());
        if (detail::threads_for(pieces.size(), limits) == 1) {
            for_each_line([&](std::string_view line) { visit(parse(line)); });
            return;
        }
        using Parsed = std::vector<std::invoke_result_t<Parse&, std::string_view>>;
        const auto make = [pieces, parse](std::size_t number, Parsed& lines) {
            lines.clear();
            for_each_line_of(pieces[number],
                             [&](std::string_view line) { lines.push_back(parse(line)); });
        };
        detail::in_order<Parsed>(pieces.size(), limits, make, [&](std::size_t, Parsed& lines) {
            limits.poll();
            for (auto& line : lines) {
                limits.tick(32);
                visit(std::move(line));
            }
            return true;
        });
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
    template <class Visit>
    static void for_each_line_of(std::string_view rest, Visit visit) {
        while (!rest.empty()) {
            const std::string_view line = take_line(rest);
            const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
            if (!std::ranges::all_of(line, is_blank)) visit(line);
        }
    }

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

/// Where a writer puts its bytes: a file, or a piece of one.
class Text {
public:
    Text() = default;
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;
    virtual ~Text() = default;

    /// Appends texts, bytes, and whole numbers in decimal. It keeps the limits.
    template <class... Parts>
    void write(const Parts&... parts) {
        append(plain(parts)...);
    }

    [[nodiscard]] virtual Budget& budget() const = 0;

private:
    friend class OutputFile;
    friend class TextPiece;

    static constexpr std::size_t longest_number = 20;

    static std::string_view plain(std::string_view text) { return text; }
    static auto plain(std::integral auto number) { return number; }

    static std::size_t room_for(std::string_view text) { return text.size(); }
    static std::size_t room_for(std::integral auto /*number*/) { return longest_number; }

    static void put(char*& at, std::string_view text) { at += text.copy(at, text.size()); }
    static void put(char*& at, char byte) { *at++ = byte; }
    static void put(char*& at, std::integral auto number) {
        at = std::to_chars(at, at + longest_number, number).ptr;
    }

    template <class... Parts>
    void append(Parts... parts) {
        char* at = buffer_.extend((room_for(parts) + ... + 0));
        (put(at, parts), ...);
        buffer_.resize(static_cast<std::size_t>(at - buffer_.data()));
        if (buffer_.size() >= full_size_) flush();
    }

    virtual void flush() = 0;

    Buffer<char> buffer_;
    std::size_t full_size_ = 1 << 16;
};

/// A file that is being written. It appears only when its writer, and those of the files that are
/// saved with it, have returned.
class Output : public Text {
public:
    /// Has `write_some(text, states)` write ranges of the states of `automaton`, and appends the
    /// texts in order. For a large automaton all threads call it, and perhaps twice for one range.
    /// So it must change nothing but `text`, and tick no budget but that of `text`.
    virtual void write_states(const Automaton& automaton,
                              const std::function<void(Text&, States)>& write_some) = 0;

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
};

/// The texts of degrees, each worked out once. Threads may ask at once for those of the automaton.
class DegreeTexts {
public:
    using Spell = std::function<std::string(Degree)>;

    /// Spells the automaton's degrees at once, so that a `spell` that refuses one does so before
    /// anything is written. Without `spell`, they are as the lattice prints them. Many are
    /// spelt on all threads, so `spell` must change nothing.
    DegreeTexts(const Automaton& automaton, Budget& budget, Spell spell = {});
    /// The same for other degrees, such as a transducer's weights.
    DegreeTexts(std::span<const Degree> degrees, Budget& budget, Spell spell);
    DegreeTexts(const DegreeTexts&) = delete;
    DegreeTexts& operator=(const DegreeTexts&) = delete;

    const std::string& operator()(Degree degree) {
        const std::uint32_t at = index(degree);
        return at < known_.size() && known_[at] != nullptr ? *known_[at]
                                                           : add(degree, spell_(degree));
    }

private:
    const std::string& add(Degree degree, std::string text);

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
