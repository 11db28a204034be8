#include "engine/exploration.hpp"

#include "automaton/storage.hpp"

#include <cstring>

namespace brzo {
namespace {

// A lane's part of a batch should fit in its core's cache, yet outweigh meeting the other threads.
constexpr std::size_t limbs_a_lane = 1 << 15;
constexpr std::size_t successors_a_lane = 1 << 12;

[[gnu::always_inline]] inline bool same(Limbs a, Limbs b) {
    if (a.size() != b.size()) return false;
    if (a.size() > 4) return std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
    Limb difference = 0;
    for (std::size_t at = 0; at < a.size(); ++at) difference |= a[at] ^ b[at];
    return difference == 0;
}

}  // namespace

Exploration::Exploration(std::unique_ptr<Kernel> kernel, unsigned threads, Budget& budget)
    : kernel_(std::move(kernel)),
      budget_(&budget),
      vectors_(kernel_->width()),
      slice_(kernel_->grain()),
      team_(threads) {}

void Exploration::add(const Vector& vector) {
    if (vector.empty()) return;
    const std::vector<Limb> limbs = kernel_->encode(vector);
    const std::uint32_t tag = tag_of(limbs);
    slots_.reserve(size() + 1, team_, *budget_);
    std::size_t at = slots_.home(tag);
    for (SlotTable::Slot slot = 0; (slot = slots_.load(at)) != 0; at = slots_.after(at)) {
        if (SlotTable::tag_in(slot) == tag && same(vectors_[SlotTable::id_in(slot)], limbs)) return;
    }
    slots_.store(at, SlotTable::make_slot(tag, size()));
    vectors_.push_back(limbs);
    budget_->count_states(size());
}

void Exploration::advance() {
    const auto in_each_lane = [this](auto phase) {
        team_.run(static_cast<unsigned>(busy_.size()),
                  [this, phase](unsigned member) { (this->*phase)(*busy_[member]); });
    };
    assign_slices();
    in_each_lane(&Exploration::expand);
    make_room_for_claims();
    in_each_lane(&Exploration::look_up);
    in_each_lane(&Exploration::settle_claims);
    make_room_for_results();
    if (busy_.size() > 1) touch_new_pages();
    in_each_lane(&Exploration::commit);
    adapt_slice();
}

Table Exploration::finish() && {
    vectors_ = VectorStore(0);
    slots_ = {};
    lanes_.clear();
    return std::move(table_);
}

void Exploration::assign_slices() {
    const std::uint32_t waiting = size() - table_.size();
    // Starting a thread pays only once the search has shown that it is not a small one.
    const std::uint32_t least = std::max(slice_ / 4, kernel_->grain() / 2 + 1);
    const unsigned most_lanes = work_ < (1U << 19U) ? 1 : team_.size();
    const std::uint32_t count = std::clamp(waiting / least, 1U, most_lanes);
    while (lanes_.size() < count) {
        Lane& lane = *lanes_.emplace_back(std::make_unique<Lane>(*budget_));
        lane.kernel = kernel_->clone(lane.budget);
    }
    busy_ = std::span(lanes_).first(count);
    const std::size_t batch = std::min<std::size_t>(waiting, std::size_t{slice_} * count);
    for (std::size_t i = 0; i < count; ++i) {
        busy_[i]->first_state = table_.size() + static_cast<std::uint32_t>(batch * i / count);
        busy_[i]->last_state = table_.size() + static_cast<std::uint32_t>(batch * (i + 1) / count);
    }
    known_ = size();
}

void Exploration::expand(Lane& lane) {
    lane.budget.count_states(known_);
    lane.expansion.clear();
    lane.kernel->expand(vectors_, lane.first_state, lane.last_state, lane.expansion);
    // A `Successor` could not say where it starts.
    if (lane.expansion.limbs.size() > ~std::uint32_t{0}) lane.budget.stop(Limit::memory);
    lane.targets.resize(lane.expansion.successors.size());
    lane.ranks.resize(lane.expansion.successors.size());
}

void Exploration::make_room_for_claims() {
    std::size_t next = known_;
    for (const auto& lane : busy_) {
        lane->first_provisional = static_cast<std::uint32_t>(next);
        next += lane->targets.size();
    }
    slots_.reserve(next, team_, *budget_);
}

inline Exploration::Position Exploration::position_of(std::uint32_t provisional) const {
    std::size_t lane = busy_.size() - 1;
    while (provisional < busy_[lane]->first_provisional) --lane;
    return {busy_[lane].get(), provisional - busy_[lane]->first_provisional};
}

inline Limbs Exploration::vector_of(std::uint32_t id) const {
    if (id < known_) return vectors_[id];
    const auto [lane, at] = position_of(id);
    return lane->expansion.vector(lane->expansion.successors[at]);
}

/// The id of a successor: a known one, or else the least provisional one so far.
inline std::uint32_t Exploration::enter(Lane& lane, std::uint32_t at) {
    const Successor& successor = lane.expansion.successors[at];
    const std::uint32_t own = lane.first_provisional + at;
    for (std::size_t place = slots_.home(successor.tag);;) {
        const SlotTable::Slot slot = slots_.load(place);
        if (slot != 0) {
            const std::uint32_t id = SlotTable::id_in(slot);
            if (SlotTable::tag_in(slot) != successor.tag ||
                !same(vector_of(id), lane.expansion.vector(successor))) {
                place = slots_.after(place);
                continue;
            }
            if (id < own) return id;
        }
        const SlotTable::Slot claimed = SlotTable::make_slot(successor.tag, own);
        if (busy_.size() == 1) {
            slots_.store(place, claimed);
        } else if (!slots_.replace(place, slot, claimed)) {
            continue;
        }
        lane.claims.push_back({at, static_cast<std::uint32_t>(place)});
        return own;
    }
}

void Exploration::look_up(Lane& lane) {
    // A look-up misses the cache at the slot and then at the vector, so it is done in stages that
    // each fetch for the next. Most end at the first slot, with a known vector.
    constexpr std::uint32_t group = 32;
    constexpr std::uint32_t unknown = ~0U;
    const Successor* const successors = lane.expansion.successors.data();
    const Limb* const limbs = lane.expansion.limbs.data();
    std::uint32_t* const targets = lane.targets.data();
    const auto count = static_cast<std::uint32_t>(lane.targets.size());
    const std::uint32_t known = known_;
    const auto stage = [count](std::uint32_t first, auto work) {
        for (std::uint32_t at = first; at < std::min(first + group, count); ++at) work(at);
    };
    const auto fetch_slot = [&](std::uint32_t at) { slots_.prefetch(successors[at].tag); };
    const auto guess = [&](std::uint32_t at) {
        const SlotTable::Slot slot = slots_.first_with(successors[at].tag);
        const bool is_known = slot != 0 && SlotTable::id_in(slot) < known;
        targets[at] = is_known ? SlotTable::id_in(slot) : unknown;
        if (is_known) vectors_.prefetch_start(targets[at]);
    };
    const auto fetch_vector = [&](std::uint32_t at) {
        if (targets[at] != unknown) __builtin_prefetch(vectors_[targets[at]].data());
    };
    const auto confirm = [&](std::uint32_t at) {
        const Limbs own(limbs + successors[at].start, successors[at].length);
        if (targets[at] == unknown || !same(vectors_[targets[at]], own))
            targets[at] = enter(lane, at);
    };
    lane.claims.clear();
    stage(0, fetch_slot);
    stage(group, fetch_slot);
    stage(0, guess);
    for (std::uint32_t first = 0; first < count; first += group) {
        stage(first, fetch_vector);
        stage(first + 2 * group, fetch_slot);
        stage(first + group, guess);
        stage(first, confirm);
    }
    lane.budget.tick(8 * std::size_t{count});
}

/// Keeps the claims that no earlier lane has taken over, and points the others to those that did.
void Exploration::settle_claims(Lane& lane) {
    std::uint32_t kept = 0;
    std::size_t limbs = 0;
    for (const Claim claim : lane.claims) {
        const std::uint32_t owner = SlotTable::id_in(slots_.load(claim.slot));
        lane.targets[claim.successor] = owner;
        if (owner != lane.first_provisional + claim.successor) continue;
        lane.ranks[claim.successor] = kept;
        lane.claims[kept++] = claim;
        limbs += lane.expansion.successors[claim.successor].length;
    }
    lane.claims.resize(kept);
    lane.new_limbs = limbs;
}

void Exploration::make_room_for_results() {
    std::size_t states = known_;
    std::size_t limbs = vectors_.limb_count();
    std::size_t transitions = table_.targets.size();
    for (const auto& lane : busy_) {
        lane->first_new = static_cast<std::uint32_t>(states);
        lane->first_limb = limbs;
        lane->first_transition = transitions;
        states += lane->claims.size();
        limbs += lane->new_limbs;
        transitions += lane->targets.size();
    }
    budget_->count_states(states);
    check_transition_count(transitions);
    budget_->reserve((limbs - vectors_.limb_count()) * sizeof(Limb));
    vectors_.extend(static_cast<std::uint32_t>(states - known_), limbs - vectors_.limb_count());
    table_.letters.resize(transitions);
    table_.targets.resize(transitions);
    table_.finals.resize(busy_.back()->last_state);
    table_.first.resize(busy_.back()->last_state + 1);
}

/// Clearing a huge page takes as long as a batch. Left to `commit`, every lane would wait for every
/// page in turn; here each array's next page is one lane's business.
void Exploration::touch_new_pages() {
    const auto members = static_cast<unsigned>(busy_.size());
    const bool has_transitions = table_.targets.size() > busy_.front()->first_transition;
    team_.run(members, [&](unsigned member) {
        if (member == 0 && has_transitions) table_.targets.back() = 0;
        if (member == 1 && has_transitions) table_.letters.back() = Letter{0};
        if (member == 2 % members) table_.first.back() = 0;
        if (member == 3 % members) table_.finals.back() = Degree::zero;
    });
}

void Exploration::commit(const Lane& lane) {
    const Expansion& expansion = lane.expansion;
    std::uint32_t id = lane.first_new;
    std::size_t limb = lane.first_limb;
    for (const Claim claim : lane.claims) {
        const Successor& successor = expansion.successors[claim.successor];
        slots_.store(claim.slot, SlotTable::make_slot(successor.tag, id));
        vectors_.put(id++, limb, expansion.vector(successor));
        limb += successor.length;
    }

    Letter* const letters = table_.letters.data() + lane.first_transition;
    std::uint32_t* const targets = table_.targets.data() + lane.first_transition;
    for (std::size_t at = 0, count = lane.targets.size(); at < count; ++at) {
        std::uint32_t target = lane.targets[at];
        if (target >= known_) {
            const Position claimant = position_of(target);
            const Position owner = position_of(claimant.lane->targets[claimant.at]);
            target = owner.lane->first_new + owner.lane->ranks[owner.at];
        }
        letters[at] = expansion.successors[at].letter;
        targets[at] = target;
    }

    const auto first_transition = static_cast<std::uint32_t>(lane.first_transition);
    std::transform(expansion.ends.begin(), expansion.ends.end(),
                   &table_.first[lane.first_state + 1],
                   [=](std::uint32_t end) { return first_transition + end; });
    std::copy(expansion.finals.begin(), expansion.finals.end(), &table_.finals[lane.first_state]);
}

void Exploration::adapt_slice() {
    std::size_t limbs = 0;
    std::size_t successors = 0;
    for (const auto& lane : busy_) {
        limbs += lane->expansion.limbs.size();
        successors += lane->expansion.successors.size();
    }
    const std::size_t states = busy_.back()->last_state - busy_.front()->first_state;
    work_ += 200 + 20 * states + 40 * successors + 4 * limbs;
    const std::size_t fitting =
        std::min({states * limbs_a_lane / (limbs + 1),
                  states * successors_a_lane / (successors + states), 2 * std::size_t{slice_}});
    const std::size_t grain = kernel_->grain();
    slice_ = static_cast<std::uint32_t>(std::max(fitting / grain, std::size_t{1}) * grain);
}

}  // namespace brzo
