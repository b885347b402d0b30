#pragma once

#include "model/timing/culprit.h"
#include "ui/timeline/geometry.h"
#include "ui/timeline/lanes.h"

#include <QLineF>
#include <QString>

class QWidget;

namespace fermata::ui {

class Session;

/// What a gesture shows while it lasts.
struct Preview {
    /// Shown in place of the session's score. It has the same objects in the same order.
    std::optional<Score> score;
    std::optional<PageLayout> layout;
    /// The object in hand, which is drawn over the rest.
    std::optional<ObjectIndex> held;
    /// The object that it would go into, or be related to.
    std::optional<ObjectIndex> target;
    /// The dates that the held edge can reach.
    std::optional<std::pair<Millis, Millis>> reach;
    std::vector<Culprit> obstacles;

    std::optional<QRectF> outline;
    std::optional<QLineF> link;
    QString caption;
    QPointF captionAt;
};

/// The state of the timeline that its gestures and painters share.
class Canvas {
public:
    /// Menus open over `widget`.
    Canvas(Session& session, QWidget& widget);

    Session& session;
    QWidget& widget;
    Viewport view;
    Preview preview;

    /// Lays out the session's score again, and drops the preview.
    void refresh();
    /// The same for another score, which owes nothing to the lanes of the last.
    void reset();

    /// The page as it was before the gesture began, and as it is shown.
    Geometry settled() const;
    Geometry shown() const;

    /// The nearest edge or grid line to `date`. Alt gives `date` itself.
    Millis snap(Millis date, Qt::KeyboardModifiers modifiers,
                std::optional<ObjectIndex> except = {}) const;

private:
    LaneChooser lanes_;
    std::shared_ptr<const Score> score_;
    PageLayout layout_;
};

} // namespace fermata::ui
