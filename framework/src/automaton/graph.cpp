#include <brzo/graph.hpp>

#include "automaton/storage.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/strong_components.hpp>

namespace brzo {
namespace {

struct GraphStorage : detail::Storage {
    Graph graph;
};

/// Boost's constructors copy, which would double the peak of a run; its arrays are public.
void adopt(Graph& graph, Rows rows) {
    graph.m_forward.m_rowstart = std::move(rows.first);
    graph.m_forward.m_column = std::move(rows.targets);
}

struct Ticking : boost::default_bfs_visitor {
    explicit Ticking(Budget& watched) : budget(&watched) {}
    void examine_edge(Graph::edge_descriptor /*edge*/, const Graph& /*graph*/) const {
        budget->tick(4);
    }
    Budget* budget;
};

Buffer<std::uint8_t> search(const Graph& graph, const std::vector<std::uint32_t>& starts,
                            Budget& budget) {
    const std::size_t size = num_vertices(graph);
    Buffer<boost::default_color_type> colors(size, boost::white_color, budget);
    boost::queue<std::uint32_t> queue;
    boost::breadth_first_visit(graph, starts.begin(), starts.end(), queue, Ticking(budget),
                               colors.data());
    Buffer<std::uint8_t> reached(size, budget);
    for (std::size_t v = 0; v < size; ++v) reached[v] = colors[v] != boost::white_color ? 1 : 0;
    return reached;
}

}  // namespace

void check_transition_count(std::size_t count) {
    if (count <= most_transitions) return;
    throw beyond_capacity("stopped at " + counted(most_transitions, "transition"));
}

Automaton assemble(LatticePtr lattice, Labels labels, Rows rows) {
    auto storage = std::make_shared<GraphStorage>();
    static_cast<Labels&>(*storage) = std::move(labels);
    adopt(storage->graph, std::move(rows));
    storage->first = storage->graph.m_forward.m_rowstart;
    storage->targets = storage->graph.m_forward.m_column;
    return {std::move(lattice), std::move(storage)};
}

const Graph& graph_of(const Automaton& automaton) {
    return static_cast<const GraphStorage&>(*automaton.storage()).graph;
}

Transition transition_of(const Automaton& automaton, Graph::edge_descriptor edge) {
    const Graph& graph = graph_of(automaton);
    return automaton.transitions(State{source(edge, graph)})
        .source[get(boost::edge_index, graph, edge)];
}

Buffer<std::uint8_t> reachable(Rows rows, const std::vector<std::uint32_t>& starts,
                               Budget& budget) {
    Graph graph;
    adopt(graph, std::move(rows));
    return search(graph, starts, budget);
}

Buffer<std::uint8_t> reachable_states(const Automaton& automaton, Budget& budget) {
    std::vector<std::uint32_t> starts;
    for (const Entry& entry : automaton.initial()) starts.push_back(index(entry.state));
    return search(graph_of(automaton), starts, budget);
}

std::vector<std::uint32_t> strong_components(const Automaton& automaton, Budget& budget) {
    constexpr std::size_t bytes_a_state = 64;  // Tarjan's arrays and the search's own stack
    budget.reserve(automaton.states().size() * bytes_a_state);
    std::vector<std::uint32_t> components(automaton.states().size());
    if (components.empty()) return components;
    const Graph& graph = graph_of(automaton);
    boost::strong_components(graph, boost::make_iterator_property_map(
                                        components.begin(), get(boost::vertex_index, graph)));
    return components;
}

}  // namespace brzo
