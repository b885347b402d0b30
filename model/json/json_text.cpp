#include "model/json/json_text.h"

#include "model/base/overloaded.h"
#include "model/text/letters.h"
#include "model/text/numbers.h"

#include <algorithm>

namespace fermata {
namespace {

std::string withoutIdleZero(const std::string& decimal) {
    return decimal.ends_with(".0") ? decimal.substr(0, decimal.size() - 2) : decimal;
}

} // namespace

std::string jsonString(std::string_view text) {
    constexpr std::string_view escaped = "\"\\\n\r\t";
    constexpr std::string_view letters = "\"\\nrt";
    std::string json = "\"";
    while (!text.empty()) {
        const auto first = static_cast<unsigned char>(text.front());
        const std::size_t length = characterLength(text);
        if (const auto known = escaped.find(text.front()); known != std::string_view::npos)
            json.append({'\\', letters[known]});
        else if (first < ' ' || length == 0) // A stray byte is kept, as a Latin-1 character.
            json.append("\\u00").append(hexByte(first));
        else
            json.append(text.substr(0, length));
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return json += '"';
}

std::string jsonWholes(std::initializer_list<std::int64_t> numbers) {
    return jsonList(numbers, [](std::int64_t number) { return std::to_string(number); });
}

std::string jsonNumber(float number) {
    return withoutIdleZero(formatDecimal(number));
}

std::string jsonNumber(double number) {
    return withoutIdleZero(formatDecimal(number));
}

std::string formatJson(const Json& json) {
    const auto formatRecord = [](const Json::Record& record) {
        RecordText text;
        for (const Json::Member& member : record)
            text.add(member.key, formatJson(member.value));
        return text.text();
    };
    return std::visit(Overloaded{[](std::nullptr_t) { return std::string{"null"}; },
                                 [](bool flag) { return std::string{flag ? "true" : "false"}; },
                                 [](std::int64_t whole) { return std::to_string(whole); },
                                 [](const Json::Decimal& decimal) { return decimal.text; },
                                 [](const std::string& text) { return jsonString(text); },
                                 [](const Json::List& list) { return jsonList(list, formatJson); },
                                 formatRecord},
                      json.value);
}

RecordText& RecordText::add(std::string_view key, std::string_view json) {
    if (!members_.empty())
        members_ += separator_;
    members_.append(jsonString(key)).append(": ").append(json);
    return *this;
}

RecordText& RecordText::addText(std::string_view key, std::string_view text) {
    return text.empty() ? *this : add(key, jsonString(text));
}

RecordText& RecordText::add(const Extras& extras) {
    for (const auto& [key, json] : extras)
        add(key, json);
    return *this;
}

} // namespace fermata
