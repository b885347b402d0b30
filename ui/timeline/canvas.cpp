#include "ui/timeline/canvas.h"

#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/session/unfolding.h"
#include "ui/timeline/hit_test.h"

namespace fermata::ui {

Canvas::Canvas(Session& session, QWidget& widget)
    : session(session), widget(widget), written_(session.shown().snapshot()), score_(written_),
      layout_(*score_, lanes_) {}

void Canvas::refresh() {
    preview = {};
    score_ = written_ = session.shown().snapshot();
    layout_ = PageLayout{*score_, lanes_};
}

void Canvas::reset() {
    lanes_ = {};
    refresh();
}

void Canvas::unfold() {
    if (!isHeld)
        score_ = session.unfolding() ? session.unfolding()->score() : written_;
}

Millis Canvas::lagOf(Point point) const {
    const Object& shown = score_->page[objectOf(point)];
    const Object& object = written_->page[objectOf(point)];
    return isEnd(point) ? shown.end() - object.end() : shown.start - object.start;
}

Millis Canvas::lag() const {
    const Transport& transport = session.transport();
    return session.isPlaying()
               ? std::chrono::floor<Millis>(transport.position()) - transport.playhead()
               : Millis{};
}

std::shared_ptr<const Score> Canvas::onScreen(Score edited) const {
    for (ObjectIndex index = 0; index < edited.page.objects.size(); ++index) {
        Object& object = edited.page[index];
        object.start += lagOf(startOf(index));
        object.duration =
            std::max(object.duration + lagOf(endOf(index)) - lagOf(startOf(index)), Millis{});
    }
    return std::make_shared<const Score>(std::move(edited));
}

bool Canvas::hasStaleWindows() const {
    constexpr std::size_t mostFollowed = 4000;
    return preview.score && preview.score->page.objects.size() > mostFollowed;
}

const KnownWindows& Canvas::windows() const {
    if (!preview.score || session.isPlaying() || hasStaleWindows())
        return session.windows();
    if (previewWindows_.score() != preview.score)
        previewWindows_ = KnownWindows{preview.score};
    return previewWindows_;
}

Grid Canvas::grid() const {
    return {view, showsBars ? written_->tempo : std::nullopt};
}

Geometry Canvas::settled() const {
    return {*score_, layout_, view};
}

Geometry Canvas::shown() const {
    return {preview.score ? *preview.score : *score_, preview.layout ? *preview.layout : layout_,
            view};
}

Millis Canvas::snap(Millis date, Qt::KeyboardModifiers modifiers,
                    std::optional<ObjectIndex> except) const {
    if (!snapsWith(modifiers))
        return date;

    return edgeNear(settled(), date, except).value_or(grid().nearest(date));
}

} // namespace fermata::ui
