#include "engine/core/playback/tied_notes.h"

#include "model/messages/midi_meaning.h"

namespace fermata {
namespace {

std::set<ReceiverSetting> keysReleasedOn(const Page& page, const SettingTracker& tracker) {
    std::set<ReceiverSetting> keys;
    for (const Object& object : page.objects)
        for (const auto* messages : {&object.content->onStart, &object.content->onEnd})
            for (const Message& written : *messages) {
                if (!written.isNote())
                    continue;
                if (const auto message = substitute(written, object.content->parameters);
                    message && releasesKey(*message))
                    keys.insert(tracker.settingOf(*message));
            }
    return keys;
}

} // namespace

bool TiedNotes::isTied(const HeldKeys::Press& press) {
    if (press.sharesARelease)
        return false;
    if (!released_)
        released_ = keysReleasedOn(page_, tracker_);
    return released_->contains(tracker_.settingOf(press.message));
}

} // namespace fermata
