#include "engine/outputs/pair_walk.hpp"

namespace brzo {
namespace {

/// An element of the free group, reduced: its symbols counted from 1, and negated for inverses.
class FreeWord {
public:
    /// That of `from⁻¹ · to`, for two delays.
    FreeWord(StringPair from, StringPair to, const Outputs& outputs) {
        add(from.right, -1, outputs);
        add(from.left, 1, outputs);
        add(to.left, -1, outputs);
        add(to.right, 1, outputs);
    }

    [[nodiscard]] std::size_t size() const { return factors_.size(); }

    friend FreeWord operator*(FreeWord first, const FreeWord& second) {
        for (const std::int64_t factor : second.factors_) first.add(factor);
        return first;
    }
    friend bool operator==(const FreeWord&, const FreeWord&) = default;

private:
    void add(Outputs::String string, int sign, const Outputs& outputs) {
        std::vector<Outputs::Symbol> symbols = outputs.symbols(string);
        if (sign < 0) std::ranges::reverse(symbols);
        for (const Outputs::Symbol symbol : symbols) add(sign * (std::int64_t{index(symbol)} + 1));
    }

    void add(std::int64_t factor) {
        if (!factors_.empty() && factors_.back() == -factor) {
            factors_.pop_back();
        } else {
            factors_.push_back(factor);
        }
    }

    std::vector<std::int64_t> factors_;
};

}  // namespace

PairWalk::PairWalk(Automaton left, Automaton right, Budget& budget)
    : left_(std::move(left)),
      right_(std::move(right)),
      outputs_(left_.lattice()->outputs()),
      budget_(&budget),
      pairs_(budget) {}

PairWalk::Offer PairWalk::offer(const Node& node) {
    budget_->tick(64);
    auto& kept = pairs_[pairs_.insert({node.left, node.right}).first].nodes;
    auto* place = kept.begin();
    for (; place != kept.end() && *place != none; ++place) {
        if (nodes_[*place].delay == node.delay) return Offer::known;
    }
    if (place == kept.end() ||
        (place == &kept.back() &&
         are_in_line(nodes_[kept[0]].delay, nodes_[kept[1]].delay, node.delay))) {
        return Offer::needless;
    }
    if (nodes_.size() == Limits::most_states) budget_->stop(Limit::memory);
    *place = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back(node);
    return Offer::kept;
}

std::uint64_t PairWalk::count_steps(std::uint32_t id) const {
    std::uint64_t count = 0;
    for_each_letter(nodes_[id], [&](Transitions own, Transitions other) {
        count += own.size() * other.size();
    });
    return count;
}

bool PairWalk::ends_apart(const Node& node) const {
    bool is_apart = false;
    const auto compare = [&](const Node& end) { is_apart = is_apart || end.delay != StringPair{}; };
    for_each_writing(node, left_.final(node.left), right_.final(node.right), compare);
    return is_apart;
}

StringPair PairWalk::after(StringPair delay, StringPair written) const {
    if (written == StringPair{} || (written.left == written.right && delay == StringPair{})) {
        return delay;
    }
    const Outputs& outputs = *outputs_;
    const StringPair longer{outputs.concatenate(delay.left, written.left),
                            outputs.concatenate(delay.right, written.right)};
    budget_->tick(64 +
                  16 * std::size_t{outputs.length(longer.left) + outputs.length(longer.right)});
    const std::uint32_t common = outputs.length(outputs.common_prefix(longer.left, longer.right));
    return {outputs.without_first(common, longer.left),
            outputs.without_first(common, longer.right)};
}

bool PairWalk::are_in_line(StringPair first, StringPair second, StringPair third) const {
    const FreeWord own(first, second, *outputs_);
    const FreeWord other(first, third, *outputs_);
    budget_->tick(256 + 16 * (own.size() + other.size()));
    return own * other == other * own;
}

}  // namespace brzo
