#pragma once

#include "model/timing/culprit.h"
#include "ui/document/cue_window_cache.h"
#include "ui/geometry/geometry.h"
#include "ui/geometry/grid.h"
#include "ui/geometry/lanes.h"

#include <QLineF>
#include <QString>

class QWidget;

namespace fermata::ui {

class Session;

/// What a gesture shows while it lasts.
struct Preview {
    /// Shown in place of the session's score. It has the same objects in the same order.
    std::shared_ptr<const Score> score;
    std::optional<PageLayout> layout;
    /// The object that is being dragged, which is drawn over the rest.
    std::optional<ObjectIndex> held;
    /// The object that it would go into, or be related to.
    std::optional<ObjectIndex> target;
    /// The dates that the held edge can reach.
    std::optional<std::pair<Millis, Millis>> reach;
    std::vector<Culprit> obstacles;

    /// The edge that it would be tied to.
    std::optional<QLineF> tie;

    std::optional<QRectF> outline;
    std::optional<QLineF> link;
    QString caption;
    QPointF captionAt;
};

/// The state of the timeline that its gestures and painters share.
class TimelineState {
public:
    /// Menus open over `widget`.
    TimelineState(Session& session, QWidget& widget);

    Session& session;
    QWidget& widget;
    Viewport view;
    Preview preview;
    bool snaps = true;
    /// Whether a score that has a tempo is ruled in bars.
    bool showsBars = true;
    /// While set, a performance does not move the page, so that a drag keeps its place.
    bool isHeld = false;

    /// Lays out the session's score again, and drops the preview.
    void refresh();
    /// The same for another score: the lanes that were chosen for the last are forgotten.
    void reset();

    /// Follows the performance to its real times, or back to the written ones.
    void followPerformance();

    /// What edits act on. During a performance its dates are not those on the screen.
    const Score& written() const { return *written_; }
    /// The page on the screen: as it was before the gesture began, and with the preview.
    Geometry withoutPreview() const;
    Geometry shown() const;
    /// How much later than its written date a point is on the screen.
    Millis lagOf(Point point) const;
    /// The same for the playhead, and so for new objects that are drawn after it.
    Millis lag() const;
    /// An edited copy of `written`, with its dates moved to where the screen has them.
    std::shared_ptr<const Score> onScreen(Score edited) const;

    /// The windows of the cues of the shown page, as written.
    const CueWindowCache& windows() const;
    /// On a large page they are not worked out afresh for each step of a drag.
    bool hasStaleWindows() const;
    Grid grid() const;
    bool snapsWith(Qt::KeyboardModifiers modifiers) const {
        return snaps != modifiers.testFlag(Qt::AltModifier);
    }

    /// The nearest edge or grid line to `date`. Alt turns snapping off, or on if it is off.
    Millis snap(Millis date, Qt::KeyboardModifiers modifiers,
                std::optional<ObjectIndex> except = {}) const;

private:
    LaneChooser lanes_;
    std::shared_ptr<const Score> written_;
    std::shared_ptr<const Score> score_;
    PageLayout layout_;
    mutable CueWindowCache previewWindows_;
};

} // namespace fermata::ui
