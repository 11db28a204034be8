#include "engine/outputs/plain_transducer.hpp"

#include "support/automata.hpp"

#include <brzo/weighted.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <set>

namespace brzo::test {
namespace {

using Arc = PlainTransducer::Arc;
constexpr int outside = PlainTransducer::outside;

/// What is left to write, and to pay.
using Owed = std::pair<std::string, int>;

std::string shared_start(const std::string& x, const std::string& y) {
    return {x.begin(), std::ranges::mismatch(x, y).in1};
}

Owed common_to(const Owed& x, const Owed& y) {
    return {shared_start(x.first, y.first), std::min(x.second, y.second)};
}

auto rank_of(const Owed& owed) {
    return std::tuple(owed.second, owed.first.size(), owed.first);
}

/// The join of the weights of some paths.
std::string weight_text(const std::vector<int>& costs, const Lattice& weights) {
    const int least = std::ranges::min(costs);
    if (weights.name() == "boolean") return "1";
    if (weights.name() == "product") return fmt::format("1/{}", std::int64_t{1} << least);
    if (weights.name() == "tropical") return std::to_string(least);
    double sum = 0;
    for (const int cost : costs) sum += std::exp(-cost);
    return fmt::format("{}", -std::log(sum));
}

std::string term_text(const std::string& output, const std::vector<int>& costs,
                      const Lattice& lattice) {
    std::string text = weight_text(costs, weights_of(lattice)) + ":";
    for (const char symbol : output) text += {symbol, ' '};
    return text;
}

std::set<int> live_in(const std::vector<Arc>& arcs) {
    std::set<int> live{outside};
    for (std::size_t before = 0; std::exchange(before, live.size()) != live.size();) {
        for (const Arc& arc : arcs) {
            if (live.contains(arc.target)) live.insert(arc.source);
        }
    }
    return live;
}

/// Makes one transducer.
class Generator {
public:
    Generator(Random& random, int costs)
        : random_(&random),
          costs_(costs),
          outputs_(below(2) == 0 ? std::vector<std::string>{"", "", "", "x", "y", "xy"}
                                 : std::vector<std::string>{"", "x", "x", "x"}),
          made_{2 + below(4), {}} {}

    PlainTransducer any(bool has_empty_arcs) {
        add(outside, nothing, 0);
        if (below(3) == 0) add(outside, nothing, 1);
        add(made_.size - 1, nothing, outside);
        for (int state = 0; state < made_.size; ++state) {
            if (state + 1 < made_.size && below(4) == 0) add(state, nothing, outside);
            for (int count = 1 + below(3); count > 0; --count) {
                const int target = below(made_.size);
                const bool is_empty = has_empty_arcs && target > state && below(3) != 0;
                add(state, is_empty ? nothing : static_cast<char>('a' + below(2)), target);
            }
        }
        return made_;
    }

    /// Two copies of a deterministic one, with few changes, whose paths may well drift apart.
    PlainTransducer twins() {
        const int half = 1 + below(2);
        const int end = 2 * half;
        made_.size = end + 1;
        add(outside, nothing, 0);
        for (int state = 0; state < half; ++state) {
            add(state, 'a', below(half));
            if (state + 1 < half) add(state, 'b', state + 1);
        }
        add(half - 1, 'b', end);
        for (Arc arc : std::vector(made_.arcs)) {
            if (arc.source != outside) arc.source += half;
            if (arc.target != end) arc.target += half;
            if (arc.target == end && below(2) == 0) arc.letter = 'a';
            if (below(4) == 0) arc.output = random_->pick(outputs_);
            if (below(2) == 0) arc.cost = below(costs_);
            made_.arcs.push_back(arc);
        }
        add(end, nothing, outside);
        return made_;
    }

private:
    static constexpr char nothing = PlainTransducer::nothing;

    int below(int bound) {
        return static_cast<int>(random_->below(static_cast<std::uint64_t>(bound)));
    }

    void add(int source, char letter, int target) {
        made_.arcs.push_back({source, letter, target, random_->pick(outputs_), below(costs_)});
    }

