#include "pipeline/variables.hpp"

#include "core/text.hpp"
#include "core/unknown_name.hpp"

#include <fmt/core.h>

#include <set>

namespace brzo {
namespace {

class Variables {
public:
    Variables(Document& document, const GivenValues& settings)
        : document_(&document), settings_(&settings) {}

    /// A variable's own text may use those before it.
    void define(Node vars) {
        for (const auto& [key, value] : vars.entries()) {
            const std::string name(key.text());
            expand_within(value, false);
            const auto setting = settings_->find(name);
            if (setting == settings_->end() || !value.is_list()) {
                values_.emplace(name, value);
                continue;
            }
            std::string_view list = strip(setting->second);
            if (list.starts_with('[') && list.ends_with(']')) {
                list = list.substr(1, list.size() - 2);
            }
            std::vector<std::string> items = split(list, ',');
            for (std::string& item : items) item = std::string(strip(item));
            values_.emplace(name, document_->add_list(value, items));
        }
    }

    void expand_within(Node node, bool allows_nodes) {
        document_->for_each_scalar(node, [&](Node scalar) {
            if (scalar.text().find("${") != std::string_view::npos &&
                done_.insert(scalar.id()).second) {
                expand(scalar, allows_nodes);
            }
        });
    }

    void check_settings_were_wanted() const {
        for (const auto& setting : *settings_) {
            if (values_.contains(setting.first) || used_.contains(setting.first)) continue;
            throw UnknownName(
                mention("set") + ": " + unknown_name("variable", setting.first, keys_of(values_)),
                {document_->source().name()}, setting.first);
        }
    }

private:
    void expand(Node scalar, bool allows_nodes) {
        const std::string text(scalar.text());
        std::string result;
        std::size_t at = 0;
        for (std::size_t start = 0; (start = text.find("${", at)) != std::string::npos;) {
            result.append(text, at, start - at);
            if (start > at && text[start - 1] == '$') {
                result += '{';
                at = start + 2;
                continue;
            }
            at = text.find('}', start) + 1;
            if (at == 0) {
                scalar.fail("this '${' is never closed; write '$${' for the characters themselves");
            }
            const std::string name = text.substr(start + 2, at - start - 3);
            used_.insert(name);
            const auto value = values_.find(name);
            const bool is_set = settings_->contains(name);
            if (value == values_.end() && !is_set) {
                scalar.fail(unknown_name("variable", name, keys_of(values_)));
            }
            if (value != values_.end() &&
                (value->second.is_list() || (value->second.is_map() && !is_set))) {
                if (!allows_nodes || at - start != text.size()) {
                    scalar.fail(fmt::format(
                        "{} is a list or map, so it cannot be part of other text", quote(name)));
                }
                document_->replace(scalar, value->second);
                return;
            }
            if (!is_set && value->second.is_empty()) {
                scalar.fail(name + " has no value; give one with " +
                            mention("set", name + "=VALUE"));
            }
            result += is_set ? settings_->at(name) : value->second.text();
            if (result.size() > Document::most_alias_growth) {
                scalar.fail("variables expand beyond the limit");
            }
        }
        document_->replace(scalar, result.append(text, at));
    }

    Document* document_;
    const GivenValues* settings_;
    std::map<std::string, Node> values_;
    std::set<std::string> used_;
    /// Each scalar is expanded once, so that a value may hold `${`.
    std::set<std::uint32_t> done_;
};

}  // namespace

void substitute_variables(Document& document, std::optional<Node> vars,
                          const GivenValues& settings) {
    Variables variables(document, settings);
    if (vars) variables.define(*vars);
    variables.expand_within(document.root(), true);
    variables.check_settings_were_wanted();
}

}  // namespace brzo
