#include "ui/timeline/painters/object_painter.h"

#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/document/cue_window_cache.h"
#include "ui/document/selection.h"
#include "ui/session/problems.h"
#include "ui/timeline/painters/miniatures.h"

#include <algorithm>

namespace fermata::ui {
namespace {

constexpr double padding = 6;

/// What is wrong with an object, in a word or two; empty if nothing is.
QString faultOf(const Highlights& highlights, const Object& object, ObjectIndex index) {
    if (highlights.problems == nullptr)
        return {};
    if (highlights.faulty.contains(object.id))
        return "rule broken";
    if (object.isInteractive() && !highlights.windows.hasFreedom(index))
        return "no freedom";
    const Finding* finding = highlights.problems->ofObject(object.id);
    switch (finding != nullptr ? finding->code : Finding::Code::Proved) {
    case Finding::Code::Freeze: return "may freeze";
    case Finding::Code::Refuted: return "claim fails";
    case Finding::Code::Narrowed: return "narrowed";
    default: return {};
    }
}

/// The state of an object in a word, so that colour is never its only sign.
QString stateOf(const Activity& activity, const QString& fault) {
    if (activity.muted)
        return "muted";
    if (activity.held)
        return "held";
    if (activity.modified)
        return "modified";
    if (activity.timedOut)
        return "timed out";
    return fault.isEmpty() ? fault : "⚠ " + fault;
}

class ObjectPainter {
public:
    ObjectPainter(const PaintContext& context, ObjectIndex index)
        : context_(context), painter_(context.painter), theme_(context.theme), index_(index),
          object_(context.geometry.page()[index]), rect_(context.geometry.rectOf(index)),
          activity_(context.highlights.progress.ofObject(object_.id)),
          selected_(context.highlights.selection.contains(object_.id)),
          blamed_(context.highlights.blamed.contains(object_.id)),
          fault_(faultOf(context.highlights, object_, index)), colour_(colour()) {}

    void paint() const {
        if (!isInstant(object_.kind) && rect_.width() < 5)
            painter_.fillRect(rect_,
                              selected_ ? theme_.selection : blend(theme_.page, colour_, 0.7F));
        else if (object_.kind == Kind::Texture)
            paintTexture();
        else if (object_.kind == Kind::Interval)
            paintInterval();
        else if (object_.kind == Kind::Constraint)
            paintConstraint();
        else
            paintInstant();
    }

private:
    QColor colour() const {
        // A possible fault colours it only until the performance reaches it.
        if (blamed_ || (!fault_.isEmpty() && activity_.stage == Past::Stage::Waiting &&
                        !activity_.held && !activity_.lit && !activity_.given))
            return theme_.fault;
        if (activity_.muted)
            return blend(theme_.page, theme_.faintText, 0.7F);
        if (activity_.held || activity_.lit)
            return theme_.attention;
        if (activity_.stage == Past::Stage::Started || activity_.given)
            return theme_.playing;
        const QColor own = theme_.colourOf(object_);
        return activity_.stage == Past::Stage::Ended ? blend(theme_.page, own, 0.5F) : own;
    }

    QPen outline() const {
        return {selected_ && !blamed_ ? theme_.selection : colour_, object_.range ? 1.0 : 3.0,
                activity_.held ? Qt::DashLine : Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin};
    }

    /// The part of `rect` where text goes. It stays in view while the box scrolls by.
    static QRectF textArea(QRectF rect) {
        rect.setLeft(std::max(rect.left(), 0.0));
        return rect.adjusted(padding, 0, -padding / 2, 0);
    }

    /// The label, then its state or else `detail`.
    void writeTitle(QRectF area, const QString& detail) const {
        if (area.width() < 4 * padding)
            return;
        const bool isOver = activity_.muted || activity_.stage == Past::Stage::Ended;
        area.setLeft(
            area.left() + padding +
            context_.write(area, toQt(object_.label()), isOver ? theme_.faintText : theme_.text));
        if (const QString state = stateOf(activity_, fault_); !state.isEmpty())
            context_.write(area, state,
                           activity_.muted || activity_.timedOut ? theme_.text : colour_);
        else if (area.width() > std::min(painter_.fontMetrics().horizontalAdvance(detail), 80))
            context_.write(area, detail, theme_.faintText);
    }

