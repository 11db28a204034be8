#include "engine/explore/vector_search.hpp"

#include "automaton/storage.hpp"
#include "core/standing.hpp"

namespace brzo {
namespace {

using Rivals = SharedIdTable::Rivals;

// A lane's part of a batch should fit in its core's cache, yet outweigh meeting the other threads.
constexpr std::size_t limbs_a_lane = 1 << 15;
constexpr std::size_t successors_a_lane = 1 << 12;

[[gnu::always_inline]] inline bool are_one(Limbs one, Limbs other, const Kernel& kernel) {
    return same(one, other) || kernel.alike(one, other);
}

}  // namespace

VectorSearch::VectorSearch(std::unique_ptr<Kernel> kernel, unsigned threads, Budget& budget)
    : kernel_(std::move(kernel)),
      budget_(&budget),
      vectors_(kernel_->width()),
      slice_(kernel_->grain()),
      team_(threads) {}

void VectorSearch::add(const Vector& vector) {
    if (vector.empty()) return;
    const std::vector<Limb> limbs = kernel_->encode(vector);
    ids_.reserve(size() + 1, team_, *budget_);
    const auto is_same = [&](std::uint32_t id) { return are_one(vectors_[id], limbs, *kernel_); };
    if (ids_.offer(kernel_->tag(limbs), size(), is_same, Rivals::none).id != size()) return;
    vectors_.push_back(limbs);
    budget_->count_states(size());
}

void VectorSearch::advance() {
    const auto in_each_lane = [this](auto phase) {
        team_.run(static_cast<unsigned>(busy_.size()),
                  [this, phase](unsigned member) { (this->*phase)(*busy_[member]); });
    };
    assign_slices();
    in_each_lane(&VectorSearch::expand);
    make_room_for_claims();
    in_each_lane(&VectorSearch::claim);
    in_each_lane(&VectorSearch::settle_claims);
    make_room_for_results();
    if (busy_.size() > 1) touch_new_pages();
    in_each_lane(&VectorSearch::commit);
    adapt_slice();
    report_odds(table_.size() / (size() - table_.size() + 1.0));
}

std::uint64_t VectorSearch::kernel_steps() const {
    std::uint64_t steps = 0;
    for (const auto& lane : lanes_) steps += lane->kernel_steps;
    return steps;
}

Table VectorSearch::finish() && {
    vectors_ = VectorStore(0);
    ids_ = {};
    lanes_.clear();
    return std::move(table_);
}

void VectorSearch::assign_slices() {
    const std::uint32_t waiting = size() - table_.size();
    // Starting a thread pays only once the search has shown that it is not a small one.
    const std::uint32_t least = std::max(slice_ / 32, kernel_->grain() / 2 + 1);
    const unsigned most_lanes = work_ + kernel_steps() < (1U << 19U) ? 1 : team_.available();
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

void VectorSearch::expand(Lane& lane) {
    lane.budget.count_states(known_);
    lane.expansion.clear();
    const std::uint64_t before = lane.budget.steps();
    lane.kernel->expand(vectors_, lane.first_state, lane.last_state, lane.expansion);
    lane.kernel_steps += lane.budget.steps() - before;
    // A `Successor` could not say where it starts.
    if (lane.expansion.limbs.size() > ~std::uint32_t{0}) lane.budget.stop(Limit::memory);
    recognize(lane);
}

void VectorSearch::recognize(Lane& lane) const {
    // A look-up misses the cache at the slot and then at the vector, so it is done in stages that
    // each fetch for the next.
    constexpr std::uint32_t group = 16;
    const auto count = static_cast<std::uint32_t>(lane.expansion.successors.size());
    lane.targets.resize(count);
    lane.candidates.resize(count);
    const Successor* const successors = lane.expansion.successors.data();
    const Limb* const limbs = lane.expansion.limbs.data();
    std::uint32_t* const targets = lane.targets.data();
    Candidate* candidate = lane.candidates.data();
    const auto stage = [count](std::uint32_t first, auto work) {
        for (std::uint32_t at = first; at < std::min(first + group, count); ++at) work(at);
    };
    const auto fetch_slot = [&](std::uint32_t at) { ids_.prefetch(successors[at].tag); };
    // Without a slot the guess is vector 0, which is in the cache and needs no branch.
    const auto guess = [&](std::uint32_t at) {
        targets[at] = ids_.guess(successors[at].tag);
        vectors_.prefetch_start(targets[at]);
    };
    const auto fetch_vector = [&](std::uint32_t at) { vectors_.prefetch(targets[at]); };
    const auto confirm = [&](std::uint32_t at) {
        const Limbs own(limbs + successors[at].start, successors[at].length);
        candidate->successor = at;
        candidate += same(vectors_[targets[at]], own) ? 0 : 1;
    };
    for (std::uint32_t first = 0; first < count + 4 * group; first += group) {
        stage(first, fetch_slot);
        if (first >= 2 * group) stage(first - 2 * group, guess);
        if (first >= 3 * group) stage(first - 3 * group, fetch_vector);
        if (first >= 4 * group) stage(first - 4 * group, confirm);
    }
    lane.candidates.resize(static_cast<std::size_t>(candidate - lane.candidates.data()));
    lane.budget.tick(8 * std::size_t{count});
}

void VectorSearch::make_room_for_claims() {
    std::size_t next = known_;
    for (const auto& lane : busy_) {
        lane->first_provisional = static_cast<std::uint32_t>(next);
        next += lane->candidates.size();
    }
    ids_.reserve(next, team_, *budget_);
}

inline VectorSearch::Position VectorSearch::position_of(std::uint32_t provisional) const {
    std::size_t at = busy_.size() - 1;
    while (provisional < busy_[at]->first_provisional) --at;
    const Lane& lane = *busy_[at];
    return {lane, lane.candidates[provisional - lane.first_provisional]};
}

inline Limbs VectorSearch::vector_of(std::uint32_t id) const {
    if (id < known_) return vectors_[id];
    const auto [lane, candidate] = position_of(id);
    return lane.expansion.vector(lane.expansion.successors[candidate.successor]);
}

/// Gives a candidate the least id that its vector has so far.
inline void VectorSearch::enter(Lane& lane, std::uint32_t at) {
    Candidate& candidate = lane.candidates[at];
    const Successor& successor = lane.expansion.successors[candidate.successor];
    const auto is_same = [&](std::uint32_t id) {
        return are_one(vector_of(id), lane.expansion.vector(successor), *lane.kernel);
    };
    const auto [id, place] = ids_.offer(successor.tag, lane.first_provisional + at, is_same,
                                        busy_.size() == 1 ? Rivals::none : Rivals::least_wins);
    candidate.id = id;
    candidate.slot = place;
}

void VectorSearch::claim(Lane& lane) {
    constexpr std::uint32_t ahead = 16;
    const auto count = static_cast<std::uint32_t>(lane.candidates.size());
    for (std::uint32_t at = 0; at < count + ahead; ++at) {
        if (at < count) {
            ids_.prefetch_to_write(lane.expansion.successors[lane.candidates[at].successor].tag);
        }
        if (at >= ahead) enter(lane, at - ahead);
    }
}

/// Ranks the claims that no earlier lane has taken over, and points the others to those that did.
void VectorSearch::settle_claims(Lane& lane) {
    const bool can_lose = &lane != busy_.front().get();
    std::uint32_t own = lane.first_provisional;
    std::uint32_t kept = 0;
    std::size_t limbs = 0;
    for (Candidate& candidate : lane.candidates) {
        if (can_lose && candidate.id == own) {
            candidate.id = ids_.id_at(candidate.slot);
        }
        candidate.rank = kept;
        if (candidate.id != own++) continue;
        ++kept;
        limbs += lane.expansion.successors[candidate.successor].length;
    }
    lane.new_vectors = kept;
    lane.new_limbs = limbs;
}

void VectorSearch::make_room_for_results() {
    std::size_t states = known_;
    std::size_t limbs = vectors_.limb_count();
    std::size_t transitions = table_.targets.size();
    for (const auto& lane : busy_) {
        lane->first_new = static_cast<std::uint32_t>(states);
        lane->first_limb = limbs;
        lane->first_transition = transitions;
        states += lane->new_vectors;
        limbs += lane->new_limbs;
        transitions += lane->targets.size();
    }
    budget_->count_states(states);
    check_transition_count(transitions);
    budget_->reserve((limbs - vectors_.limb_count()) * sizeof(Limb));
    vectors_.extend(static_cast<std::uint32_t>(states - known_), limbs - vectors_.limb_count());
    table_.letters.resize(transitions);
    table_.targets.resize(transitions);
    const auto has_factors = [](const auto& lane) { return !lane->expansion.factors.empty(); };
    if (std::ranges::any_of(busy_, has_factors)) table_.degrees.resize(transitions);
    table_.finals.resize(busy_.back()->last_state);
    table_.first.resize(busy_.back()->last_state + 1);
}

/// Clearing a huge page takes as long as a batch. Left to `commit`, every lane would wait for every
/// page in turn. Here they share them out, and clear some early rather than wait.
void VectorSearch::touch_new_pages() {
    const auto members = static_cast<unsigned>(busy_.size());
    std::vector<void*> pages;
    for (const std::size_t ahead : {0U, 1U}) {
        const auto list = [&](auto& array) {
            if (ahead == 0 || pages.size() % members != 0) array.list_new_pages(ahead, pages);
        };
        list(vectors_);
        list(table_.targets);
        list(table_.letters);
        list(table_.degrees);
        list(table_.first);
        list(table_.finals);
    }
    if (pages.empty()) return;
    team_.run(members, [&](unsigned member) {
        for (std::size_t at = member; at < pages.size(); at += members) {
            populate(pages[at], huge_page);
        }
    });
}

void VectorSearch::commit(Lane& lane) {
    const Expansion& expansion = lane.expansion;
    std::uint32_t own = lane.first_provisional;
    std::size_t limb = lane.first_limb;
    for (const Candidate& candidate : lane.candidates) {
        std::uint32_t& target = lane.targets[candidate.successor];
        if (candidate.id == own++) {
            const Successor& successor = expansion.successors[candidate.successor];
            target = lane.first_new + candidate.rank;
            ids_.renumber(candidate.slot, successor.tag, target);
            vectors_.put(target, limb, expansion.vector(successor));
            limb += successor.length;
        } else if (candidate.id >= known_) {
            // The claim that it met may have been taken over since.
            const Position owner = position_of(position_of(candidate.id).candidate.id);
            target = owner.lane.first_new + owner.candidate.rank;
        } else {
            target = candidate.id;
        }
    }

    std::copy(lane.targets.begin(), lane.targets.end(),
              table_.targets.data() + lane.first_transition);
    std::transform(expansion.successors.begin(), expansion.successors.end(),
                   table_.letters.data() + lane.first_transition, std::mem_fn(&Successor::letter));
    if (!expansion.factors.empty()) {
        std::ranges::copy(expansion.factors, &table_.degrees[lane.first_transition]);
    }
    const auto first_transition = static_cast<std::uint32_t>(lane.first_transition);
    std::transform(expansion.ends.begin(), expansion.ends.end(),
                   &table_.first[lane.first_state + 1],
                   [=](std::uint32_t end) { return first_transition + end; });
    std::copy(expansion.finals.begin(), expansion.finals.end(), &table_.finals[lane.first_state]);
}

void VectorSearch::adapt_slice() {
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
