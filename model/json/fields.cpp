#include "model/json/fields.h"

#include "model/json/json_text.h"
#include "model/text/letters.h"
#include "model/text/names.h"
#include "model/text/numbers.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::size_t mostWarnings = 100;

std::string describe(const Json& json) {
    if (const auto* list = json.as<Json::List>())
        return "a list of " + std::to_string(list->size());
    if (json.as<Json::Record>())
        return "{...}";
    if (const auto* text = json.as<std::string>())
        return "the text " + inQuotes(*text);
    return formatJson(json).substr(0, 40);
}

std::optional<std::int64_t> wholeIn(const Json& json) {
    if (const auto* whole = json.as<std::int64_t>())
        return *whole;
    const auto* decimal = json.as<Json::Decimal>();
    return decimal ? parseWhole(decimal->text) : std::nullopt;
}

/// Empty unless `json` is a number.
std::string numeralIn(const Json* json) {
    return json && (json->as<std::int64_t>() || json->as<Json::Decimal>()) ? formatJson(*json) : "";
}

} // namespace

void Reading::fail(const Json& where, const std::string& cause) {
    if (!error_)
        error_ = Error{placed(where, cause)};
}

void Reading::warn(const Json& where, const std::string& cause) {
    if (warnings_.size() < mostWarnings)
        warnings_.push_back(placed(where, cause));
    else if (warnings_.size() == mostWarnings)
        warnings_.emplace_back("there are more warnings, which are not shown");
}

void Reading::warnOfUnknown(const Json::Member& member,
                            const std::vector<std::string_view>& known) {
    if (member.key == "$schema") // It is meant for text editors.
        return;
    if (warnings_.size() <= mostWarnings && unknownKeys_.insert(member.key).second)
        warn(member.value, "unknown key " + inQuotes(member.key) + suggestion(member.key, known));
}

std::string Reading::placed(const Json& where, const std::string& cause) const {
    return "line " + std::to_string(where.line) + ": " + (subject_.empty() ? "" : subject_ + ": ") +
           cause;
}

Field::Field(Reading& reading, std::string_view key, const Json* json)
    : reading_(&reading), key_(key), json_(json) {}

std::string Field::text() const {
    if (is<std::string>())
        return *json_->as<std::string>();
    expect("text in quotes");
    return {};
}

bool Field::flag() const {
    if (is<bool>())
        return *json_->as<bool>();
    expect("true or false");
    return false;
}

int Field::whole(int min, int max, std::string_view what) const {
    const auto value = json_ ? wholeIn(*json_) : std::nullopt;
    if (value && *value >= min && *value <= max)
        return static_cast<int>(*value);
    expect("a whole number from " + std::to_string(min) + " to " + std::to_string(max), what);
    return min;
}

double Field::number(double min, double max) const {
    if (const auto value = parseDouble(numeralIn(json_)); value && *value >= min && *value <= max)
        return *value;
    expect("a number from " + jsonNumber(min) + " to " + jsonNumber(max));
    return min;
}

float Field::decimal(std::string_view what) const {
    if (const auto value = parseFloat(numeralIn(json_)))
        return *value;
    expect("a 32-bit number", what);
    return 0;
}

Millis Field::millis(std::string_view what) const {
    const auto value = json_ ? wholeIn(*json_) : std::nullopt;
    if (value && *value >= 0 && *value <= latestDate.count())
        return Millis{*value};
    expect("whole milliseconds, from 0 to the limit of 2,000,000,000 (23 days)", what);
    return {};
}

std::size_t Field::oneOf(std::span<const std::string_view> words) const {
    const std::string word = lowercase(trimmed(text()));
    if (const auto found = std::ranges::find(words, word); found != words.end())
        return static_cast<std::size_t>(found - words.begin());
    if (*this)
        fail(inQuotes(key_) + " must be one of " + joined(words, inQuotes, ", ") + ", not " +
             describe(*json_) + suggestion(word, {words.begin(), words.end()}));
    return 0;
}

std::vector<Field> Field::items() const {
    std::vector<Field> fields;
    if (!is<Json::List>()) {
        expect("a list in [ ]");
        return fields;
    }
    fields.reserve(json_->as<Json::List>()->size());
    for (const Json& item : *json_->as<Json::List>())
        if (fields.emplace_back(*reading_, key_, &item).is<std::nullptr_t>())
            fields.back().fail(inQuotes(key_) + " must not hold null");
    return fields;
}

std::vector<Field> Field::oneOrMore() const {
    return *this && !is<Json::List>() ? std::vector{*this} : items();
}

std::vector<Field> Field::tuple(std::size_t count, std::string_view form) const {
    if (is<Json::List>() && json_->as<Json::List>()->size() == count)
        return items();
    if (*this)
        fail("in " + inQuotes(key_) + ", expected " + std::string{form} + ", not " +
             describe(*json_));
    return {count, Field{*reading_, key_, nullptr}};
}

std::vector<Field> Field::members() const {
    std::vector<Field> fields;
    if (!is<Json::Record>()) {
        expect("names and values in { }");
        return fields;
    }
    for (const Json::Member& member : *json_->as<Json::Record>())
        if (fields.emplace_back(*reading_, member.key, &member.value).is<std::nullptr_t>())
            fields.back().fail(inQuotes(key_) + " must not hold null");
    return fields;
}

void Field::expect(std::string_view wanted, std::string_view what) const {
    if (*this)
        fail((what.empty() ? inQuotes(key_) : std::string{what}) + " must be " +
             std::string{wanted} + ", not " + describe(*json_));
}

void Field::fail(const std::string& cause) const {
    if (json_)
        reading_->fail(*json_, cause);
}

void Field::failToParse(const Error& error) const {
    fail(inQuotes(key_) + ": " + inQuotes(text()) + ": " + error.message);
}

Fields::Fields(const Field& record) : record_(record) {
    constexpr std::size_t usualKeys = 32;
    known_.reserve(usualKeys);
    if (record.is<Json::Record>())
        members_ = *record.json().as<Json::Record>();
    else if (record)
        record.fail("in " + inQuotes(record.key()) + ", expected keys and values in { }, not " +
                    describe(record.json()));
}

Field Fields::operator[](std::string_view key) {
    known_.push_back(key);
    const auto found = std::ranges::find(members_, key, &Json::Member::key);
    return {record_.reading(), key, found == members_.end() ? nullptr : &found->value};
}

Field Fields::required(std::string_view key) {
    const Field field = (*this)[key];
    if (field)
        return field;
    std::string cause =
        inQuotes(key) + (field.is<std::nullptr_t>() ? " must not be null" : " is missing");
    for (const Json::Member& member : members_)
        if (!suggestion(member.key, {key}).empty() && std::ranges::count(known_, member.key) == 0)
            cause = inQuotes(key) + " is missing (is " + inQuotes(member.key) + " a slip for it?)";
    record_.fail(cause);
    return field;
}

Extras Fields::extras() const {
    Extras extras;
    for (const Json::Member& member : members_)
        if (std::ranges::find(known_, member.key) == known_.end()) {
            record_.reading().warnOfUnknown(member, known_);
            extras.emplace_back(member.key, formatJson(member.value));
        }
    return extras;
}

} // namespace fermata
