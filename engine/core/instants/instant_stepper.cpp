#include "engine/core/instants/instant_stepper.h"

#include <utility>

namespace fermata {
namespace {

bool mayEndANote(const Message& message) {
    return message.type == MessageType::NoteOff ||
           (message.arguments.size() > 1 && numberIn(message.arguments.back()) == 0.0 &&
            (message.type == MessageType::NoteOn || message.type == MessageType::Osc));
}

} // namespace

void InstantStepper::hearSignals(const Input& input) {
    if (reactions.hear(input)) {
        hasNews_ = true;
        sequencer.loops().disturb();
    }
}

void InstantStepper::hear(const Input& input) {
    hearSignals(input);
    sequencer.hear(input);
    sequencer.processes().hear(input);
}

void InstantStepper::hearWhilePaused(const Input& input) {
    hearSignals(input);
    if (sequencer.cues().isTrigger(input))
        writer.ignore(input.message, "the piece is paused");
    // A key that is let go during a pause must not stay down after it.
    if (mayEndANote(input.message))
        sequencer.processes().hear(input);
}

bool InstantStepper::listensFor(const Message& message) const {
    const auto isFor = [&](const Signal& signal) { return concerns(signal.trigger, message); };
    return sequencer.cues().triggers().concerns(message) ||
           std::ranges::any_of(state.compiled->score->signals, isFor);
}

void InstantStepper::finishPlaying() {
    if (!std::exchange(hasFinishedPlaying_, true))
        hasNews_ = sequencer.finishInstant() || hasNews_;
}

void InstantStepper::close(Editor& editor) {
    for (;;) {
        finishPlaying();
        hasFinishedPlaying_ = false;
        if (hasEnded())
            return;
        const bool hasReacted = std::exchange(hasNews_, false) && react(editor);
        const bool hasGranted = editor.grantRequests();
        hasNews_ = hasNews_ || hasGranted;
        if (!hasReacted && !hasGranted)
            return;
        sequencer.proceed();
    }
}

bool InstantStepper::react(Editor& editor) {
    const auto [spent, hasChanged] =
        reactions.run([&editor](std::size_t position, const Reaction& reaction) {
            return editor.runReaction(position, reaction);
        });
    editor.reactionsHaveRun(spent, hasChanged);
    return hasChanged;
}

void InstantStepper::settle() {
    sequencer.proceed();
    sequencer.finishInstant();
    hasNews_ = false;
}

} // namespace fermata