    Random* random_;
    int costs_;
    std::vector<std::string> outputs_;
    PlainTransducer made_;
};

}  // namespace

PlainTransducer PlainTransducer::random(Random& random, int costs, bool has_empty_arcs) {
    Generator generator(random, costs);
    const bool is_twinned = !has_empty_arcs && random.below(3) == 0;
    return is_twinned ? generator.twins() : generator.any(has_empty_arcs);
}

Automaton PlainTransducer::over(const std::string& lattice) const {
    const LatticePtr chosen = host().lattice(lattice);
    Builder builder(chosen, {"a", "b"}, ample());
    for (int state = 0; state < size; ++state) builder.add_state();
    for (const auto& [source, letter, target, output, cost] : arcs) {
        const Degree degree = chosen->parse(term_text(output, {cost}, *chosen));
        const State from{static_cast<std::uint32_t>(source)};
        const State to{static_cast<std::uint32_t>(target)};
        if (source == outside) {
            builder.add_initial(to, degree);
        } else if (target == outside) {
            builder.add_final(from, degree);
        } else if (letter == nothing) {
            builder.add_empty_transition(from, to, degree);
        } else {
            builder.add_transition(from, builder.letter({&letter, 1}), to, degree);
        }
    }
    return std::move(builder).build();
}

PlainTransducer::Paths PlainTransducer::paths(const std::string& input, int from, int to) const {
    Paths found;
    const std::function<void(int, std::size_t, const Owed&)> go = [&](int state, std::size_t read,
                                                                      const Owed& sum) {
        for (const Arc& arc : arcs) {
            if (arc.source != state || (arc.letter != nothing && arc.letter != input[read])) {
                continue;
            }
            const std::size_t after = read + (arc.letter != nothing ? 1 : 0);
            const Owed longer{sum.first + arc.output, sum.second + arc.cost};
            if (arc.target == to && after == input.size()) {
                found[longer.first].push_back(longer.second);
            }
            if (arc.target != outside) go(arc.target, after, longer);
        }
    };
    go(from, 0, {});
    return found;
}

Degree PlainTransducer::degree(const std::string& input, const Lattice& lattice) const {
    Paths all = paths(input);
    if (all.empty()) return Degree::zero;
    if (lattice.laws().chain) {
        all = {*std::ranges::min_element(all, {}, [](const auto& each) {
            return rank_of({each.first, std::ranges::min(each.second)});
        })};
    }
    std::string text;
    for (const auto& [output, costs] : all) {
        text += (text.empty() ? "" : "|") + term_text(output, costs, lattice);
    }
    return lattice.parse(text);
}

std::optional<PlainTransducer> PlainTransducer::determinized(bool keeps_best,
                                                             int most_states) const {
    using Subset = std::map<int, Owed>;
    const std::set<int> live = live_in(arcs);
    std::deque<Subset> subsets;
    PlainTransducer result;
    bool has_two = false;
    const auto add_arc = [&](int source, const Subset& from, char letter) {
        Subset next;
        for (const Arc& arc : arcs) {
            if (!from.contains(arc.source) || arc.letter != letter || !live.contains(arc.target)) {
                continue;
            }
            const auto& [output, cost] = from.at(arc.source);
            const Owed owed{output + arc.output, cost + arc.cost};
            Owed& kept = next.try_emplace(arc.target, owed).first->second;
            has_two = has_two || kept.first != owed.first;
            if (rank_of(owed) < rank_of(kept)) kept = owed;
        }
        if (next.empty()) return;
        Owed factor = next.begin()->second;
        for (const auto& [state, owed] : next) factor = common_to(factor, owed);
        for (auto& [state, owed] : next) {
            owed = {owed.first.substr(factor.first.size()), owed.second - factor.second};
        }
        int target = static_cast<int>(std::ranges::find(subsets, next) - subsets.begin());
        if (next.contains(outside)) target = outside;
        if (target == std::ssize(subsets)) subsets.push_back(next);
        result.arcs.push_back({source, letter, target, factor.first, factor.second});
    };
    add_arc(outside, {{outside, {}}}, nothing);
    for (; result.size < std::ssize(subsets); ++result.size) {
        const Subset& from = subsets[static_cast<std::size_t>(result.size)];
        for (const char letter : {nothing, 'a', 'b'}) add_arc(result.size, from, letter);
        if ((has_two && !keeps_best) || result.size == most_states) return std::nullopt;
    }
    if (has_two && !keeps_best) return std::nullopt;
    return result;
}

std::size_t PlainTransducer::fewest_states() const {
    std::map<int, Owed> common{{outside, {}}};
    for (std::map<int, Owed> before; std::exchange(before, common) != common;) {
        for (const Arc& arc : arcs) {
            if (arc.source == outside || !common.contains(arc.target)) continue;
            const Owed all{arc.output + common[arc.target].first,
                           arc.cost + common[arc.target].second};
            Owed& own = common.try_emplace(arc.source, all).first->second;
            own = common_to(own, all);
        }
    }
    std::map<int, int> classes{{outside, outside}};
    for (std::size_t count = 0;;) {
        std::map<int, std::set<Arc>> rows;
        for (const auto& [source, letter, target, output, cost] : arcs) {
            if (source == outside) continue;
            rows[source].insert(
                {0, letter, classes[target],
                 (output + common[target].first).substr(common[source].first.size()),
                 cost + common[target].second - common[source].second});
        }
        std::map<std::set<Arc>, int> numbers;
        for (const auto& [state, row] : rows) {
            classes[state] = numbers.try_emplace(row, numbers.size()).first->second;
        }
        if (std::exchange(count, numbers.size()) == numbers.size()) return count;
    }
}

std::vector<std::string> inputs_up_to(std::size_t length) {
    std::vector<std::string> all{""};
    for (std::size_t at = 0; all[at].size() < length; ++at) {
        all.insert(all.end(), {all[at] + 'a', all[at] + 'b'});
    }
    return all;
}

}  // namespace brzo::test
