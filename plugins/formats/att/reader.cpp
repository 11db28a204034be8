#include "survey.hpp"
#include "weights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace brzo::att {
namespace {

class Reader {
public:
    explicit Reader(Input& input)
        : input_(&input),
          budget_(&input.budget()),
          dialect_(dialect_of(input.options())),
          projection_(input.options().text("project")),
          survey_(input),
          reads_outputs_(survey_.has_outputs() && projection_ == "output") {
        machine_.lattice = arcs::chosen_weights(input);
    }

    Automaton read() && {
        find_labels();
        const bool is_transducer =
            !input_->options().flag("pairs") && projection_.empty() && survey_.do_labels_differ();
        const bool is_zero_the_unit =
            !input_->is_lattice_chosen() ||
            ((is(Dialect::k2) || is_transducer || is_lattice_of_outputs()) &&
             is_unweighted(*machine_.lattice));
        Weights weights(*input_, survey_, is_zero_the_unit);
        read_lines(weights);
        Arithmetic arithmetic(*machine_.lattice, *budget_);
        for (const auto [state, degree] : joined_finals_) {
            machine_.finals[index(state)] = arithmetic.join(machine_.finals[index(state)], degree);
        }
        if (!machine_.is_acceptor && !arcs::wants_two_labels(*input_)) {
            machine_.is_acceptor =
                !survey_.do_labels_differ() && !machine_.do_names_differ() && !do_numbers_differ_;
            machine_.symbols.value().are_of_acceptor = machine_.is_acceptor;
        }
        weights.question();
        if (machine_.finals.empty()) {
            warn("the file is empty, so the automaton accepts nothing", input_->place());
        }
        return arcs::to_automaton(std::move(machine_), *input_);
    }

private:
    [[nodiscard]] bool is(Dialect dialect) const { return dialect_ == dialect; }
    [[nodiscard]] bool is_lattice_of_outputs() const {
        return input_->lattice() != machine_.lattice;
    }

    /// Those that become letters.
    [[nodiscard]] const Labels& labels() const {
        return reads_outputs_ ? survey_.outputs() : survey_.inputs();
    }

    void find_labels() {
        const auto table = find_symbols(*input_);
        const auto own_table = find_output_symbols(*input_);
        const SymbolSearch for_outputs{own_table ? own_table : table, !own_table};
        SymbolSearch search = reads_outputs_ ? for_outputs : SymbolSearch{table};
        if (!search.table) question_spaces();
        machine_.is_acceptor = !survey_.has_outputs() || !projection_.empty();
        refuse_wildcards();
        search.more = other_side();
        inputs_ = symbols_of(labels(), search, *input_);
        machine_.inputs = std::move(inputs_.names);
        SymbolTables symbols{.input = inputs_.side, .output = inputs_.side};
        if (!machine_.is_acceptor) {
            outputs_ = symbols_of(survey_.outputs(), for_outputs, *input_);
            machine_.outputs = std::move(outputs_.names);
            symbols.output = outputs_.side;
            do_numbers_differ_ = own_table && do_tables_disagree();
            if (do_numbers_differ_) refuse_wildcards();
        }
        const bool keeps_epsilon = input_->options().flag("keep-epsilon");
        if (keeps_epsilon) mark_final_label();
        if (machine_.is_acceptor && !keeps_epsilon && !arcs::wants_two_labels(*input_)) {
            // The empty label is gone, so a writer spells it in its own way.
            symbols.input.empty_label = symbols.output.empty_label = "";
            if (!search.table) return;
        }
        machine_.symbols = std::move(symbols);
    }

    /// Whether the outputs' table has another number for a symbol that some arc reads.
    [[nodiscard]] bool do_tables_disagree() const {
        const auto numbers_in = [this](const std::optional<SymbolTable>& table) {
            std::unordered_map<std::string_view, std::uint64_t> numbers;
            if (!table) return numbers;
            for (const auto& [name, number] : table->symbols) {
                numbers.emplace(name, number);
                budget_->tick(64);
            }
            return numbers;
        };
        const auto read = numbers_in(inputs_.side.table);
        const auto written = numbers_in(outputs_.side.table);
        return std::ranges::any_of(inputs_.of_label, [&](arcs::Label label) {
            budget_->tick(64);
            const std::string& name = machine_.inputs[label];
            const auto output = written.find(name);
            if (label == arcs::empty || output == written.end()) return false;
            const auto input = read.find(name);
            return input != read.end() ? input->second != output->second
                                       : name != std::to_string(output->second);
        });
    }

    void mark_final_label() {
        if (!is(Dialect::k2)) return;
        for (std::size_t at = 0; at < labels().all().size(); ++at) {
            if (labels().all()[at] == k2_final) inputs_.of_label[at] = arcs::always_empty;
        }
    }

