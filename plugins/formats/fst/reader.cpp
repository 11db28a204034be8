#include "common/machine.hpp"
#include "fst.hpp"
#include "header.hpp"
#include "labels.hpp"
#include "weights.hpp"

#include <brzo/outputs.hpp>

#include <cmath>
#include <limits>

namespace brzo::fst {
namespace {

using arcs::Arc;
using arcs::Machine;

/// Reads the states and arcs of a file whose weights are of the type `Float`. The labels stay the
/// numbers that the file has.
template <class Float>
class StateReader {
public:
    StateReader(const Header& header, Cursor& cursor, Input& input, Machine& machine)
        : header_(&header),
          cursor_(&cursor),
          input_(&input),
          budget_(&input.budget()),
          machine_(&machine),
          weights_(*machine.lattice),
          ignores_weights_(input.ignores_weights()),
          has_costs_(weights_.has_costs()) {}

    void read() && {
        if (header_->is_const) {
            read_arrays();
        } else {
            read_rows();
        }
        const std::size_t states = machine_->finals.size();
        if (!furthest_place_.empty() && furthest_ >= states) {
            input_->fail(furthest_place_, no_such_state("an arc's target", furthest_));
        }
        if (cursor_->left() != 0) {
            cursor_->take(1, "");
            cursor_->fail(
                fmt::format("the file goes on after its {}, so it is damaged or holds "
                            "more than one automaton",
                            counted(states, "state")));
        }
        make_degrees();
        const auto [start, place] = header_->start;
        if (start == -1) return;
        if (static_cast<std::uint64_t>(start) >= states) {
            input_->fail(place, no_such_state("the start", start));
        }
        machine_->start = {State{static_cast<std::uint32_t>(start)}, Degree::one};
    }

private:
    static constexpr std::size_t arc_bytes = 3 * sizeof(std::int32_t) + sizeof(Float);
    static constexpr Degree pending{~0U};

    [[nodiscard]] std::string no_such_state(const char* what, std::int64_t number) const {
        return fmt::format("{} is state {}, and the file has {}", what, number,
                           counted(machine_->finals.size(), "state"));
    }

    [[nodiscard]] std::size_t count(Header::Field field, std::size_t size, const char* of) const {
        return cursor_->fitting(field.value, size, of, field.place);
    }

    /// `vector`: each state with its arcs. A writer that could not count the states says −1.
    void read_rows() {
        constexpr std::size_t state_bytes = sizeof(Float) + sizeof(std::int64_t);
        const bool is_counted = header_->states.value != -1;
        const std::size_t states = is_counted ? count(header_->states, state_bytes, "states") : 0;
        if (header_->arcs.value != -1) static_cast<void>(count(header_->arcs, arc_bytes, "arcs"));
        make_room(states, (cursor_->left() - states * state_bytes) / arc_bytes);
        for (std::uint32_t state = 0; is_counted ? state < states : cursor_->left() != 0; ++state) {
            read_final();
            const auto claimed = cursor_->number<std::int64_t>("a state");
            read_arcs(state, cursor_->fitting(claimed, arc_bytes, "a state's arcs"), 0);
        }
    }

    /// `const`: all states, and then all arcs, as the structs lie in memory.
    void read_arrays() {
        constexpr std::size_t page = 16;
        constexpr std::size_t padding = sizeof(Float) - sizeof(std::int32_t);
        const std::size_t states = count(header_->states, sizeof(Float) + 16, "states");
        const std::size_t arcs = count(header_->arcs, arc_bytes + padding, "arcs");
        Buffer<std::uint32_t> sizes(states, *budget_);
        make_room(states, arcs);
        std::size_t total = 0;
        if (header_->is_padded) cursor_->align(page);
        for (std::uint32_t& size : sizes) {
            read_final();
            if (cursor_->number<std::uint32_t>("a state") != total) {
                cursor_->fail("this state's arcs do not start where those before them end");
            }
            size = cursor_->number<std::uint32_t>("a state");
            total += size;
            if (total > arcs) cursor_->fail("the states have more arcs than the header counts");
            cursor_->take(2 * sizeof(std::uint32_t), "a state");  // How many labels are empty.
        }
        if (total < arcs) {
            input_->fail(header_->arcs.place, "the states have fewer arcs than the header counts");
        }
        if (header_->is_padded) cursor_->align(page);
        for (std::uint32_t state = 0; state < states; ++state) {
            read_arcs(state, sizes[state], padding);
        }
    }

    void make_room(std::size_t states, std::size_t arcs) {
        const auto reserve = [&]<class Item>(Buffer<Item>& buffer, std::size_t size) {
            buffer = Buffer<Item>(size, *budget_);
            buffer.clear();
        };
        reserve(machine_->finals, states);
        reserve(machine_->arcs, arcs);
    }

    void read_final() {
        machine_->finals.push_back(weight(cursor_->take(sizeof(Float), "a state"), final_costs_));
        budget_->tick(4);
    }

