#include "engine/live/waiting_inputs.h"

#include "engine/core/inputs/control.h"

namespace fermata {
namespace {

constexpr std::size_t mostInputsWaiting = 65'536;

std::size_t editsIn(const Message& input) {
    return control::commandIn(input) == control::Command::Edit ? 1 : 0;
}

} // namespace

bool WaitingInputs::add(Message input, Time arrived) {
    if (inputs_.size() == mostInputsWaiting)
        return false;
    edits_ += editsIn(input);
    inputs_.push_back({std::move(input), arrived});
    return true;
}

Time WaitingInputs::dueTime(Millis guard, bool isForACue) const {
    const Time arrived = inputs_.front().arrived;
    const bool isApart = isForACue && lastForACue_ && arrived - lastForACue_->arrived >= guard;
    return isApart ? std::max(arrived, lastForACue_->taken + guard) : arrived;
}

Message WaitingInputs::take(Time now, bool isForACue) {
    Waiting first = std::move(inputs_.front());
    inputs_.pop_front();
    edits_ -= editsIn(first.message);
    if (isForACue)
        lastForACue_ = {first.arrived, now};
    return std::move(first.message);
}

} // namespace fermata
