#include <brzo/graph.hpp>

#include "automaton/storage.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/depth_first_search.hpp>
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

/// The mark of a vertex in a search. Boost's own type takes four bytes.
using Color = std::uint8_t;
using Colors = boost::color_traits<Color>;

auto map_of(Buffer<Color>& colors) {
    return boost::make_iterator_property_map(colors.data(), boost::identity_property_map());
}

/// Makes one of Boost's visitors tick.
template <class Visitor>
struct Ticking : Visitor {
    void examine_edge(Graph::edge_descriptor /*edge*/, const Graph& /*graph*/) const {
        budget->tick(4);
    }

    Budget* budget;
};

/// Lists the vertices as a depth-first search leaves them, and calls `on_cycle` with each that an
/// edge leads back to.
template <class OnCycle>
struct Listing : Ticking<boost::default_dfs_visitor> {
    void back_edge(Graph::edge_descriptor edge, const Graph& graph) const {
        on_cycle(target(edge, graph));
    }

    void finish_vertex(std::uint32_t vertex, const Graph& /*graph*/) const {
        order->push_back(State{vertex});
    }

    Buffer<State>* order;
    OnCycle on_cycle;
};

Buffer<std::uint8_t> search(const Graph& graph, const std::vector<std::uint32_t>& starts,
                            Budget& budget) {
    Buffer<Color> colors(num_vertices(graph), Colors::white(), budget);
    boost::queue<std::uint32_t> queue;
    boost::breadth_first_visit(graph, starts.begin(), starts.end(), queue,
                               Ticking<boost::default_bfs_visitor>{{}, &budget}, map_of(colors));
    for (Color& color : colors) color = color != Colors::white() ? 1 : 0;
    return colors;
}

}  // namespace

void check_transition_count(std::size_t count) {
    if (count <= most_transitions) return;
    throw beyond_capacity("stopped at " + counted(most_transitions, "transition"));
}

Automaton assemble(LatticePtr lattice, Labels labels, Rows rows) {
    const auto is_one = [](Degree degree) { return degree == Degree::one; };
    if (std::ranges::all_of(labels.degrees, is_one)) labels.degrees = {};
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
    return automaton.storage()->arrays()[edge.idx];
}

LetterMap letter_map(const Automaton& automaton) {
    return {automaton.storage()->arrays()};
}

DegreeMap degree_map(const Automaton& automaton) {
    return {automaton.storage()->arrays()};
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

std::optional<Buffer<State>> targets_first(const Automaton& automaton, Budget& budget) {
    const Graph& graph = graph_of(automaton);
    Buffer<Color> colors(num_vertices(graph), Colors::white(), budget);
    Buffer<State> order;
    bool has_cycle = false;
    const auto on_cycle = [&](std::uint32_t /*vertex*/) { has_cycle = true; };
    const Listing<decltype(on_cycle)> listing{{{}, &budget}, &order, on_cycle};
    const auto is_done = [&](std::uint32_t vertex) { return colors[vertex] == Colors::black(); };
    // Most transitions lead to later states, so from the back the search goes through memory in
    // order. Most states then need no search, which spares the stack that Boost allocates for each.
    for (std::uint32_t root = num_vertices(graph); root-- > 0 && !has_cycle; budget.tick(8)) {
        if (is_done(root)) continue;
        if (std::ranges::all_of(automaton.storage()->targets_of(root), is_done)) {
            colors[root] = Colors::black();
            order.push_back(State{root});
        } else {
            boost::depth_first_visit(graph, root, listing, map_of(colors),
                                     [&](std::uint32_t, const Graph&) { return has_cycle; });
        }
    }
    return has_cycle ? std::nullopt : std::optional(std::move(order));
}

Buffer<State> targets_first(const Automaton& automaton, const Buffer<bool>& starts,
                            Buffer<bool>& is_stop, Budget& budget) {
    // Boost enters only white vertices, so a green one is visited only as a start.
    Buffer<Color> colors(is_stop.size(), budget);
    std::ranges::transform(is_stop, colors.begin(),
                           [](bool stops) { return stops ? Colors::green() : Colors::white(); });
    Buffer<State> order;
    const auto on_cycle = [&](std::uint32_t vertex) { is_stop[vertex] = true; };
    const Listing<decltype(on_cycle)> listing{{{}, &budget}, &order, on_cycle};
    for (std::uint32_t root = 0; root < starts.size(); ++root, budget.tick(16)) {
        if (!starts[root] || colors[root] == Colors::black()) continue;
        boost::depth_first_visit(graph_of(automaton), root, listing, map_of(colors));
    }
    return order;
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
