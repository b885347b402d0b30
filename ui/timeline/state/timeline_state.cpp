#include "ui/timeline/state/timeline_state.h"

#include "ui/geometry/hit_test.h"
#include "ui/session/performed_page.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

namespace fermata::ui {

TimelineState::TimelineState(Session& session, QWidget& widget)
    : session(session), widget(widget), written_(session.shown().snapshot()), score_(written_),
      layout_(*score_, lanes_) {}

void TimelineState::refresh() {
    preview = {};
    score_ = written_ = session.shown().snapshot();
    layout_ = PageLayout{*score_, lanes_};
}

void TimelineState::reset() {
    lanes_ = {};
    refresh();
}

void TimelineState::followPerformance() {
    if (!isHeld)
        score_ = session.performedPage() ? session.performedPage()->score() : written_;
}

Millis TimelineState::lagOf(Point point) const {
    const Object& shown = score_->page[objectOf(point)];
    const Object& object = written_->page[objectOf(point)];
    return isEnd(point) ? shown.end() - object.end() : shown.start - object.start;
}

Millis TimelineState::lag() const {
    const Transport& transport = session.transport();
    return session.isPlaying()
               ? std::chrono::floor<Millis>(transport.position()) - transport.playhead()
               : Millis{};
}

std::shared_ptr<const Score> TimelineState::onScreen(Score edited) const {
    for (ObjectIndex index = 0; index < edited.page.objects.size(); ++index) {
        Object& object = edited.page[index];
        object.start += lagOf(startOf(index));
        object.duration =
            std::max(object.duration + lagOf(endOf(index)) - lagOf(startOf(index)), Millis{});
    }
    return std::make_shared<const Score>(std::move(edited));
}

bool TimelineState::hasStaleWindows() const {
    constexpr std::size_t mostFollowed = 4000;
    return preview.score && preview.score->page.objects.size() > mostFollowed;
}

const CueWindowCache& TimelineState::windows() const {
    if (!preview.score || session.isPlaying() || hasStaleWindows())
        return session.windows();
    if (previewWindows_.score() != preview.score)
        previewWindows_ = CueWindowCache{preview.score};
    return previewWindows_;
}

Grid TimelineState::grid() const {
    return {view, showsBars ? written_->tempo : std::nullopt};
}

Geometry TimelineState::withoutPreview() const {
    return {*score_, layout_, view};
}

Geometry TimelineState::shown() const {
    return {preview.score ? *preview.score : *score_, preview.layout ? *preview.layout : layout_,
            view};
}

Millis TimelineState::snap(Millis date, Qt::KeyboardModifiers modifiers,
                           std::optional<ObjectIndex> except) const {
    if (!snapsWith(modifiers))
        return date;

    return edgeNear(withoutPreview(), date, except).value_or(grid().nearest(date));
}

} // namespace fermata::ui
