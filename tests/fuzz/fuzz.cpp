/// \file
/// The entry point of every fuzzer. The program's name, `fuzz-FORMAT`, says what it reads.
/// Any end but a result or one of the errors that users are meant to see is a finding.
#include "core/warning.hpp"
#include "formats/formats.hpp"
#include "pipeline/pipeline.hpp"

#include <brzo/operations.hpp>

#include <cerrno>

namespace {

using namespace brzo;

/// The size picks the options, so that the corpus stays a set of ordinary files.
Options label_options(std::size_t size) {
    Options options;
    if (size % 11 < 3) options.add("pairs", Options("true"));
    if (size % 13 < 4) options.add("keep-epsilon", Options("true"));
    return options;
}

/// A byte more would damage a binary file, so here its content picks the options.
void read_binary(const std::string& format, const std::string& bytes, Host& host, Budget& budget) {
    const std::size_t choice = std::hash<std::string>{}(bytes);
    const std::array lattices{"", "", "", "", "transducer", "log", "max-plus", "boolean"};
    const std::string lattice = lattices.at(choice % lattices.size());
    const LoadOptions options{.lattice = lattice.empty() ? nullptr : host.lattice(lattice),
                              .format = format == "fst" ? format : "att",
                              .ignore_weights = choice % 7 == 0,
                              .project = static_cast<Projection>(choice % 5 == 0 ? choice % 3 : 0),
                              .settings = label_options(choice)};
    const Automaton automaton = read_automaton({"input", bytes, options, host, budget});
    save(automaton, {"/dev/null"}, host, budget, {.format = choice % 3 == 0 ? "att" : "fst"});
}

void read_word_list(const std::string& bytes, Host& host, Budget& budget) {
    const std::array lattices{"", "tropical", "natural", "transducer", "lukasiewicz"};
    const std::string lattice = lattices.at(bytes.size() % lattices.size());
    const LoadOptions options{.lattice = lattice.empty() ? nullptr : host.lattice(lattice),
                              .format = bytes.size() % 3 == 0 ? "words:echo" : "words",
                              .ignore_weights = bytes.size() % 7 == 0};
    const Automaton automaton = read_automaton({"input", bytes, options, host, budget});
    save(automaton, {"/dev/null"}, host, budget, {.format = "words"});
}

void read_and_write_expression(const std::string& bytes, Host& host, Budget& budget) {
    const std::size_t size = bytes.size();
    const std::array lattices{"boolean", "tropical", "rational", "transducer"};
    const std::string format = size % 3 == 0 ? "re:syntax=textbook" : "re";
    const LoadOptions options{
        .lattice = size % 5 == 0 ? nullptr : host.lattice(lattices.at(size % 4)),
        .format = format + (size % 7 == 0 ? ":open" : "")};
    const Automaton automaton = read_automaton({"input", bytes, options, host, budget});
    save(automaton, {"/dev/null"}, host, budget, {.format = format});
}

void read(const std::string& format, const std::string& bytes) {
    static Host host;
    static const LatticePtr tropical = host.lattice("tropical");
    GivenLimits limits;
    limits.seconds = 2;
    Budget budget(limits.resolve());
    if (format == "expression") {
        const std::array lattices{tropical, host.lattice("godel"), host.lattice("natural")};
        const auto alphabet =
            bytes.size() % 5 == 0 ? Alphabet{"b", "a", "ab"} : std::optional<Alphabet>();
        from_expression(bytes, lattices.at(bytes.size() % 3), budget, alphabet);
        return;
    }
    if (format == "fst" || format == "gzip") {
        for (const LoadedFormat& other : host.formats()) {
            if (other.recognizes) other.recognizes(bytes);
        }
        read_binary(format, bytes, host, budget);
        return;
    }
    if (format == "words") {
        read_word_list(bytes, host, budget);
        return;
    }
    if (format == "re") {
        read_and_write_expression(bytes, host, budget);
        return;
    }
    Source source("input", bytes);
    // No file may be read but the input, and no plugin loaded.
    if (format == "pipeline") {
        if (source.text().find_first_of("\\/") != std::string_view::npos ||
            source.text().find("plugins") != std::string_view::npos) {
            return;
        }
        const auto ignore = [](std::string_view, Budget*) {};
        Transcript transcript({ignore, ignore}, {});
        Session session{host, transcript};
        const Pipeline checked(std::move(source), "pipeline.yaml", {.limits = limits}, session);
        return;
    }
    for (const LoadedFormat& other : host.formats()) {
        if (other.recognizes) other.recognizes(source.text());
    }
    const std::size_t size = bytes.size();
    const bool has_weights = (format == "att" || format == "csv") && size % 2 == 0;
    const LoadOptions options{.lattice = has_weights ? tropical : nullptr,
                              .format = format,
                              .ignore_weights = size % 7 == 0,
                              .dialect = static_cast<Dialect>(size / 2 % 5),
                              .project = static_cast<Projection>(size % 3),
                              .settings = label_options(size)};
    const Automaton automaton = read_automaton({"input", bytes, options, host, budget});
    evaluate(trim(automaton, budget), {}, budget);
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::string format =
        std::string(program_invocation_short_name).substr(std::string_view("fuzz-").size());
    static const bool has_no_input = std::freopen("/dev/null", "r", stdin) != nullptr;
    watch_warnings([](const std::string&) {});
    try {
        if (has_no_input) read(format, std::string(data, data + size));
    } catch (const Error&) {
        return 0;
    }
    return 0;
}
