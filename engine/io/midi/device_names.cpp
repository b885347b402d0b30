#include "engine/io/midi/device_names.h"

#include "model/text/letters.h"

#include <algorithm>

namespace fermata {
namespace {

constexpr std::string_view socketMark = " @ ";
constexpr std::string_view decimalDigits = "0123456789";
constexpr std::string_view digitsAndColon = "0123456789:";

std::string_view withoutAlsaNumbers(std::string_view name) {
    const std::size_t space = name.find_last_not_of(digitsAndColon);
    if (space == std::string_view::npos || name[space] != ' ' ||
        name.find(':', space) == std::string_view::npos || !isDigit(name.back()))
        return name;
    return name.substr(0, space);
}

/// The length of `before`, a number and `after`, if `text` starts with them; and else 0.
std::size_t lengthOfNumber(std::string_view text, std::string_view before, std::string_view after,
                           std::string_view digits = decimalDigits) {
    if (!text.starts_with(before))
        return 0;
    const std::size_t end = std::min(text.find_first_not_of(digits, before.size()), text.size());
    return end > before.size() && text.substr(end).starts_with(after) ? end + after.size() : 0;
}

/// The length of the changing number that `rest` starts with, if any. `kept` comes before it.
std::size_t lengthOfChangingNumber(std::string_view kept, std::string_view rest) {
    if (kept.empty() || kept.ends_with('(') || kept.ends_with(':'))
        if (const std::size_t windows = lengthOfNumber(rest, "", "- "))
            return windows;
    // After a colon, a2j gives the number of a port within its device, which lasts.
    const std::size_t a2j = kept.ends_with(':') ? 0 : lengthOfNumber(rest, " [", "]");
    return std::max(a2j, lengthOfNumber(rest, " (", ")", digitsAndColon));
}

std::string withoutIndex(std::string name) {
    if (const std::size_t space = name.find_last_not_of(decimalDigits);
        space != std::string::npos && space + 1 < name.size() && name[space] == ' ')
        name.resize(space);
    return name;
}

std::string lastingNameOf(const MidiDevice& device) {
    return device.endsInIndex ? withoutIndex(lastingName(device.name)) : lastingName(device.name);
}

std::string modelOf(const MidiDevice& device) {
    constexpr std::size_t suffixLength = std::string_view{"-01"}.size();
    std::string model = lastingNameOf(device);
    if (const std::size_t colon = model.find(':');
        colon != std::string::npos && colon > suffixLength &&
        lengthOfNumber(std::string_view{model}.substr(colon - suffixLength), "-", ":") > 0)
        model.erase(colon - suffixLength, suffixLength);
    return model;
}

std::optional<NameMatch> matchWithoutSocket(std::string_view wanted, const MidiDevice& device) {
    if (wanted == device.name)
        return NameMatch::Exact;
    const std::string part = lowercase(withoutAlsaNumbers(wanted));
    const std::string name = lowercase(device.name);
    const bool isOwn = device.name.starts_with(clientName(Direction::In)) ||
                       device.name.starts_with(clientName(Direction::Out));
    if (isOwn && part.find("fermata") == std::string::npos)
        return std::nullopt;
    if (name.find(part) != std::string::npos)
        return withoutAlsaNumbers(name) == part ? NameMatch::ButForAlsaNumbers : NameMatch::Part;

    const std::string lastingPart = lastingName(part);
    const std::string lasting = lowercase(lastingNameOf(device));
    if (lasting == lastingPart || (device.endsInIndex && lasting == withoutIndex(lastingPart)))
        return NameMatch::Renumbered;
    if (!trimmed(lastingPart).empty() && lasting.find(lastingPart) != std::string::npos)
        return NameMatch::RenumberedPart;
    return std::nullopt;
}

} // namespace

std::string lastingName(std::string_view name) {
    std::string kept;
    for (name = withoutAlsaNumbers(name.substr(0, name.rfind(socketMark))); !name.empty();) {
        const std::size_t skipped = lengthOfChangingNumber(kept, name);
        if (skipped == 0)
            kept += name.front();
        name.remove_prefix(std::max<std::size_t>(skipped, 1));
    }
    return kept;
}

bool areOfOneModel(const MidiDevice& a, const MidiDevice& b) {
    return modelOf(a) == modelOf(b);
}

std::optional<NameMatch> matchName(std::string_view address, const MidiDevice& device) {
    const std::size_t mark = address.rfind(socketMark);
    if (mark == std::string_view::npos || device.name.find(socketMark) != std::string::npos)
        return matchWithoutSocket(address, device);
    if (address.substr(mark + socketMark.size()) != device.socket)
        return std::nullopt;
    return matchWithoutSocket(address.substr(0, mark), device);
}

std::string addressOf(const MidiDevice& device, std::span<const MidiDevice> all) {
    const auto picksItAlone = [&](const std::string& address) {
        const auto own = matchName(address, device);
        return own && std::ranges::none_of(all, [&](const MidiDevice& other) {
                   const auto match = matchName(address, other);
                   return other != device && match && *match <= *own;
               });
    };
    std::string address = lastingNameOf(device);
    if (!picksItAlone(address) && !device.socket.empty())
        address.append(socketMark).append(device.socket);
    return picksItAlone(address) ? address : device.name;
}

} // namespace fermata
