#include "model/messages/osc_address.h"

#include "model/text/letters.h"
#include "model/text/names.h"

#include <algorithm>
#include <utility>

namespace fermata {
namespace {

/// Takes a slash, and what comes before the next one, off `address`.
std::string_view takePart(std::string_view& address) {
    const std::size_t end = std::min(address.find('/', 1), address.size());
    return std::exchange(address, address.substr(end)).substr(0, end);
}

constexpr std::string_view anyPart = "/*";

std::string_view leadingIdentifier(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        const std::size_t next = characterLength(text.substr(length));
        // Each character is judged as a first one, or else as one that follows a letter.
        if (next == 0 ||
            !isIdentifier(std::string{length == 0 ? "" : "a"}.append(text.substr(length, next))))
            break;
        length += next;
    }
    return text.substr(0, length);
}

} // namespace

std::vector<std::string_view> parametersInAddress(std::string_view address) {
    std::vector<std::string_view> names;
    for (std::size_t sign = address.find('$'); sign != std::string_view::npos;
         sign = address.find('$', sign + 1))
        if (const std::string_view name = leadingIdentifier(address.substr(sign + 1));
            !name.empty())
            names.push_back(name);
    return names;
}

bool fitsAddress(std::string_view pattern, std::string_view address) {
    while (!pattern.empty() && !address.empty()) {
        const std::string_view wanted = takePart(pattern);
        if (const std::string_view given = takePart(address); wanted != given && wanted != anyPart)
            return false;
    }
    return pattern.empty() && address.empty();
}

bool hasOnlyWholeWildcards(std::string_view address) {
    while (!address.empty())
        if (const std::string_view part = takePart(address);
            part != anyPart && part.find('*') != std::string_view::npos)
            return false;
    return true;
}

std::optional<std::string> commonPattern(std::string_view a, std::string_view b) {
    std::string common;
    while (!a.empty() && !b.empty()) {
        const std::string_view ofA = takePart(a);
        const std::string_view ofB = takePart(b);
        if (ofA != ofB && ofA != anyPart && ofB != anyPart)
            return std::nullopt;
        common += ofA == anyPart ? ofB : ofA;
    }
    return a.empty() && b.empty() ? std::optional{common} : std::nullopt;
}

} // namespace fermata