    void read_arcs(std::uint32_t source, std::size_t size, std::size_t padding) {
        std::string_view row = cursor_->take(size * (arc_bytes + padding), "the arcs");
        for (Arc& arc : std::span(machine_->arcs.extend(size), size)) {
            const auto field = [&](std::size_t offset) {
                return std::string_view(row.data() + offset, sizeof(std::int32_t));
            };
            const std::string_view target = field(arc_bytes - sizeof(std::int32_t));
            arc = {.source = source,
                   .target = natural(target, "an arc's target"),
                   .input = natural(field(0), "a label"),
                   .output = natural(field(4), "a label"),
                   .weight = weight({row.data() + 8, sizeof(Float)}, arc_costs_)};
            if (arc.target >= furthest_) {
                furthest_ = arc.target;
                furthest_place_ = target;
            }
            machine_->is_acceptor &= arc.input == arc.output;
            row.remove_prefix(arc_bytes + padding);
            budget_->tick(4);
        }
    }

    std::uint32_t natural(std::string_view field, const char* what) const {
        const auto number = number_at<std::int32_t>(field);
        if (number < 0) refuse_number(field, what, std::to_string(number));
        return static_cast<std::uint32_t>(number);
    }

    /// The degree of a weight, or `pending` for one that it adds to `costs`.
    Degree weight(std::string_view field, Buffer<Float>& costs) {
        const auto cost = number_at<Float>(field);
        if (cost == 0) return Degree::one;
        if (cost == std::numeric_limits<Float>::infinity()) return Degree::zero;
        if (!std::isfinite(cost)) refuse_number(field, "a weight", std::to_string(cost));
        if (ignores_weights_) return Degree::one;
        if (!has_costs_) refuse_weights(field);
        costs.push_back(cost);
        return pending;
    }

    void make_degrees() {
        const Buffer<Degree> of_arcs = weights_.degrees<Float>(arc_costs_, *budget_);
        const Degree* next = of_arcs.data();
        for (Arc& arc : machine_->arcs) {
            if (arc.weight == pending) arc.weight = *next++;
        }
        const Buffer<Degree> of_finals = weights_.degrees<Float>(final_costs_, *budget_);
        next = of_finals.data();
        for (Degree& final : machine_->finals) {
            if (final == pending) final = *next++;
        }
    }

    [[noreturn]] void refuse_number(std::string_view field, const char* what,
                                    const std::string& number) const {
        input_->fail(field, fmt::format("{} is {}, which is impossible", what, number));
    }

    [[noreturn]] void refuse_weights(std::string_view field) const {
        input_->fail(field,
                     fmt::format("this file has costs, which the lattice {} does not; leave out ",
                                 quote(machine_->lattice->name())) +
                         mention("lattice", "", "-l") + ", or drop them with " +
                         mention("ignore-weights", "true"));
    }

    const Header* header_;
    Cursor* cursor_;
    Input* input_;
    Budget* budget_;
    Machine* machine_;
    Weights weights_;
    bool ignores_weights_;
    bool has_costs_;
    /// The weights that are yet to become degrees: those of the arcs, and the final ones.
    Buffer<Float> arc_costs_;
    Buffer<Float> final_costs_;
    /// The greatest target so far. The states may not be counted until the end.
    std::uint32_t furthest_ = 0;
    std::string_view furthest_place_;
};

LatticePtr lattice_of_weights(const Header& header, Input& input) {
    if (input.is_lattice_chosen()) return arcs::chosen_weights(input);
    return input.ignores_weights() ? input.lattice() : input.host().lattice(header.lattice);
}

/// Warns where `log` arcs turn into `standard` ones as a side effect of an option.
void question_log_arcs(const Lattice& weights, Input& input) {
    const std::string start = "the arcs have the type log, and ";
    if (!input.is_lattice_chosen() && input.ignores_weights()) {
        warn(start + "without weights they are saved as standard; to keep their type, add " +
                 mention("lattice", "log", "-l"),
             input.place());
    }
    const Outputs* const outputs = input.lattice()->outputs();
    if (outputs == nullptr || weights.name() != "tropical") return;
    const Message remedy =
        outputs->keeps_best()
            ? Message("to get their type back, use fstmap --map_type=to_log")
            : "to keep their type, use " + mention("lattice", "transducer:over=log", "-l");
    warn(start + "are read as tropical and saved as standard; " + remedy, input.place());
}

}  // namespace

Automaton read(Input& input) {
    Cursor cursor(input);
    Header header = read_header(cursor, input);
    Machine machine;
    machine.lattice = lattice_of_weights(header, input);
    if (header.lattice == "log") question_log_arcs(*machine.lattice, input);
    if (header.has_doubles) {
        StateReader<double>(header, cursor, input, machine).read();
    } else {
        StateReader<float>(header, cursor, input, machine).read();
    }
    machine.symbols = std::move(header.symbols);
    name_labels(machine, input);
    return arcs::to_automaton(std::move(machine), input);
}

}  // namespace brzo::fst
