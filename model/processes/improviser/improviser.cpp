#include "model/processes/improviser/improviser.h"

#include "model/text/names.h"
#include "model/text/numbers.h"

#include <algorithm>
#include <cmath>

namespace fermata {
namespace {

Result<void> validateControl(const Trigger& control) {
    const Message& pattern = control.pattern;
    const bool isController = pattern.type == MessageType::Controller && !control.reversed &&
                              pattern.arguments.size() == 2;
    const bool isPressure = pattern.type == MessageType::Pressure && pattern.arguments.size() == 1;
    if (isController || isPressure || pattern.type == MessageType::Osc)
        return {};
    return failure("a setting follows a message written without its value, such as cc 1 20, "
                   "pressure 1 or /fader");
}

Result<void> validateSetting(const Knob& knob, double value) {
    if (value >= knob.least && value <= knob.most && (!knob.isWhole || std::trunc(value) == value))
        return {};
    const auto written = [](double limit) {
        return std::trunc(limit) == limit ? std::to_string(std::lround(limit))
                                          : formatDecimal(limit);
    };
    return failure(std::string{knob.name} + " is a" + (knob.isWhole ? " whole" : "") +
                   " number from " + written(knob.least) + " to " + written(knob.most));
}

} // namespace

Result<void> ImproviserProcess::validate() const {
    if (notesAwaited < 1 || notesAwaited > mostNotesAwaited)
        return failure("n goes from 1 to " + std::to_string(mostNotesAwaited));
    if (!oracle.empty() && !isIdentifier(oracle))
        return failure("an oracle's name is letters, digits and _, not starting with a digit");
    for (std::size_t i = 0; i < knobs.size(); ++i) {
        auto valid = validateSetting(knobs.at(i), settings.at(i));
        if (valid && controls.at(i))
            valid = validateControl(*controls.at(i));
        if (!valid)
            return valid;
    }
    return validateNotePorts(listen, to);
}

std::vector<Destination> ImproviserProcess::destinations() const {
    return plays ? std::vector{destinationOf(to)} : std::vector<Destination>{};
}

std::vector<Trigger> ImproviserProcess::sources() const {
    std::vector<Trigger> all = listen;
    for (const std::optional<Trigger>& control : controls)
        if (control)
            all.push_back(*control);
    return all;
}

std::vector<Reference> ImproviserProcess::references() const {
    std::vector<Reference> all;
    all.reserve(prime.size());
    for (const std::string& id : prime)
        all.push_back({Reference::Target::TextureWithNotes, id, "prime"});
    return all;
}

void ImproviserProcess::renameObject(const std::string& id, const std::string& newId) {
    std::ranges::replace(prime, id, newId);
}

Result<Trigger> parseKnobControl(std::string_view text) {
    return parseTrigger(text).and_then([](const Trigger& control) {
        return validateControl(control).map([&] { return control; });
    });
}

} // namespace fermata
