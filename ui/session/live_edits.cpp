#include "ui/session/live_edits.h"

#include "engine/core/inputs/control.h"
#include "model/edits/apply.h"
#include "ui/document/document.h"
#include "ui/session/transport.h"

#include <utility>

namespace fermata::ui {

LiveEdits::LiveEdits(Document& document, Transport& transport)
    : document_(document), transport_(transport) {
    connect(&transport, &Transport::heard, this, &LiveEdits::noteHeard);
    connect(&transport, &Transport::traced, this, [this](const TraceLine& line) {
        diverged_ = diverged_ || line.word == Word::Jumped;
        if (line.word == Word::Change || line.word == Word::Refused)
            follow(line.word == Word::Change, line.id, line.detail);
    });
    connect(&transport, &Transport::statusChanged, this, &LiveEdits::writeAccepted);
    connect(&transport, &Transport::finished, this, &LiveEdits::abandonUnanswered);
}

void LiveEdits::submit(QString label, std::vector<Edit> edits, Answer answer) {
    if (const auto& performed = transport_.status().score; unanswered_.empty() && accepted_.empty())
        diverged_ = !performed || *performed != document_.score();
    transport_.submit(control::edit(edits));
    unanswered_.push_back({std::move(label), std::move(edits), std::move(answer)});
}

void LiveEdits::noteHeard(const Heard& input) {
    if (!input.time || control::commandIn(input.message) != control::Command::Edit)
        return;
    const auto next = static_cast<std::size_t>(std::ranges::count(heardIsOurs_, true));
    heardIsOurs_.push_back(next < unanswered_.size() &&
                           input.message == control::edit(unanswered_[next].edits));
}

void LiveEdits::follow(bool accepted, const std::string& id, const std::string& detail) {
    bool isOurs = false;
    if (id == noObject && !heardIsOurs_.empty()) {
        isOurs = heardIsOurs_.front();
        heardIsOurs_.pop_front();
    }
    if (!isOurs) {
        diverged_ = diverged_ || accepted;
        return;
    }
    Request request = std::move(unanswered_.front());
    unanswered_.pop_front();
    if (accepted)
        accepted_.push_back(std::move(request));
    else
        request.answer(Refusal{detail});
}

void LiveEdits::writeAccepted() {
    for (const Request& request : std::exchange(accepted_, {})) {
        auto score =
            diverged_ ? applyEdits(document_.score(), request.edits) : *transport_.status().score;
        if (!score) {
            request.answer(
                Refusal{"The change holds for this performance only. On the written page: " +
                        score.error().message});
            continue;
        }
        document_.commit(request.label, std::move(*score));
        request.answer(std::nullopt);
    }
}

void LiveEdits::abandonUnanswered() {
    heardIsOurs_.clear();
    for (const Request& request : std::exchange(unanswered_, {}))
        request.answer(Refusal{"The performance ended before the change could be made."});
}

} // namespace fermata::ui