    /// Warns of a space in a label, unless OpenFst could not have meant anything by the file.
    void question_spaces() const {
        const auto all = labels().all();
        const auto is_fomas = [](std::string_view label) { return words_of(label).size() != 1; };
        if (!is(Dialect::unknown) ||
            (survey_.has_two_labels() && std::ranges::any_of(all, is_fomas))) {
            return;
        }
        const auto spaced = std::ranges::find_if(
            all, [](std::string_view label) { return label.find(' ') != std::string_view::npos; });
        if (spaced == all.end()) return;
        warn(fmt::format(
                 "{} is read as one letter, as in foma, but OpenFst ends a label at a space; "
                 "say which with ",
                 quote(*spaced)) +
                 either_dialect("foma", "openfst"),
             input_->place(*spaced));
    }

    /// What a wildcard writes depends on what it reads, which no degree can say.
    void refuse_wildcards() const {
        if (!projection_.empty() || input_->options().flag("pairs")) return;
        const bool is_transducer =
            survey_.do_labels_differ() || do_numbers_differ_ || is_lattice_of_outputs();
        for (const Labels* side : {&survey_.inputs(), &survey_.outputs()}) {
            for (const std::string_view label : side->all()) {
                if (!is_wildcard(label) || (label == any_other_letter && !is_transducer)) continue;
                input_->fail(label, "a transducer with foma's wildcards can be read only with " +
                                        mention("pairs", "true") + ", or one side of it with " +
                                        mention("project", "input") + " or " +
                                        mention("project", "output"));
            }
        }
    }

    /// A wildcard does not stand for the symbols on a transducer's other side, so they must stay
    /// in the alphabet.
    [[nodiscard]] std::vector<std::string> other_side() const {
        if (projection_.empty() || !survey_.has_outputs() ||
            std::ranges::none_of(labels().all(), is_wildcard)) {
            return {};
        }
        std::vector<std::string> names;
        for (const auto label : (reads_outputs_ ? survey_.inputs() : survey_.outputs()).all()) {
            if (!is_wildcard(label) && !is_epsilon(label, dialect_)) {
                names.push_back(to_letter(label));
            }
            budget_->tick(16);
        }
        return names;
    }

    void require_state(std::uint32_t state) const {
        if (state != Survey::bad_state) return;
        const std::string_view field = survey_.first_bad_state();
        input_->fail(field, "expected the number of a state, found " + quote(field));
    }

    void start(std::string_view first_state) {
        machine_.start = {State{0}, Degree::one};
        if (!is(Dialect::unknown) || plain_number(first_state) == "0") return;
        warn(
            fmt::format("the start is the first line's state, {}, as in OpenFst, but foma and HFST "
                        "start at state 0; say which with ",
                        quote(first_state)) +
                either_dialect(),
            input_->place(first_state));
    }

    void read_final(std::uint32_t state, Degree degree, std::string_view field) {
        const Degree earlier = std::exchange(machine_.finals[state], degree);
        if (!is(Dialect::unknown) || earlier == Degree::zero || earlier == degree) return;
        joined_finals_.push_back({State{state}, earlier});
        if (joined_finals_.size() > 1) return;
        warn(
            "this state's final weights are joined, but OpenFst and HFST keep only the last; for "
            "that, use " +
                either_dialect(),
            input_->place(field));
    }

    /// Turns the lines of the survey into arcs, in place.
    void read_lines(Weights& weights) {
        Buffer<arcs::Arc> lines = survey_.take_lines();
        if (lines.empty()) return;
        require_state(lines[0].source);
        start(survey_.first_state());
        machine_.names = survey_.take_states();
        machine_.finals = {machine_.names.size(), Degree::zero, *budget_};
        std::size_t count = 0;
        for (const arcs::Arc line : lines) {
            budget_->tick(8);
            require_state(line.source);
            if (line.target == Survey::absent) {
                read_final(line.source, weights.of(line), survey_.final_states()[line.input]);
            } else {
                lines[count] = labelled(line);
                lines[count++].weight = weights.of(line);
            }
        }
        lines.resize(count);
        machine_.arcs = std::move(lines);
    }

    /// The arc of `line`, but for its weight.
    arcs::Arc labelled(const arcs::Arc& line) {
        if (!survey_.has_two_labels() && index(line.weight) != Survey::absent) {
            input_->fail(survey_.first_fifth_field(),
                         "this arc has two labels, where others have one");
        }
        require_state(line.target);
        const std::uint32_t label = reads_outputs_ ? line.output : line.input;
        arcs::Arc arc{line.source, line.target, inputs_.of_label[label], arcs::empty, Degree::one};
        if (!machine_.is_acceptor) arc.output = outputs_.of_label[line.output];
        if (arc.input == arcs::empty && !std::exchange(has_empty_arc_, true)) {
            input_->note_empty_transition(labels().all()[label]);
        }
        return arc;
    }

    Input* input_;
    Budget* budget_;
    Dialect dialect_;
    std::string projection_;
    Survey survey_;
    bool reads_outputs_;
    arcs::Machine machine_;
    /// Those of `labels()`, and of a transducer's outputs.
    Symbols inputs_;
    Symbols outputs_;
    /// An arc whose names are equal may still have two numbers, which only a transducer keeps.
    bool do_numbers_differ_ = false;
    bool has_empty_arc_ = false;
    /// Final weights that a later line has replaced, but that count all the same.
    Buffer<Entry> joined_finals_;
};

}  // namespace

Automaton read(Input& input) {
    return Reader(input).read();
}

}  // namespace brzo::att
