#include "jflap.hpp"
#include "xml.hpp"

#include <brzo/detail/names.hpp>
#include <brzo/operations.hpp>

#include <fmt/core.h>

#include <map>
#include <set>

namespace brzo::jflap {
namespace {

using Element = pugi::xml_node;

std::string machine_named(const std::string& type) {
    static const std::map<std::string, std::string> machines{{"pda", "a pushdown automaton"},
                                                             {"turing", "a Turing machine"},
                                                             {"turingbb", "a Turing machine"},
                                                             {"block_tm", "a Turing machine"},
                                                             {"mealy", "a Mealy machine"},
                                                             {"mealy_machine", "a Mealy machine"},
                                                             {"moore", "a Moore machine"},
                                                             {"moore_machine", "a Moore machine"},
                                                             {"regex", "an expression of JFLAP 8"},
                                                             {"grammar", "a grammar"},
                                                             {"lsystem", "an L-system"}};
    const auto found = machines.find(type);
    return found != machines.end() ? found->second : "a structure of another kind";
}

std::string utf8(char32_t code) {
    const std::array<wchar_t, 2> wide{static_cast<wchar_t>(code), 0};
    return pugi::as_utf8(wide.data());
}

class Reader {
public:
    Reader(Input& input)
        : input_(&input),
          xml_(input),
          budget_(&input.budget()),
          builder_(input.lattice(), {}, input.budget()) {}

    Automaton read() && {
        const Element root = xml_.root();
        if (std::string_view(root.name()) != "structure") {
            xml_.fail(root, "expected JFLAP's <structure>, found " + quote(root.name()));
        }
        if (root.attribute("type").empty()) {
            if (word_in(root, "type") == "re") {
                return read_expression(xml_.child(root, "expression"));
            }
            read_version_7(root);
        } else {
            read_version_8(root);
        }
        if (initial_count_ == 0) {
            warn("no state is initial, so the automaton accepts nothing", xml_.place(root));
        }
        builder_.sort_alphabet();
        return std::move(builder_).build();
    }

private:
    void require_type(Element where, const std::string& type, std::string_view wanted) const {
        if (type == wanted) return;
        xml_.fail(
            where,
            fmt::format(
                "this is {} ({}), and only finite automata and JFLAP 7's expressions can be read",
                machine_named(type), quote(type)));
    }

    [[nodiscard]] std::string word_in(Element parent, const char* name) const {
        return std::string(strip(xml_.text(xml_.child(parent, name))));
    }

    /// It has the textbook's signs, and to JFLAP all others are letters.
    Automaton read_expression(Element element) {
        const std::string typed = xml_.text(element);
        const Place place = xml_.place(element);
        std::string text;
        std::string_view first_doubt;
        for (const std::string_view character : characters(typed)) {
            budget_->tick();
            const auto is_in = [&](std::string_view all) {
                return all.find(character) != all.npos;
            };
            const bool is_doubt = is_in("|&[{<?.'ΣØøφϕΦ𝜙∈²³⁴⁵⁶⁷⁸⁹");
            if (is_doubt && first_doubt.empty()) first_doubt = character;
            if (is_doubt || is_in(R"(]}>\^$~)")) text += '\\';
            text += character;
        }
        if (!first_doubt.empty()) {
            warn(quote(first_doubt) +
                     " is read as a letter, as JFLAP does; its signs are +, *, ! and brackets",
                 place);
        }
        if (strip(typed).find(' ') != std::string_view::npos) {
            warn("spaces are ignored, though JFLAP takes them for letters", place);
        }
        return from_expression(text, input_->lattice(),
                               {.syntax = ExpressionOptions::Syntax::textbook,
                                .place = [&](std::size_t /*offset*/) { return Place(place); }},
                               *budget_);
    }

    void read_version_7(Element root) {
        require_type(root.child("type"), word_in(root, "type"), "fa");
        // Before version 6 the states stood right under the root.
        const Element all = root.child("automaton").empty() ? root : xml_.child(root, "automaton");
        for (const Element element : all.children("state")) {
            const State state =
                declare(element, std::string(strip(element.attribute("id").value())),
                        element.attribute("name").value());
            if (!element.child("initial").empty()) add_initial(element, state);
            if (!element.child("final").empty()) builder_.add_final(state);
        }
        for (const Element element : all.children("transition")) {
            const State source = state(element, word_in(element, "from"));
            const State target = state(element, word_in(element, "to"));
            add_transition(source, xml_.child(element, "read"), target);
        }
    }

    void read_version_8(Element machine) {
        const auto type = [&] { return std::string(machine.attribute("type").value()); };
        while (type() == "editor_panel" || type().ends_with("_graph")) {
            machine = xml_.child(machine, "structure");
        }
        require_type(machine, type(), "fsa");
        const auto part = [&](const char* name) {
            const Element found = machine.find_child_by_attribute("structure", "type", name);
            if (found.empty()) {
                xml_.fail(machine, fmt::format("the structure '{}' is missing", name));
            }
            return found;
        };
        const auto state_in = [&](Element element) {
            return state(element, word_in(element, "id"));
        };
        for (const Element element : part("input_alph").children("symbol")) {
            const std::string symbol = xml_.text(element);
            if (symbol.empty()) xml_.fail(element, "a letter needs a name");
            builder_.letter(symbol);
            symbols_.insert(symbol);
            symbol_sizes_.insert(symbol.size());
        }
        for (const Element element : part("state_set").children("state")) {
            declare(element, word_in(element, "id"), xml_.text(element.child("name")));
        }
        for (const Element element : part("start_state").children("state")) {
            if (!element.child("id").empty()) add_initial(element, state_in(element));
        }
        for (const Element element : part("final_states").children("state")) {
            builder_.add_final(state_in(element));
        }
        for (const Element element : part("transition_set").children("fsa_trans")) {
            const State source = state_in(xml_.child(element, "from"));
            const State target = state_in(xml_.child(element, "to"));
            add_transition(source, xml_.child(element, "input"), target);
        }
    }

