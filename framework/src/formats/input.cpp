#include "formats/input.hpp"

#include "formats/binary.hpp"
#include "host/guard.hpp"

#include <brzo/outputs.hpp>
#include <brzo/rational.hpp>
#include <brzo/symbols.hpp>

#include <fmt/core.h>

#include <array>

namespace brzo {
namespace {

std::optional<std::size_t> offset_within(std::string_view whole, std::string_view part) {
    const bool is_within = std::less_equal{}(whole.data(), part.data()) &&
                           std::less_equal{}(part.data(), whole.data() + whole.size());
    if (!is_within) return std::nullopt;
    return static_cast<std::size_t>(part.data() - whole.data());
}

}  // namespace

Degree DegreeReader::operator()(std::string_view text) {
    constexpr Degree unknown{~0U};
    const std::uint32_t id = spellings_.insert(text, *budget_);
    if (id == degrees_.size()) degrees_.push_back(unknown);
    if (degrees_[id] == unknown) {
        degrees_[id] = parse_degree(*lattice_, Options(std::string(text)));
        // A spelling as short as 3e-99999 may stand for a value that takes long to work out.
        budget_->tick(64 + lattice_->bits(degrees_[id]));
    }
    return degrees_[id];
}

std::optional<Degree> DegreeReader::find(std::string_view text) {
    try {
        return (*this)(text);
    } catch (const InputError&) {
        budget_->tick(1024);  // Throwing is slow.
        return std::nullopt;
    }
}

void Input::fail(std::string_view part, const Message& cause) const {
    const std::optional<std::size_t> offset = offset_in_bytes(part);
    throw InputError(offset ? fmt::format("at byte {}: ", *offset) + cause : cause, place(part));
}

InputFile::InputFile(const std::filesystem::path& path, LoadOptions options, Host& host,
                     Budget& budget)
    : path_(path), request_(std::move(options)), host_(&host), budget_(&budget), file_(path) {}

InputFile::InputFile(std::string name, std::string bytes, LoadOptions options, Host& host,
                     Budget& budget)
    : path_("-"),
      request_(std::move(options)),
      host_(&host),
      budget_(&budget),
      file_(std::move(name), std::move(bytes)) {}

std::string InputFile::start() {
    constexpr std::size_t enough = 1 << 16;
    std::string start(file_.first(enough, *budget_));
    const bool is_wide = is_wide_text(start);
    if (!is_wide && looks_binary(start)) return start;
    // The cut must not part a character.
    const bool is_cut = start.size() == enough;
    const std::size_t end = is_cut && !is_wide ? start.find_last_of("\r\n") : start.size();
    for (const std::size_t size : {end, is_cut && is_wide ? end - 2 : end}) {
        try {
            return std::string(Source(file_.name(), start.substr(0, size)).text());
        } catch (const InputError&) {
            continue;
        }
    }
    return start;
}

std::string InputFile::binary_start() {
    constexpr std::size_t enough = 1 << 12;
    const std::string_view start = file_.first(enough, *budget_);
    if (start.find('\0') == std::string_view::npos || is_wide_text(start)) return "";
    return std::string(file_.first(1 << 16, *budget_));
}

void InputFile::refuse_known_kind() {
    refuse_known_binary(file_.name(), file_.first(longest_signature, *budget_));
}

Source InputFile::take_source() {
    text();
    return std::exchange(source_, std::nullopt).value();
}

Automaton InputFile::read_as(const LoadedFormat& format, Options options) {
    options_ = std::move(options);
    const Guard guard("format", format);
    try {
        Automaton automaton = guard([&] { return format.read(*this); }, budget_);
        const Outputs* const outputs = automaton.lattice()->outputs();
        if (is_lattice_chosen() && (outputs == nullptr || outputs->weights() != lattice())) {
            guard.require_over(lattice(), automaton);
        }
        return automaton;
    } catch (InputError& error) {
        error.locate(first_empty_transition_.value_or(Place{file_.name()}));
        throw;
    }
}

std::string_view InputFile::text() {
    if (!source_) {
        std::string all = are_bytes_seen_ ? std::string(bytes()) : file_.take_text(*budget_);
        source_.emplace(file_.name(), std::move(all), 1, *budget_);
    }
    return source_->text();
}

std::string_view InputFile::bytes() {
    if (source_ && !are_bytes_seen_) throw std::logic_error("ask for bytes() before text()");
    are_bytes_seen_ = true;
    return file_.all(*budget_);
}

Degree InputFile::degree(std::string_view part) {
    try {
        if (!ignores_weights() || is_lattice_chosen() || find_degree(part)) return degrees()(part);
        return parse_rational(part) == 0 ? Degree::zero : Degree::one;
    } catch (const InputError& error) {
        fail(part, error.message());
    }
}

Place InputFile::place(std::string_view part) const {
    const auto offset = source_ ? offset_within(source_->text(), part) : std::nullopt;
    const std::scoped_lock lock(placing_);
    return offset ? source_->place(*offset) : Place{file_.name()};
}

void InputFile::note_empty_transition(std::string_view part) {
    if (!first_empty_transition_) first_empty_transition_ = place(part);
}

const LatticePtr& InputFile::lattice() {
    if (!lattice_) lattice_ = is_lattice_chosen() ? request_.lattice : host_->lattice("boolean");
    return lattice_;
}

Input& InputFile::open(const std::filesystem::path& path) {
    return others_.emplace_back(path, request_, *host_, *budget_);
}

std::optional<std::size_t> InputFile::offset_in_bytes(std::string_view part) const {
    return are_bytes_seen_ ? offset_within(file_.so_far(), part) : std::nullopt;
}

DegreeReader& InputFile::degrees() {
    return degrees_ ? *degrees_ : degrees_.emplace(lattice(), *budget_);
}

LatticePtr transducer_lattice(Input& input, const LatticePtr& weights) {
    if (input.is_lattice_chosen() && input.lattice()->outputs() != nullptr) return input.lattice();
    const Place place = input.place();
    Options over(weights->name(), place);
    if (!weights->options().entries().empty()) {
        Options named = weights->options();
        named.add("name", std::move(over));
        over = std::move(named);
    }
    Options choice(Options::Kind::map, place);
    choice.add("name", Options("transducer", place));
    choice.add("over", std::move(over));
    LatticePtr lattice = input.host().lattice(choice);
    if (lattice->outputs() == nullptr || lattice->outputs()->weights() != weights) {
        input.fail({}, "this is a transducer, and the lattice 'transducer' cannot hold it over " +
                           quote(weights->name()));
    }
    return lattice;
}

bool is_taken_for_empty_word(std::string_view letter, const Automaton& automaton) {
    const bool is_kept = automaton.symbols() && automaton.symbols()->keeps_epsilon;
    return is_empty_word(letter) && !(is_kept && letter == "<eps>");
}

bool is_empty_word(std::string_view letter) {
    return letter == "ε" || letter == "<eps>";
}

bool looks_like_empty_word(std::string_view letter) {
    static constexpr std::array<std::string_view, 8> spellings{
        "eps", "epsilon", "varepsilon", "lambda", "ϵ", "ɛ", "𝜀", "λ"};
    constexpr std::size_t longest = 16;
    if (letter.size() > longest || is_empty_word(letter)) return false;
    // With the marks of a tag, a keyword or a TeX command: <epsilon>, @eps@, $\lambda$.
    constexpr std::string_view marks = "<>[]@*_$\\";
    letter.remove_prefix(std::min(letter.find_first_not_of(marks), letter.size()));
    letter = letter.substr(0, letter.find_last_not_of(marks) + 1);
    // Folding is slow for an alphabet of thousands of words.
    const char first = letter.empty() ? ' ' : letter[0];
    if (static_cast<unsigned char>(first) < 0x80 &&
        std::string_view("eElLvV").find(first) == std::string_view::npos) {
        return false;
    }
    return std::ranges::find(spellings, fold_case(letter)) != spellings.end();
}

}  // namespace brzo
