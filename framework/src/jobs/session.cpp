#include "jobs/session.hpp"

#include "core/json.hpp"

namespace brzo {

Transcript::Transcript(Streams streams, Style style)
    : streams_(std::move(streams)), style_(style), root_(std::make_unique<Json>(Json::object())) {}

Transcript::~Transcript() = default;

void Transcript::result(std::string_view text) {
    end_step();
    if (!style_.json) streams_.output(text);
}

void Transcript::end_step() {
    if (!style_.json && !style_.quiet && !pending_.empty()) streams_.output(pending_);
    pending_.clear();
}

void Transcript::reserve_output(const Place& place) {
    if (style_.json) {
        throw InputError(
            "standard output cannot hold both the automaton and --json; save the automaton to a "
            "file",
            place);
    }
    streams_.output = streams_.errors;
}

Json& Transcript::record() {
    return root_->contains("steps") ? root_->at("steps").back() : *root_;
}

void Transcript::begin_step(const std::string& name) {
    (*root_)["steps"].push_back({{"step", name}});
}

}  // namespace brzo
