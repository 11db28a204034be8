#include "engine/outputs/prefixes.hpp"

#include "automaton/storage.hpp"
#include "automaton/sweeps.hpp"
#include "core/counting_sort.hpp"

namespace brzo {

Prefixes::Prefixes(const Automaton& transducer, Budget& budget)
    : outputs_(transducer.lattice()->outputs()),
      budget_(&budget),
      heads_(transducer.states().size(), end, budget),
      lengths_(heads_.size(), unreached, budget) {
    cells_.push_back({});
    for (const auto [state, degree] : final_vector(transducer)) admit(index(state), degree, end, 0);
    const detail::TransitionArrays moves = transducer.storage()->arrays();
    const auto relax_at = [&](std::uint32_t state, std::uint32_t at) {
        return relax(state, moves[at]);
    };
    if (!sweep_back(transducer, budget, relax_at)) settle(transducer);
}

/// Goes on backwards from all states so far. One whose prefix has shrunk is queued again.
void Prefixes::settle(const Automaton& transducer) {
    const detail::Storage& storage = *transducer.storage();
    const auto target_of = [&](std::size_t at) { return storage.targets[at]; };
    const Groups arrivals = group_by(storage.targets.size(), heads_.size(), target_of, *budget_);
    Buffer<std::uint32_t> queue;
    Buffer<bool> is_queued(heads_.size(), false, *budget_);
    const auto enqueue = [&](std::uint32_t state) {
        if (!std::exchange(is_queued[state], true)) queue.push_back(state);
    };
    for (std::uint32_t state = 0; state < heads_.size(); ++state) {
        if (lengths_[state] != unreached) enqueue(state);
    }
    while (!queue.empty()) {
        const Buffer<std::uint32_t> round = std::exchange(queue, {});
        for (const std::uint32_t target : round) {
            is_queued[target] = false;
            for (const std::uint32_t at : arrivals[target]) {
                const auto source = static_cast<std::uint32_t>(
                    std::ranges::upper_bound(storage.first, at) - storage.first.begin() - 1);
                if (relax(source, storage.arrays()[at])) enqueue(source);
            }
            budget_->tick(16 + 32 * arrivals[target].size());
        }
    }
}

inline bool Prefixes::relax(std::uint32_t source, Transition move) {
    const std::uint32_t target = index(move.target);
    return lengths_[source] != 0 && admit(source, move.degree, heads_[target], lengths_[target]);
}

/// Notes that `state` can write a string of `degree` and go on with outputs whose prefix is the
/// first `most` symbols of the list `rest`. Tells whether that changes its own prefix.
bool Prefixes::admit(std::uint32_t state, Degree degree, std::uint32_t rest, std::uint32_t most) {
    std::uint32_t& length = lengths_[state];
    const std::uint32_t before = length;
    // Along a chain that writes nothing, the lists are one.
    if (degree == Degree::one && (length == unreached || heads_[state] == rest)) {
        heads_[state] = rest;
        length = std::min(length, most);
        return length != before;
    }
    for (const Outputs::Term term : outputs_->terms(degree)) {
        const std::uint32_t offered = outputs_->length(term.string) + most;
        if (length == unreached) {
            start_list(state, term.string, rest, offered);
        } else if (offered == 0) {
            length = 0;
        } else {
            length = count_common(heads_[state], term.string, rest, std::min(length, offered));
        }
    }
    return length != before;
}

void Prefixes::start_list(std::uint32_t state, String written, std::uint32_t rest,
                          std::uint32_t length) {
    for (Outputs::Node node = outputs_->node(written); node.length != 0;
         node = outputs_->node(node.before)) {
        if (cells_.size() == Limits::most_states) budget_->stop(Limit::memory);
        cells_.push_back({node.last, rest});
        rest = static_cast<std::uint32_t>(cells_.size() - 1);
        budget_->tick(8);
    }
    heads_[state] = rest;
    lengths_[state] = length;
}

/// How many of the first `most` symbols the list `own` shares with `written` and the list `rest`.
std::uint32_t Prefixes::count_common(std::uint32_t own, String written, std::uint32_t rest,
                                     std::uint32_t most) {
    scratch_.resize(outputs_->length(written));
    for (Outputs::Node node = outputs_->node(written); node.length != 0;
         node = outputs_->node(node.before)) {
        scratch_[node.length - 1] = node.last;
    }
    budget_->tick(16 + 4 * scratch_.size());
    for (std::uint32_t count = 0; count < most; ++count, own = cells_[own].next) {
        const bool is_in_rest = count >= scratch_.size();
        if (is_in_rest && own == rest) break;
        if (cells_[own].symbol != (is_in_rest ? cells_[rest].symbol : scratch_[count])) {
            return count;
        }
        if (is_in_rest) rest = cells_[rest].next;
        budget_->tick(4);
    }
    return most;
}

/// `written` and the first `given` symbols of the list `rest`, without the first `taken` of all.
Outputs::String Prefixes::moved(std::uint32_t taken, String written, std::uint32_t rest,
                                std::uint32_t given, Budget& budget) const {
    const std::uint32_t length = outputs_->length(written);
    if (taken == length + given) return String::empty;
    String result = taken < length ? outputs_->without_first(taken, written) : String::empty;
    for (std::uint32_t at = length; at < length + given; ++at, rest = cells_[rest].next) {
        if (at >= taken) result = outputs_->append(result, cells_[rest].symbol);
    }
    budget.tick(32 * (std::size_t{length} + given));
    return result;
}

}  // namespace brzo
