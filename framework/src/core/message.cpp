#include <brzo/message.hpp>

namespace brzo {

std::string Message::text() const {
    return text([](const Mention& setting) {
        const bool stands_alone = setting.value.empty() || setting.value == "true";
        return stands_alone ? setting.option : setting.option + " " + setting.value;
    });
}

std::string Message::text(const std::function<std::string(const Mention&)>& spell) const {
    std::string whole;
    for (const auto& part : parts_) {
        const Mention* const setting = std::get_if<Mention>(&part);
        whole += setting != nullptr ? spell(*setting) : std::get<std::string>(part);
    }
    return whole;
}

Message& Message::operator+=(const Message& more) {
    parts_.insert(parts_.end(), more.parts_.begin(), more.parts_.end());
    return *this;
}

Message mention(const std::string& name, std::string value, std::string option) {
    if (option.empty()) option = "--" + name;
    return Message(Mention{name, std::move(value), std::move(option)});
}

}  // namespace brzo
