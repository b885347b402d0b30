#include "ui/forms/parsing.h"

#include "model/text/names.h"
#include "model/text/numbers.h"
#include "model/text/time_text.h"

#include <cmath>

namespace fermata::ui {

bool isBlank(const std::string& text) {
    return toQt(text).trimmed().isEmpty();
}

Result<int> parseWhole(const std::string& text, const std::string& what, int least, int most) {
    bool isNumber = false;
    const int value = toQt(text).toInt(&isNumber);
    if (!isNumber || value < least || value > most)
        return failure(what + " is a whole number from " + std::to_string(least) + " to " +
                       std::to_string(most) + ", not " + inQuotes(text) + ".");
    return value;
}

Result<double> parseNumber(const std::string& text) {
    const auto number = parseDouble(toQt(text).trimmed().replace(',', '.').toStdString());
    if (!number || std::abs(*number) > std::numeric_limits<float>::max())
        return failure(inQuotes(text) + " is not a number.");
    return *number;
}

Result<std::optional<Millis>> parseOptionalClock(const std::string& text) {
    if (isBlank(text))
        return std::nullopt;
    return parseClock(text).map([](Millis time) { return std::optional{time}; });
}

std::string formatOptionalClock(std::optional<Millis> time) {
    return time ? formatClock(*time) : "";
}

} // namespace fermata::ui
