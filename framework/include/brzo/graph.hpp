/// \file
/// An automaton as a Boost.Graph, for running graph algorithms on it. The only header that needs
/// Boost.
#pragma once

#include <brzo/automaton.hpp>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/property_map/property_map.hpp>

#include <cstdint>

namespace brzo {

/// A vertex is the `index` of a state, and an edge is a transition.
using Graph =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                       boost::no_property, std::uint32_t, std::uint32_t>;

/// The graph in which `automaton` is stored. It lives as long as the automaton does.
const Graph& graph_of(const Automaton& automaton);

/// The letter, target and degree of an edge of `graph_of(automaton)`.
Transition transition_of(const Automaton& automaton, Graph::edge_descriptor edge);

/// A readable property map from an edge to one `Member` of its transition. It is a view, which is
/// cheap to copy and valid as long as the automaton lives.
template <class Value, Value Transition::* Member>
struct EdgeMap {
    using key_type = Graph::edge_descriptor;
    using value_type = Value;
    using reference = Value;
    using category = boost::readable_property_map_tag;

    Value operator[](key_type edge) const { return transitions[edge.idx].*Member; }
    friend Value get(const EdgeMap& map, key_type edge) { return map[edge]; }

    /// For the framework.
    detail::TransitionArrays transitions;
};

using LetterMap = EdgeMap<Letter, &Transition::letter>;
using DegreeMap = EdgeMap<Degree, &Transition::degree>;

/// The letter of each edge of `graph_of(automaton)`.
LetterMap letter_map(const Automaton& automaton);

/// The degree of each edge. Where an algorithm takes it for weights, pass the lattice's order and
/// ⊗ as well, since a `Degree` is no number. docs/library.md has an example.
DegreeMap degree_map(const Automaton& automaton);

}  // namespace brzo
