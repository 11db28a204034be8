/// \file
/// An automaton as OpenFst and its kin hold one: a single start without a weight, and arcs with
/// two labels and a weight. The formats `att` and `fst` both read into this.
#pragma once

#include <brzo/format.hpp>
#include <brzo/symbols.hpp>

namespace brzo::arcs {

/// A position in a list of symbols, whose first is the empty one.
using Label = std::uint32_t;
constexpr Label empty = 0;
/// An input label that stays empty even with `keep-epsilon`.
constexpr Label always_empty = ~Label{0};

/// The name of the empty label, within a pair or as a letter.
constexpr std::string_view epsilon = "<eps>";

struct Arc {
    std::uint32_t source;
    std::uint32_t target;
    Label input;
    Label output;
    Degree weight;
};

struct Machine {
    /// Takes one side for both.
    void project(bool on_output);
    /// Whether some arc's labels have different names.
    [[nodiscard]] bool do_names_differ() const;

    /// That of all the degrees here.
    LatticePtr lattice;
    /// `Degree::zero` where there is no start.
    Entry start{State{0}, Degree::zero};
    /// One for each state.
    Buffer<Degree> finals;
    /// The same, unless the states go by their numbers.
    Buffer<std::string_view> names;
    /// Those numbers, once some states have been left out.
    Buffer<std::uint32_t> old_numbers;
    Buffer<Arc> arcs;
    Alphabet inputs{std::string(epsilon)};
    Alphabet outputs{std::string(epsilon)};
    /// Each arc writes what it reads, so `outputs` and the arcs' own do not count.
    bool is_acceptor = true;
    std::optional<SymbolTables> symbols;
};

/// The options that both formats have. A flag has one owner, so only one format is `with_flags`.
std::vector<OptionInfo> label_options(bool with_flags);

/// Whether the user asks for pairs or a transducer, whatever the file looks like.
bool wants_two_labels(Input& input);

/// The lattice that the user chose or, if that is of a transducer, its weights.
const LatticePtr& chosen_weights(Input& input);

/// `machine` as the options of `input` say: as an acceptor, as a transducer, or over pairs.
Automaton to_automaton(Machine machine, Input& input);

}  // namespace brzo::arcs
