#include "app/terminal/standby.h"

#include "model/edits/apply.h"

namespace fermata::app {

Result<void> Standby::follow(const Report& report) {
    if (const auto* status = std::get_if<Status>(&report); status != nullptr && status->finished)
        isPlaying_ = false;
    return remote_.follow(report);
}

Result<void> Standby::start(std::optional<Millis> date) {
    PerformanceOptions options = options_;
    options.from = date.value_or(options.from);
    return Performance::prepare(score_, options).map([this](Performance performance) {
        player_.play(std::move(performance));
        isPlaying_ = true;
    });
}

Result<void> Standby::startOnGo() {
    return failure("nothing is playing, and only play starts the piece");
}

void Standby::ignore(const Message& input, const std::string& reason) {
    trace_.record({.word = Word::Ignored, .id = noObject, .message = input, .detail = reason});
}

Result<void> Standby::edit(std::span<const Edit> edits) {
    auto edited = applyEdits(score_, edits);
    if (!edited)
        return failure(std::move(edited.error().message));
    score_ = std::move(*edited);
    return {};
}

} // namespace fermata::app
