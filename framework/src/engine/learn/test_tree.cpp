#include "engine/learn/test_tree.hpp"

#include "automaton/transform.hpp"

#include <bit>

namespace brzo {
namespace {

constexpr std::uint32_t block_states = 32;

}  // namespace

Test::Test(const Vector& vector, std::size_t states) {
    constexpr std::size_t most_blocks_an_entry = 8;
    const std::size_t blocks = divide_up(states, block_states);
    if (blocks <= most_blocks_an_entry * (vector.size() + 1)) blocks_.resize(blocks);
    const bool is_uniform = std::ranges::all_of(
        vector, [&](const Entry& entry) { return entry.degree == vector[0].degree; });
    std::uint32_t count = 0;
    for (const auto& [state, degree] : vector) {
        if (!is_uniform || degrees_.empty()) degrees_.push_back(degree);
        if (blocks_.empty()) {
            states_.push_back(state);
            continue;
        }
        Block& block = blocks_[index(state) / block_states];
        if (block.states == 0) block.entries_before = count;
        block.states |= 1U << (index(state) % block_states);
        ++count;
    }
}

inline Degree Test::operator[](State state) const {
    if (blocks_.empty()) {
        const auto found = std::ranges::lower_bound(states_, state);
        if (found == states_.end() || *found != state) return Degree::zero;
        return degrees_[degrees_.size() == 1 ? 0
                                             : static_cast<std::size_t>(found - states_.begin())];
    }
    const Block block = blocks_[index(state) / block_states];
    const std::uint32_t bit = 1U << (index(state) % block_states);
    if ((block.states & bit) == 0) return Degree::zero;
    if (degrees_.size() == 1) return degrees_[0];
    return degrees_[block.entries_before +
                    static_cast<unsigned>(std::popcount(block.states & (bit - 1)))];
}

Vector Test::entries() const {
    Vector vector;
    const auto add = [&](State state) {
        vector.push_back({state, degrees_[degrees_.size() == 1 ? 0 : vector.size()]});
    };
    for (const State state : states_) add(state);
    for (std::uint32_t at = 0; at < blocks_.size(); ++at) {
        for (std::uint32_t bits = blocks_[at].states; bits != 0; bits &= bits - 1) {
            add(State{at * block_states + static_cast<unsigned>(std::countr_zero(bits))});
        }
    }
    return vector;
}

TestTree::TestTree(const Automaton& automaton, Budget& budget)
    : mirror_(mirror(automaton, budget)),
      arithmetic_(*automaton.lattice(), budget),
      nodes_{{.parent = root, .final = Degree::zero, .test = 0}},
      tests_{Test(mirror_.initial(), automaton.states().size())},
      sums_(automaton.states().size(), Degree::zero, budget) {
    for (const Degree degree : degrees_of(automaton)) {
        is_one_greatest_ = is_one_greatest_ && arithmetic_.less_or_equal(degree, Degree::one);
    }
}

Degree TestTree::score(Entries vector, Node node, Arithmetic& arithmetic) const {
    arithmetic.budget().tick(16 + 2 * vector.size());
    const Test& test = tests_[nodes_[node].test];
    Degree sum = Degree::zero;
    for (const auto& [state, degree] : vector) {
        const Degree factor = test[state];
        if (factor == Degree::zero) continue;
        sum = arithmetic.join(sum, arithmetic.multiply(degree, factor));
        if (sum == Degree::one && is_one_greatest_) break;
    }
    return sum;
}

TestTree::Node TestTree::sift(Entries vector, Node node, Arithmetic& arithmetic) const {
    while (!is_leaf(node)) {
        const auto& branches = nodes_[node].branches;
        const auto found = std::ranges::find(branches, score(vector, node, arithmetic),
                                             &std::pair<Degree, Node>::first);
        if (found == branches.end()) break;
        node = found->second;
    }
    return node;
}

TestTree::Node TestTree::branch(Entries vector, Node node) {
    const Degree own = score(vector, node, arithmetic_);
    const auto leaf = static_cast<Node>(nodes_.size());
    nodes_.push_back({.parent = node, .final = node == root ? own : nodes_[node].final});
    nodes_[node].branches.emplace_back(own, leaf);
    return leaf;
}

void TestTree::split(Node leaf, Letter letter, Node one, Node other) {
    // A node comes after its parent, so the later of two is no ancestor of the other.
    while (one != other) {
        Node& later = one > other ? one : other;
        later = nodes_[later].parent;
        arithmetic_.budget().tick(4);
    }
    put_test_before(leaf, letter, nodes_[one].test);
}

void TestTree::split_by_factor(Node leaf, Letter letter) {
    if (ones_ == no_test) {
        Vector ones;
        for (const State state : mirror_.states()) ones.push_back({state, Degree::one});
        ones_ = static_cast<std::uint32_t>(tests_.size());
        tests_.emplace_back(ones, ones.size());
    }
    put_test_before(leaf, letter, ones_);
}

void TestTree::put_test_before(Node leaf, Letter letter, std::uint32_t test) {
    const auto [known, is_new] = test_before_.emplace(std::uint64_t{test} << 32U | index(letter),
                                                      static_cast<std::uint32_t>(tests_.size()));
    if (is_new) tests_.emplace_back(step_back(tests_[test], letter), sums_.size());
    nodes_[leaf].test = known->second;
}

Vector TestTree::step_back(const Test& test, Letter letter) {
    std::vector<State> touched;
    for (const auto& [state, degree] : test.entries()) {
        const Transitions arrivals = mirror_.transitions(state, letter);
        for (const Transition arrival : arrivals) {
            Degree& sum = sums_[index(arrival.target)];
            const Degree product = arithmetic_.multiply(arrival.degree, degree);
            if (sum == Degree::zero && product != Degree::zero) touched.push_back(arrival.target);
            if (sum != product) sum = arithmetic_.join(sum, product);
        }
        arithmetic_.budget().tick(32 + 4 * arrivals.size());
    }
    // Sorting many states takes longer than looking at all.
    if (touched.size() * std::bit_width(touched.size()) < sums_.size()) {
        std::ranges::sort(touched);
    } else {
        touched.clear();
        for (const State state : mirror_.states()) {
            if (sums_[index(state)] != Degree::zero) touched.push_back(state);
        }
    }
    Vector vector;
    vector.reserve(touched.size());
    for (const State state : touched) {
        vector.push_back({state, std::exchange(sums_[index(state)], Degree::zero)});
    }
    return vector;
}

}  // namespace brzo
