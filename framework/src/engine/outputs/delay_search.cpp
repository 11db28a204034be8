#include "engine/outputs/delay_search.hpp"

#include "automaton/storage.hpp"

namespace brzo {
namespace {

/// The way to `last` from the node `first`. From `none`, it includes the initial strings.
Parting::Stretch stretch_to(PairWalk::Node last, std::uint32_t first, const PairWalk& walk) {
    std::vector<PairWalk::Node> way{last};
    while (way.back().parent != first) way.push_back(walk.nodes()[way.back().parent]);
    Parting::Stretch stretch{};
    const Outputs& outputs = walk.outputs();
    std::ranges::reverse(way);
    for (const PairWalk::Node& node : way) {
        if (node.parent != PairWalk::none) stretch.word.push_back(node.letter);
        stretch.written = {outputs.concatenate(stretch.written.left, node.written.left),
                           outputs.concatenate(stretch.written.right, node.written.right)};
    }
    return stretch;
}

bool closes_changed(const PairWalk::Node& start, const PairWalk::Node& end) {
    return start.left == end.left && start.right == end.right && start.delay != end.delay;
}

}  // namespace

DelaySearch::DelaySearch(const Automaton& transducer, Budget& budget)
    : DelaySearch(transducer, transducer, budget) {
    wants_parting_ = true;
}

DelaySearch::DelaySearch(const Automaton& left, const Automaton& right, Budget& budget)
    : left_(left), right_(right), budget_(&budget), walk_(left, right, budget) {}

void DelaySearch::search_until(std::uint64_t work) {
    const auto visit = [this](const Node& node) { arrive(node); };
    if (!has_started_) {
        if (!can_pay(left_.initial().size() * right_.initial().size(), work)) return;
        has_started_ = true;
        walk_.for_each_start(visit);
    }
    while (!is_done_ && next_ < walk_.nodes().size()) {
        if (!steps_of_next_) steps_of_next_ = walk_.count_steps(next_);
        if (!can_pay(*steps_of_next_, work)) return;
        steps_of_next_.reset();
        walk_.for_each_step(next_++, visit);
    }
    if (!is_done_ && wants_parting_ && !parting_) try_cycles();
    is_done_ = true;
}

std::size_t DelaySearch::depth() const {
    if (!has_started_) return 0;
    return next_ < walk_.nodes().size() ? word_to(next_, walk_.nodes()).size() + 1 : 0;
}

bool DelaySearch::can_pay(std::uint64_t steps, std::uint64_t work) {
    constexpr std::uint64_t work_of_a_step = 200;
    const std::uint64_t total = work_ + work_of_a_step * (steps + 1);
    if (total <= work) work_ = total;
    return total <= work;
}

void DelaySearch::arrive(const Node& node) {
    if (is_done_) return;
    const PairWalk::Offer offer = walk_.offer(node);
    if (offer == PairWalk::Offer::known) return;
    if (offer == PairWalk::Offer::kept && walk_.ends_apart(node)) {
        ambiguous_input_ = stretch_to(node, PairWalk::none, walk_).word;
        is_done_ = true;
    } else if (wants_parting_ && !parting_) {
        try_ancestors(node);
    }
}

/// Most partings show on the way, long before all pairs are known.
void DelaySearch::try_ancestors(const Node& node) {
    // Equal paths have no delay, and a pair that is new has no ancestor like it.
    const PairWalk::Pair& pair = walk_.pairs()[walk_.pair_of(node)];
    if (pair.nodes[1] == PairWalk::none) return;
    constexpr int longest_loop = 64;
    std::uint32_t id = node.parent;
    for (int length = 0; length < longest_loop && id != PairWalk::none; ++length) {
        const Node& ancestor = walk_.nodes()[id];
        budget_->tick(8);
        if (closes_changed(ancestor, node)) {
            parting_ = {stretch_to(ancestor, PairWalk::none, walk_), stretch_to(node, id, walk_)};
            return;
        }
        id = ancestor.parent;
    }
}

/// If a cycle changes a delay, then so does one at any other pair of its strong component.
void DelaySearch::try_cycles() {
    const PairTable<PairWalk::Pair>& pairs = walk_.pairs();
    // Each pair has one delay, which every cycle must bring back.
    if (walk_.nodes().size() == pairs.size()) return;
    const std::vector<std::uint32_t> components = components_of_pairs();
    std::vector<bool> is_tried(components.size());
    for (std::uint32_t id = 0; id < pairs.size(); ++id) {
        if (is_tried[components[id]] || pairs[id].nodes[1] == PairWalk::none) continue;
        is_tried[components[id]] = true;
        for (const std::uint32_t start : pairs[id].nodes) {
            if (start != PairWalk::none && !parting_) try_cycles_at(start, components);
        }
    }
}

std::vector<std::uint32_t> DelaySearch::components_of_pairs() const {
    const PairTable<PairWalk::Pair>& pairs = walk_.pairs();
    Builder builder(left_.lattice(), {"step"}, *budget_);
    while (builder.state_count() < pairs.size()) builder.add_state();
    for (std::uint32_t id = 0; id < pairs.size(); ++id) {
        walk_.for_each_step(pairs[id].nodes[0], [&](const Node& next) {
            builder.add_transition(State{id}, Letter{0}, State{walk_.pair_of(next)});
        });
    }
    return strong_components(std::move(builder).build(), *budget_);
}

/// Walks anew from one node, within its component.
void DelaySearch::try_cycles_at(std::uint32_t start, const std::vector<std::uint32_t>& components) {
    const Node first = walk_.nodes()[start];
    const std::uint32_t component = components[walk_.pair_of(first)];
    PairWalk round(left_, right_, *budget_);
    round.offer(first);
    for (std::uint32_t id = 0; id < round.nodes().size() && !parting_; ++id) {
        round.for_each_step(id, [&](const Node& next) {
            if (parting_ || components[walk_.pair_of(next)] != component) return;
            round.offer(next);
            if (!closes_changed(first, next)) return;
            parting_ = {stretch_to(first, PairWalk::none, walk_), stretch_to(next, 0, round)};
        });
    }
}

}  // namespace brzo
