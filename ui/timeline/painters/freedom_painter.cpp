#include "ui/timeline/painters/freedom_painter.h"

#include "ui/session/performed_page.h"
#include "ui/session/session.h"

#include <QLinearGradient>

namespace fermata::ui {
namespace {

void paintWindow(const PaintContext& context, ObjectIndex index, const CueWindow& window,
                 bool selected) {
    constexpr double tail = 56;
    const Viewport& view = context.geometry.view;
    const QRectF cue = context.geometry.rectOf(index);
    const double left = view.x(window.opens);
    const double right = window.closes ? view.x(*window.closes) : cue.center().x() + tail;
    const auto ink = [&](float opacity) {
        QLinearGradient fade{right - tail, 0, right, 0};
        fade.setColorAt(0, translucent(context.theme.event, opacity));
        fade.setColorAt(1, translucent(context.theme.event, window.closes ? opacity : 0));
        return fade;
    };
    if (selected)
        context.painter.fillRect(QRectF{left, 0, right - left, view.size.height()}, ink(0.09F));
    const double y = cue.bottom() + 3;
    context.painter.fillRect(QRectF{left, y, right - left, 2}, ink(selected ? 1 : 0.6F));
    context.painter.fillRect(QRectF{left, y - 3, 1.5, 5}, context.theme.event);
    if (window.closes)
        context.painter.fillRect(QRectF{right - 1.5, y - 3, 1.5, 5}, context.theme.event);
}

/// The cues in view that have room for a window.
std::vector<ObjectIndex> legibleCues(const PaintContext& context) {
    const Geometry& geometry = context.geometry;
    const QRectF inView{{}, geometry.view.size};
    std::vector<ObjectIndex> cues;
    for (ObjectIndex index = 1; index < geometry.page().objects.size(); ++index) {
        const Object& object = geometry.page()[index];
        if (object.kind != Kind::Event || !object.isInteractive() || geometry.layout[index].hidden)
            continue;
        const QRectF rect = geometry.rectOf(index);
        const bool isNear = rect.intersects(inView.adjusted(-900, 0, 900, 0));
        if (context.highlights.selection.contains(geometry.page()[index].id)
                ? context.highlights.selection.ids().size() == 1 || isNear
                : isNear && geometry.labelLimitOf(index) > rect.right())
            cues.push_back(index);
    }
    return cues;
}

/// Each window may cost a pass over the page.
bool areAffordable(const std::vector<ObjectIndex>& cues, const Page& page) {
    return cues.size() * page.objects.size() < 300'000;
}

} // namespace

void paintWrittenWindows(const PaintContext& context) {
    if (const std::vector<ObjectIndex> cues = legibleCues(context);
        areAffordable(cues, context.geometry.page()))
        for (const ObjectIndex index : cues)
            paintWindow(context, index, context.highlights.windows.of(index), false);
}

void paintWindows(const PaintContext& context, const TimelineState& state) {
    if (state.hasStaleWindows() && !state.session.performedPage())
        return;
    const Page& page = context.geometry.page();
    const std::vector<ObjectIndex> cues = legibleCues(context);
    const bool isAffordable = areAffordable(cues, page);
    const PerformedPage* performedPage = state.session.performedPage();
    const Object* selected = state.session.selectedObject();
    for (const ObjectIndex index : cues) {
        const bool isSelected = selected && selected->id == page[index].id;
        if (performedPage) {
            if (const auto window = performedPage->windowOf(index))
                paintWindow(context, index, *window, isSelected);
        } else if (isAffordable || isSelected) {
            paintWindow(context, index, context.highlights.windows.of(index), isSelected);
        }
    }
}

void paintRange(const PaintContext& context, ObjectIndex index) {
    const auto handles = context.geometry.rangeHandlesOf(index);
    if (!handles)
        return;
    QPainter& painter = context.painter;
    const Object& box = context.geometry.page()[index];
    const QColor colour = context.theme.colourOf(box);
    painter.setPen(QPen{colour, 2, box.range->max ? Qt::SolidLine : Qt::DotLine, Qt::FlatCap});
    painter.drawLine(handles->shortest, handles->longest);
    painter.setPen(QPen{context.theme.page, 1});
    painter.setBrush(context.theme.selection);
    const QRectF grip{-3, -4.5, 6, 9};
    painter.drawRoundedRect(grip.translated(handles->shortest), 2, 2);
    if (box.range->max)
        painter.drawRoundedRect(grip.translated(handles->longest), 2, 2);
    else
        context.arrowHead(handles->longest + QPointF{5, 0}, context.theme.selection, 9);
}

void paintTake(const PaintContext& context, const Progress& take) {
    const Geometry& geometry = context.geometry;
    context.painter.setPen(QPen{context.theme.playing, 1.5, Qt::DashLine});
    context.painter.setBrush(translucent(context.theme.playing, 0.07F));
    for (ObjectIndex index = 1; index < geometry.page().objects.size(); ++index) {
        QRectF rect = geometry.rectOf(index);
        if (geometry.layout[index].hidden || rect.bottom() < context.exposed.top() ||
            rect.top() > context.exposed.bottom())
            continue;
        const Activity activity = take.ofObject(geometry.page()[index].id);
        if (!activity.start)
            continue;
        const double left = geometry.view.x(std::chrono::floor<Millis>(*activity.start));
        if (isInstant(geometry.page()[index].kind)) {
            rect.moveCenter({left, rect.center().y()});
            context.painter.drawEllipse(rect);
            continue;
        }
        rect.setLeft(left);
        rect.setRight(
            geometry.view.x(activity.end ? std::chrono::floor<Millis>(*activity.end) : latestDate));
        if (rect.intersects(context.exposed))
            context.painter.drawRect(rect.adjusted(0, 3, 0, -3));
    }
}

} // namespace fermata::ui
