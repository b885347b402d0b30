#pragma once

#include "model/base/result.h"
#include "model/base/time.h"
#include "ui/base/text.h"

#include <optional>

namespace fermata::ui {

// Between the text of a field and the values of a score.

bool isBlank(const std::string& text);

/// A whole number from `least` to `most`. An error calls it `what`.
Result<int> parseWhole(const std::string& text, const std::string& what, int least, int most);

/// Takes a point or a comma, whatever the locale.
Result<double> parseNumber(const std::string& text);

/// A time as `parseClock` reads it, or nothing if `text` is blank.
Result<std::optional<Millis>> parseOptionalClock(const std::string& text);
std::string formatOptionalClock(std::optional<Millis> time);

/// Reads each line that is not blank. With several lines, an error says which one.
template <class Item, class Parse>
Result<std::vector<Item>> parseLines(const std::string& text, Parse parse) {
    const std::vector<std::string> lines = splitLines(text);
    std::vector<Item> items;
    for (const std::string& line : lines) {
        auto item = parse(line);
        if (!item)
            return failure(
                (lines.size() > 1 ? "Line " + std::to_string(items.size() + 1) + ": " : "") +
                item.error().message);
        items.push_back(std::move(*item));
    }
    return items;
}

template <class Item, class Format>
std::string formatLines(const std::vector<Item>& items, Format format) {
    std::vector<std::string> lines;
    lines.reserve(items.size());
    for (const Item& item : items)
        lines.push_back(format(item));
    return join(lines, "\n");
}

} // namespace fermata::ui
