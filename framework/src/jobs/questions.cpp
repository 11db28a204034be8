/// \file
/// The jobs that ask about automata, and make none.
#include "automaton/evaluator.hpp"
#include "automaton/transform.hpp"
#include "core/json.hpp"
#include "core/text.hpp"
#include "engine/decide/gaps.hpp"
#include "engine/decide/transducers.hpp"
#include "experiments/outcome.hpp"
#include "formats/labels.hpp"
#include "formats/text_table.hpp"
#include "formats/words.hpp"
#include "host/choice.hpp"
#include "jobs/digits.hpp"
#include "jobs/list_meter.hpp"
#include "jobs/table.hpp"

#include <brzo/alphabets.hpp>
#include <brzo/best.hpp>
#include <brzo/tolerance.hpp>

#include <fmt/core.h>

namespace brzo {
namespace {

/// How many `items` there are, and the first few in brackets.
template <class Item, class Print>
std::string some_of(const std::vector<Item>& items, Print print) {
    constexpr std::size_t most = 12;
    constexpr std::size_t longest = 400;
    std::vector<std::string> texts;
    for (const Item& item : std::span(items).first(std::min(items.size(), most))) {
        texts.push_back(shortened(print(item), longest));
    }
    if (items.size() > most) texts.emplace_back("…");
    return grouped(items.size()) + (items.empty() ? "" : fmt::format(" ({})", join(texts, ", ")));
}

template <class Item, class Print>
Json all_of(const std::vector<Item>& items, Print print, ListMeter& meter) {
    constexpr std::size_t framing = 8;
    Json list = Json::array();
    for (const Item& item : items) {
        std::string text = print(item);
        meter.add(framing + text.size());
        list.push_back(std::move(text));
    }
    return list;
}

void inspect(Call& call) {
    const Automaton& automaton = call.operand();
    const Lattice& lattice = *automaton.lattice();
    const std::size_t live = count_live_states(automaton, call.budget());
    const std::size_t finals = final_vector(automaton).size();
    const std::vector<Degree> degrees = degrees_of(automaton);
    const Digits digits(call);
    const auto print = [&](Degree degree) { return digits.print(degree, lattice); };
    const std::string label = label_of(lattice.name(), lattice.options());
    TextTable table{{{"lattice"}, {label.size() <= 60 ? label : lattice.name()}}};
    const auto add = [&](const char* title, std::string text) {
        table.rows.push_back({{title}, {std::move(text)}});
    };
    add("states",
        fmt::format("{} ({} initial, {} final, {} live)", grouped(automaton.states().size()),
                    grouped(automaton.initial().size()), grouped(finals), grouped(live)));
    add("letters", some_of(automaton.alphabet(), std::identity{}));
    add("transitions", grouped(shown_transition_count(automaton)));
    add("degrees", some_of(degrees, print));
    add("deterministic", is_sequential(automaton) ? "yes" : "no");
    add("crisp-deterministic", automaton.is_crisp_deterministic() ? "yes" : "no");
    call.transcript().result(table.for_terminal());
    if (!call.transcript().is_recorded()) return;

    Json record{
        {"lattice", lattice.name()}, {"states", automaton.states().size()},
        {"live_states", live},       {"initial_states", automaton.initial().size()},
        {"final_states", finals},    {"letters", automaton.letters().size()},
        {"alphabet", nullptr},       {"transitions", shown_transition_count(automaton)},
        {"degrees", nullptr},        {"crisp_deterministic", automaton.is_crisp_deterministic()}};
    ListMeter meter(call.budget());
    record["deterministic"] = is_sequential(automaton);
    record["transducer"] = lattice.outputs() != nullptr;
    record["alphabet"] = all_of(automaton.alphabet(), std::identity{}, meter);
    record["degrees"] = call.transcript().degrees(all_of(degrees, print, meter));
    call.transcript().record() = std::move(record);
    digits.record();
}

/// How a question about two automata is put.
struct Wording {
    const char* key;
    /// As in "equivalent to".
    const char* preposition;
    /// What the words do that were found to keep the relation.
    const char* keep_it;
};

constexpr Wording equivalence{"equivalent", "to", "agree"};
constexpr Wording inclusion{"included", "in", "have no greater degree in the first"};

void outline_verdict(Call& call) {
    call.transcript().record()[call.job().name] = nullptr;
}

/// `outcome` is an `Equivalence` or an `Inclusion`.
template <class Outcome>
void tell_verdict(Call& call, const Wording& wording, const Outcome& outcome,
                  const std::optional<Guarantee>& guarantee = {}) {
    const auto& [holds, word, left_exact, right_exact, limit, holds_below] = outcome;
    const Subject& left = call.operands().at(0);
    const Subject& right = call.operands().at(1);
    const auto fail = [](Exit exit, const Message& cause) {
        throw CheckFailed(exit, cause, {}, true);
    };
    Json& record = call.transcript().record();
    record[wording.key] = or_null(holds);
    if (guarantee) record["guarantee"] = guarantee->text;
    if (limit) {
        record["limit"] = name_of(limit->limit());
        record["agree_up_to"] = holds_below == 0 ? Json() : Json(holds_below - 1);
        const std::string known = holds_below == 0 ? "no word was compared"
                                                   : fmt::format("all words up to length {} {}",
                                                                 holds_below - 1, wording.keep_it);
        fail(Exit::no_result, "undecided: " + known + "; " + explain(*limit));
    }
    if (!holds.value_or(true)) {
        const Lattice& lattice = *left.automaton.lattice();
        Degree left_degree = Digits(call).round(left_exact, lattice);
        Degree right_degree = Digits(call).round(right_exact, lattice);
        // The difference is the answer, so it must show.
        if (left_degree == right_degree) {
            left_degree = left_exact;
            right_degree = right_exact;
        }
        record["word"] = word;
        record["degrees"] = call.transcript().degrees(
            Json::array({lattice.print(left_degree), lattice.print(right_degree)}));
        fail(Exit::answer_is_no,
             fmt::format(
                 "not {}: {}", wording.key,
                 explain_difference(word, left.automaton, {left_degree, left.name},
                                    {right_degree, right.name}, right.automaton.alphabet())));
    }
    call.transcript().confirm(wording.key, fmt::format("{} {}", wording.preposition, right.name));
    if (guarantee) call.transcript().summary(printable(guarantee->text) + "\n");
}

void ask_equivalence(Call& call) {
    const Tolerance tolerance = Tolerance::read(call.settings(), *call.operand().lattice());
    tell_verdict(
        call, equivalence,
        decide_equivalence_within(call.operand(0), call.operand(1), tolerance, call.budget()),
        tolerance.guarantee());
}

/// A word is text, or a list of letters.
std::string text_of_word(const Options& word, const Alphabet& alphabet = {}) {
    std::vector<std::string> letters;
    for (const Options& letter : one_or_many(word)) letters.push_back(letter.text());
    if (word.kind() == Options::Kind::text || !is_open(alphabet)) return join(letters, " ");
    // Here a blank may be a letter, and so may each character of an unknown name.
    for (std::string& letter : letters) {
        if (std::ranges::count(alphabet, letter) == 0) letter = any_other_letter;
    }
    return spell_word(letters, alphabet);
}

void check_words(Call& call) {
    for (const Options& word : call.values("words")) text_of_word(word);
    for (const Options& file : call.values("file")) {
        const std::filesystem::path path = call.session().files.find(file.text());
        if (std::error_code error; path != "-" && !std::filesystem::exists(path, error)) {
            file.fail("there is no file " + quote(path.string()));
        }
    }
}

/// Words with their degrees, as lines or under `results`.
class DegreeList {
public:
    explicit DegreeList(const Call& call)
        : call_(&call),
          results_(&(call.transcript().record()["results"] = Json::array())),
          meter_(call.budget()) {}

