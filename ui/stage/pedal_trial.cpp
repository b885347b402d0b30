#include "ui/stage/pedal_trial.h"

#include "engine/live/remote/listening.h"
#include "model/text/names.h"
#include "ui/base/text.h"

#include <algorithm>

namespace fermata::ui {
namespace {

constexpr std::size_t mostControlsTried = 100;

} // namespace

PedalTrial::PedalTrial(const Score& score, const PerformanceOptions& options)
    : guard_(score.guard), pedals_(score.guard) {
    for (const RemoteMapping& mapping : score.remote)
        add(mapping.trigger, "the command " + toQt(formatRemoteCommand(mapping.command)));
    for (const Signal& signal : score.signals)
        add(signal.trigger, "the signal " + toQt(signal.name));
    for (const Object* cue : cuesToCome(score, options))
        add(*cue->content->trigger, "the cue " + toQt(cue->label()));
}

void PedalTrial::add(const Trigger& trigger, const QString& use) {
    if (trigger.pattern.type == MessageType::Go)
        return;
    if (const auto known = std::ranges::find(controls_, trigger, &Control::trigger);
        known != controls_.end())
        ++known->moreUses;
    else if (controls_.size() < mostControlsTried)
        controls_.push_back({trigger, use});
    else
        hasMore_ = true;
}

void PedalTrial::hear(const Message& input, Time time) {
    const Input heard = pedals_.hear(input, time);
    for (Control& control : controls_)
        if (heard.fires(control.trigger) && time >= control.guardedUntil) {
            ++control.presses;
            control.guardedUntil = time + guard_;
        }
}

std::vector<ReadyItem> PedalTrial::items() const {
    using State = ReadyItem::State;
    std::vector<ReadyItem> items;
    for (const auto& [trigger, use, moreUses, presses, guardedUntil] : controls_) {
        const QString uses = use + (moreUses > 0 ? QString{" and %1 more"}.arg(moreUses) : "");
        const QString heard =
            presses == 0 ? "Press it now"
                         : "Heard " + toQt(countInWords(static_cast<std::size_t>(presses), "time"));
        items.push_back({presses == 0 ? State::Pending : State::Ready, toQt(formatTrigger(trigger)),
                         heard + ". For " + uses});
    }
    if (hasMore_)
        items.push_back({State::Unused, "…", "Later triggers are not listed"});
    return items;
}

} // namespace fermata::ui