    void paintTexture() const {
        const bool holdsOthers = std::ranges::any_of(
            context_.geometry.layout.nesting().children(index_),
            [&](ObjectIndex child) { return context_.geometry.page()[child].kind != Kind::Point; });
        const QRectF header{rect_.topLeft(), QSizeF{rect_.width(), metrics::header}};
        // Whole pixels, as the outline has, are filled many times faster.
        painter_.fillRect(rect_.toRect(), blend(theme_.page, colour_, holdsOthers ? 0.06F : 0.16F));
        painter_.fillRect(header.toRect(), blend(theme_.page, colour_,
                                                 selected_     ? 0.48F
                                                 : holdsOthers ? 0.17F
                                                               : 0.28F));
        if (activity_.muted)
            painter_.fillRect(rect_.adjusted(0, metrics::header, 0, 0),
                              QBrush{colour_, Qt::BDiagPattern});
        const QPen pen = outline();
        const double inset = pen.widthF() / 2;
        painter_.setPen(pen);
        painter_.setBrush(Qt::NoBrush);
        painter_.drawRect(QRectF{rect_.toRect()}.adjusted(inset, inset, -inset, -inset));
        writeTitle(textArea(header), textureDetail());

        const Content& content = *object_.content;
        const QRectF body{header.bottomLeft(), rect_.bottomRight()};
        if (holdsOthers && object_.layout.folded)
            context_.write(textArea(body), "▸ folded", theme_.faintText);
        else if (!content.processes.empty())
            paintMiniatures(context_, index_,
                            std::min(object_.duration, object_.loop.value_or(latestDate)));
        else if (!holdsOthers && !content.onStart.empty() && !activity_.muted &&
                 body.width() > 8 * padding)
            context_.write(textArea(body), toQt(formatMessage(content.onStart.front())),
                           theme_.faintText);
    }

    QString textureDetail() const {
        if (object_.loop)
            return "↻ " + toQt(formatClock(*object_.loop));
        return toQt(join(object_.content->tags, ", "));
    }

    void paintInterval() const {
        const double y = context_.geometry.axisOf(index_) + 0.5;
        const QPen pen = outline();
        const double head = std::min(rect_.width(), object_.range ? 8.0 : 11.0);
        if (selected_)
            painter_.fillRect(rect_, translucent(colour_, 0.18F));
        painter_.setPen(pen);
        painter_.drawLine(QLineF{rect_.left(), y, rect_.right() - head + 1, y});
        painter_.drawLine(
            QLineF{rect_.left() + pen.widthF() / 2, y - 5, rect_.left() + pen.widthF() / 2, y + 5});
        context_.arrowHead({rect_.right(), y}, pen.color(), head);
        writeTitle(textArea(rect_.adjusted(0, 0, -padding, -rect_.height() / 3)), {});
    }

    void paintConstraint() const {
        painter_.fillRect(rect_, blend(theme_.page, colour_, selected_ ? 0.4F : 0.16F));
        const QPen pen = outline();
        const double inset = pen.widthF() / 2;
        const QRectF edge = QRectF{rect_.toRect()}.adjusted(inset, inset, -inset, -inset);
        const double serif = std::min(padding, edge.width() / 2);
        painter_.setPen(pen);
        for (const auto& [x, reach] : {std::pair{edge.left(), serif}, {edge.right(), -serif}})
            painter_.drawPolyline(QList<QPointF>{{x + reach, edge.top()},
                                                 {x, edge.top()},
                                                 {x, edge.bottom()},
                                                 {x + reach, edge.bottom()}});
        const Content& content = *object_.content;
        const std::string over = content.over.empty() ? "" : ", over " + content.over;
        writeTitle(textArea(rect_.adjusted(2, 0, 0, 0)),
                   content.rule ? toQt(content.rule->text() + over) : "");
    }

    void paintInstant() const {
        painter_.setPen(Qt::NoPen);
        if (activity_.lit || selected_) {
            painter_.setBrush(translucent(activity_.lit ? colour_ : theme_.selection, 0.3F));
            painter_.drawEllipse(rect_.adjusted(-5, -5, 5, 5));
        }
        const bool solid = object_.kind == Kind::Point || activity_.lit || activity_.given;
        painter_.setPen(QPen{colour_, object_.isInteractive() ? 2.0 : 1.2,
                             activity_.armed && !activity_.lit ? Qt::DotLine : Qt::SolidLine});
        painter_.setBrush(solid ? colour_ : theme_.page);
        painter_.drawEllipse(rect_);
        if (object_.isInteractive() && !solid)
            context_.arrowHead(rect_.center() + QPointF{4, 0}, colour_, 6.5);
        if (object_.kind == Kind::Point)
            return;
        const QRectF label{QPointF{rect_.right() + padding, rect_.top()},
                           QPointF{context_.geometry.labelLimitOf(index_), rect_.bottom()}};
        writeTitle(label,
                   object_.isInteractive() ? toQt(formatTrigger(*object_.content->trigger)) : "");
    }

    const PaintContext& context_;
    QPainter& painter_;
    const Theme& theme_;
    ObjectIndex index_;
    const Object& object_;
    QRectF rect_;
    Activity activity_;
    bool selected_;
    bool blamed_;
    QString fault_;
    QColor colour_;
};

} // namespace

void paintObject(const PaintContext& context, ObjectIndex index) {
    ObjectPainter{context, index}.paint();
}

} // namespace fermata::ui