    void add(std::string_view word, const std::string& degree,
             const std::vector<std::string>* letters = nullptr) {
        if (call_->transcript().is_recorded()) {
            constexpr std::size_t framing = 50;
            meter_.add(framing + word.size() + degree.size());
            results_->push_back({{"word", word}, {"degree", call_->transcript().degrees(degree)}});
            if (letters != nullptr) {
                meter_.add(word.size() + 16 * letters->size());
                results_->back()["letters"] = *letters;
            }
        }
        if (!call_->transcript().is_printed()) return;
        lines_.append(degree).push_back('\t');
        append_printable(lines_, word);
        lines_.push_back('\n');
        if (lines_.size() > 1U << 20U) flush();
    }

    void flush() {
        call_->transcript().result(lines_, &call_->budget());
        lines_.clear();
    }

private:
    const Call* call_;
    Json* results_;
    ListMeter meter_;
    std::string lines_;
};

void evaluate_words(Call& call) {
    const bool reads_input = call.may_read_input && call.values("words").empty();
    if (reads_input && call.operands().at(0).name == "-") {
        throw InputError("standard input holds the automaton, so give the words as arguments");
    }
    Evaluator evaluator(call.operand(), call.budget());
    DegreeList list(call);
    const Digits digits(call);
    const Lattice& lattice = *call.operand().lattice();
    const auto add = [&](std::string_view word) {
        list.add(word, evaluator.text_of(digits.round(evaluator(word), lattice)));
    };
    const auto flush = [&] { list.flush(); };
    for (const Options& word : call.values("words")) {
        add(text_of_word(word, call.operand().alphabet()));
    }
    flush();
    if (reads_input) for_each_word("-", call.budget(), add, flush);
    for (const Options& file : call.values("file")) {
        for_each_word(call.session().files.find(file.text()), call.budget(), add, flush);
    }
    digits.record();
}

void list_best_words(Call& call) {
    const Automaton& automaton = call.operand();
    const Alphabet& alphabet = automaton.alphabet();
    const std::vector<RankedWord> words = best(automaton, call.number("count"), call.budget());
    if (words.empty()) warn("no word is accepted to any degree");
    DegreeList list(call);
    for (const auto& [word, degree] : words) {
        call.budget().tick(256 + 16 * word.size());
        const std::vector<std::string> letters = letter_names(word, alphabet);
        list.add(spell_word(letters, alphabet), Digits(call).print(degree, *automaton.lattice()),
                 &letters);
    }
    list.flush();
    Digits(call).record();
}

void check_expected_degrees(Call& call) {
    const Options* const degrees = call.settings().find("degrees");
    const LatticePtr lattice = call.lattice.value_or(nullptr);
    if (degrees == nullptr || !lattice) return;
    for (const Options& degree : degrees->entries()) parse_degree(*lattice, degree);
}

/// An inexact degree cannot be typed to its last digit.
bool is_as_expected(Degree degree, const Options& text, const Lattice& lattice, Budget& budget) {
    const Degree expected = parse_degree(lattice, text);
    if (!lattice.is_inexact()) return degree == expected;
    Arithmetic arithmetic(lattice, budget);
    return std::abs(gap_between(degree, expected, arithmetic)) <= Tolerance::usual(lattice).cost;
}

void expect(Call& call) {
    const Automaton& automaton = call.operand();
    std::size_t checks = 0;
    const auto check = [&](bool holds, const Options& where, const std::string& what,
                           const std::string& found) {
        ++checks;
        call.transcript().record()["met"] = holds;
        if (holds) return;
        throw CheckFailed(Exit::answer_is_no,
                          fmt::format("expected {} to be {}, found {}", what, where.text(), found),
                          where.place());
    };
    for (const Options& entry : call.settings().entries()) {
        if (entry.key() != "degrees") {
            const bool is_all = entry.key() == "states";
            const std::size_t count =
                is_all ? automaton.states().size() : count_live_states(automaton, call.budget());
            check(count == entry.whole_number(0, Limits::most_states), entry,
                  is_all ? "the number of states" : "the number of live states",
                  std::to_string(count));
            continue;
        }
        Evaluator evaluator(automaton, call.budget());
        for (const Options& word : entry.entries()) {
            const Degree degree = evaluator(word.key());
            check(is_as_expected(degree, word, *automaton.lattice(), call.budget()), word,
                  "the degree of " + quote(word.key()), evaluator.text_of(degree));
        }
    }
    call.transcript().summary(counted(checks, "expectation") + " met\n");
}

OptionInfo expected_count(const char* name) {
    return {.name = name,
            .summary = "How many there must be",
            .type = Type::number,
            .most = Limits::most_states};
}

}  // namespace

Jobs question_jobs() {
    return {
        {.name = "eval",
         .step = "evaluate",
         .summary = "Print the degrees of words",
         .example = "automaton.yaml '' x xx",
         .operands = Operands::one,
         .settings = {{.name = "words",
                       .summary = "Words; without any, the lines of standard input",
                       .flag = "WORD",
                       .count = Count::many},
                      {.name = "file",
                       .summary = "A file with a word on each line",
                       .use = Use::in_steps},
                      digits_setting()},
         .lacks = "words, as in 'evaluate: [\"\", a, ab]'",
         .limits = limits_for_words(),
         .check = check_words,
         .run = evaluate_words},
        {.name = "best",
         .summary = "Print the words of greatest degree",
         .example = "automaton.yaml --count 10",
         .operands = Operands::one,
         .settings = {{.name = "count",
                       .summary = "How many words",
                       .type = Type::number,
                       .least = 1,
                       .most = Limits::most_states,
                       .fallback = "1"},
                      digits_setting()},
         .needs = require_chain,
         .run = list_best_words},
        {.name = "equivalent",
         .step = "verify",
         .summary = "Decide whether two automata have the same language",
         .example = "automaton.yaml result.yaml",
         .operands = Operands::two,
         .settings = {Tolerance::option(), digits_setting()},
         .outline = outline_verdict,
         .run = ask_equivalence},
        {.name = "included",
         .summary = "Decide whether no word has a greater degree in the first automaton",
         .example = "implementation.yaml specification.yaml",
         .operands = Operands::two,
         .settings = {digits_setting()},
         .needs = require_order,
         .outline = outline_verdict,
         .run =
             [](Call& call) {
                 tell_verdict(call, inclusion,
                              decide_inclusion(call.operand(0), call.operand(1), call.budget()));
             }},
        {.name = "info",
         .only = Front::command,
         .summary = "Describe an automaton",
         .example = "automaton.yaml",
         .operands = Operands::one,
         .settings = {digits_setting()},
         .run = inspect},
        {.name = "expect",
         .only = Front::step,
         .summary = "Fail unless an automaton has these sizes and degrees",
         .operands = Operands::one,
         .settings = {expected_count("states"),
                      expected_count("live_states"),
                      expected_count("live-states"),
                      {.name = "degrees", .summary = "The degree of each of some words"}},
         .lacks = "'states', 'live_states' or 'degrees'",
         .limits = limits_for_words(),
         .check = check_expected_degrees,
         .run = expect},
    };
}

}  // namespace brzo
