#include "experiments/cell.hpp"

#include "core/json.hpp"
#include "core/text.hpp"

namespace brzo {

std::string Cell::family() const {
    return join(traits, ", ");
}

Json to_json(const Setup& setup) {
    if (setup.version.empty()) return Json::object();
    return {{"version", setup.version},     {"processor", setup.machine.processor},
            {"cores", setup.machine.cores}, {"memory_bytes", setup.machine.memory_bytes},
            {"threads", setup.threads},     {"jobs", setup.jobs}};
}

Json to_json(const Cell& cell) {
    Json json{{"automaton", cell.automaton},
              {"method", cell.method},
              {"lattice", cell.lattice},
              {"input_states", cell.input_states}};
    const auto add_text = [&](const char* key, const std::string& text) {
        if (!text.empty()) json[key] = text;
    };
    add_text("family", cell.family());
    if (cell.reversed) json["reversed"] = true;
    if (cell.max_states != 0) {
        json.update({{"max_states", cell.max_states}, {"max_seconds", cell.max_seconds}});
    }
    if (cell.status.empty()) return json;
    json.update(
        {{"status", cell.status}, {"seconds", cell.seconds}, {"peak_bytes", cell.peak_bytes}});
    if (cell.is_ok()) {
        json.update({{"states", cell.states},
                     {"live_states", cell.live_states},
                     {"verified", or_null(cell.verified)},
                     {"minimal", or_null(cell.minimal)},
                     {"minimal_states", or_null(cell.minimal_states)}});
    }
    if (cell.is_wrong()) {
        json["word"] = cell.word;
        json["degrees"] = cell.degrees;
    }
    add_text("limit", cell.limit);
    add_text("witness", cell.witness);
    add_text("scope", cell.scope);
    if (cell.weighted) json["weighted"] = true;
    add_text("guarantee", cell.guarantee);
    if (cell.at_least) json["at_least"] = *cell.at_least;
    add_text("message", cell.message);
    json.update(to_json(cell.setup));
    return json;
}

Json to_keyed_json(const Cell& cell) {
    Json json{{"key", cell.key}};
    json.update(to_json(cell));
    if (!cell.traits.empty()) json["traits"] = cell.traits;
    return json;
}

Cell cell_from(const Json& json) {
    const auto read = [&]<class T>(const char* key, T& member) {
        const auto found = json.find(key);
        if (found == json.end() || found->is_null()) return;
        if constexpr (requires { member.has_value(); }) {
            member = found->get<typename T::value_type>();
        } else {
            found->get_to(member);
        }
    };
    Cell cell;
    json.at("automaton").get_to(cell.automaton);
    json.at("method").get_to(cell.method);
    read("traits", cell.traits);
    // The first release's journals have only the family's name.
    if (std::string family; cell.traits.empty() && json.contains("family")) {
        read("family", family);
        if (!family.empty()) cell.traits = split(replace_all(family, ", ", "\n"), '\n');
    }
    read("lattice", cell.lattice);
    read("input_states", cell.input_states);
    read("reversed", cell.reversed);
    read("max_states", cell.max_states);
    read("max_seconds", cell.max_seconds);
    read("key", cell.key);
    read("status", cell.status);
    read("seconds", cell.seconds);
    read("peak_bytes", cell.peak_bytes);
    read("limit", cell.limit);
    read("witness", cell.witness);
    read("scope", cell.scope);
    read("weighted", cell.weighted);
    read("message", cell.message);
    read("states", cell.states);
    read("live_states", cell.live_states);
    read("guarantee", cell.guarantee);
    read("at_least", cell.at_least);
    read("verified", cell.verified);
    read("minimal", cell.minimal);
    read("minimal_states", cell.minimal_states);
    read("word", cell.word);
    read("degrees", cell.degrees);
    read("version", cell.setup.version);
    read("processor", cell.setup.machine.processor);
    read("cores", cell.setup.machine.cores);
    read("memory_bytes", cell.setup.machine.memory_bytes);
    read("threads", cell.setup.threads);
    read("jobs", cell.setup.jobs);
    return cell;
}

}  // namespace brzo
