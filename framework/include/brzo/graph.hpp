/// \file
/// An automaton as a Boost.Graph, for running graph algorithms on it. The only header that needs
/// Boost.
#pragma once

#include <brzo/automaton.hpp>

#include <boost/graph/compressed_sparse_row_graph.hpp>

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

}  // namespace brzo
