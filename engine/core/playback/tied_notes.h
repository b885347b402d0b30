#pragma once

#include "engine/core/receivers/held_keys.h"
#include "model/page.h"

#include <set>

namespace fermata {

/// Tells apart two kinds of note that outlast the object that struck them. One that another object
/// is written to end is still sounding, and is struck again after a pause or a jump. One that
/// nothing ends is a drum hit, or fires a sample, and must not be.
class TiedNotes {
public:
    TiedNotes(const Page& page, std::string firstMidiOutput)
        : page_(page), tracker_(std::move(firstMidiOutput)) {}

    bool isTied(const HeldKeys::Press& press);

private:
    const Page& page_;
    SettingTracker tracker_;
    /// The keys that the page has note-offs for. They are found when first asked about.
    std::optional<std::set<ReceiverSetting>> released_;
};

} // namespace fermata
