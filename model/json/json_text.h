#pragma once

#include "model/base/extras.h"
#include "model/json/json.h"
#include "model/text/names.h"

/// Writes JSON on one line, spaced as people write it: `{"id": "a", "range": [1, null]}`.
namespace fermata {

std::string jsonString(std::string_view text);
std::string jsonWholes(std::initializer_list<std::int64_t> numbers);
/// The shortest text that reads back as exactly `number`: `96`, `0.1`.
std::string jsonNumber(float number);
std::string jsonNumber(double number);
std::string formatJson(const Json& json);

template <class Items, class Write>
std::string jsonList(const Items& items, Write write) {
    return "[" + joined(items, write, ", ") + "]";
}

/// Builds the text of a record, key by key.
class RecordText {
public:
    explicit RecordText(std::string_view separator = ", ") : separator_(separator) {}

    /// `json` is the text of a value.
    RecordText& add(std::string_view key, std::string_view json);
    /// Adds a string, unless it is empty.
    RecordText& addText(std::string_view key, std::string_view text);
    RecordText& add(const Extras& extras);

    /// Without the braces.
    const std::string& members() const { return members_; }
    std::string text() const { return "{" + members_ + "}"; }

private:
    std::string_view separator_;
    std::string members_;
};

} // namespace fermata