    /// JFLAP tells states apart by their ids, so a name may come twice.
    State fresh_state(const std::string& stem) {
        std::string name = stem;
        while (builder_.has_state(name)) name = fmt::format("{}_{}", stem, ++suffixes_);
        return builder_.state(name);
    }

    State declare(Element element, const std::string& id, const std::string& name) {
        if (id.empty()) xml_.fail(element, "this state has no id");
        if (ids_.insert(id, *budget_) < builder_.state_count()) {
            xml_.fail(element, fmt::format("the id {} is given twice", quote(id)));
        }
        return fresh_state(name.empty() ? "q" + id : name);
    }

    [[nodiscard]] State state(Element where, const std::string& id) const {
        const std::optional<std::uint32_t> found = ids_.find(id);
        if (!found) xml_.fail(where, "no state has the id " + quote(id));
        return State{*found};
    }

    void add_initial(Element element, State state) {
        builder_.add_initial(state);
        if (++initial_count_ != 2) return;
        warn("this is a second initial state; all are read, but JFLAP keeps only one",
             xml_.place(element));
    }

    void add_transition(State source, Element element, State target) {
        const std::string label = xml_.text(element);
        if (label.empty()) {
            input_->note_empty_transition(xml_.text_at(element));
            builder_.add_empty_transition(source, target);
            return;
        }
        if (add_range(source, element, label, target)) return;
        question_label(element, label);
        for (std::string_view rest = label; !rest.empty();) {
            const Letter letter = builder_.letter(take_letter(rest));
            const State next = rest.empty() ? target : fresh_state("via");
            builder_.add_transition(std::exchange(source, next), letter, next);
        }
    }

    /// Whether `label` is like `[a-z]`.
    bool add_range(State source, Element element, std::string_view label, State target) {
        constexpr std::size_t longest = 11;
        if (label.size() > longest || symbols_.find("[")) return false;
        const std::vector<std::string_view> parts = characters(label);
        if (parts.size() != 5 || parts[0] != "[" || parts[2] != "-" || parts[4] != "]") {
            return false;
        }
        const char32_t first = code_point(parts[1]);
        const char32_t last = code_point(parts[3]);
        if (first > last) xml_.fail(element, fmt::format("the range {} is empty", quote(label)));
        for (char32_t code = first; code <= last; ++code) {
            const bool is_surrogate = code >= 0xD800 && code < 0xE000;
            if (!is_surrogate) builder_.add_transition(source, builder_.letter(utf8(code)), target);
            budget_->tick(32);
        }
        return true;
    }

    /// The longest symbol of version 8's alphabet that `rest` starts with, else one character.
    std::string_view take_letter(std::string_view& rest) const {
        std::size_t size = character_length(rest);
        for (const std::size_t each : symbol_sizes_) {
            if (each <= rest.size() && symbols_.find(rest.substr(0, each))) size = each;
            budget_->tick(16 + each);
        }
        const std::string_view letter = rest.substr(0, std::max<std::size_t>(size, 1));
        rest.remove_prefix(letter.size());
        return letter;
    }

    /// Warns of a label that was probably meant as something else, once for each kind.
    void question_label(Element element, const std::string& label) {
        const char* doubt = nullptr;
        if (is_empty_word(label) || looks_like_empty_word(label)) {
            doubt = "is read as it is spelt, as JFLAP does; the empty word is an empty label";
        } else if (label.size() > 1 && label.find(',') != std::string::npos) {
            doubt =
                "is read as one word with its commas, as JFLAP does; for a choice, draw a "
                "transition for each letter";
        } else if (label.find('[') != std::string::npos && !symbols_.find("[")) {
            doubt =
                "is read as it is spelt, but to JFLAP 7 any '[' starts a range; a range is a "
                "whole label such as [a-z]";
        } else if (label != strip(label) && !strip(label).empty()) {
            doubt = "is read with its spaces as letters, as JFLAP does";
        }
        if (doubt == nullptr || !doubts_.insert(doubt).second) return;
        warn(fmt::format("{} {}", quote(label), doubt), xml_.place(element));
    }

    Input* input_;
    Xml xml_;
    Budget* budget_;
    Builder builder_;
    /// Numbered as their states are.
    Names ids_;
    Names symbols_;
    std::set<std::size_t> symbol_sizes_;
    std::set<std::string_view> doubts_;
    std::size_t suffixes_ = 0;
    std::size_t initial_count_ = 0;
};

}  // namespace

Automaton read(Input& input) {
    return Reader(input).read();
}

}  // namespace brzo::jflap
