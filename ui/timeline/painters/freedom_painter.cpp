#include "ui/timeline/painters/freedom_painter.h"

#include "ui/session/session.h"
#include "ui/session/unfolding.h"

#include <QLinearGradient>

namespace fermata::ui {
namespace {

void paintWindow(const Easel& easel, ObjectIndex index, const CueWindow& window, bool selected) {
    constexpr double tail = 56;
    const Viewport& view = easel.geometry.view;
    const QRectF cue = easel.geometry.rectOf(index);
    const double left = view.x(window.opens);
    const double right = window.closes ? view.x(*window.closes) : cue.center().x() + tail;
    const auto ink = [&](float opacity) {
        QLinearGradient fade{right - tail, 0, right, 0};
        fade.setColorAt(0, translucent(easel.theme.event, opacity));
        fade.setColorAt(1, translucent(easel.theme.event, window.closes ? opacity : 0));
        return fade;
    };
    if (selected)
        easel.painter.fillRect(QRectF{left, 0, right - left, view.size.height()}, ink(0.09F));
    const double y = cue.bottom() + 3;
    easel.painter.fillRect(QRectF{left, y, right - left, 2}, ink(selected ? 1 : 0.6F));
    easel.painter.fillRect(QRectF{left, y - 3, 1.5, 5}, easel.theme.event);
    if (window.closes)
        easel.painter.fillRect(QRectF{right - 1.5, y - 3, 1.5, 5}, easel.theme.event);
}

/// The cues in view that have room for a window.
std::vector<ObjectIndex> legibleCues(const Easel& easel) {
    const Geometry& geometry = easel.geometry;
    const QRectF inView{{}, geometry.view.size};
    std::vector<ObjectIndex> cues;
    for (ObjectIndex index = 1; index < geometry.page().objects.size(); ++index) {
        const Object& object = geometry.page()[index];
        if (object.kind != Kind::Event || !object.isInteractive() || geometry.layout[index].hidden)
            continue;
        const QRectF rect = geometry.rectOf(index);
        const bool isNear = rect.intersects(inView.adjusted(-900, 0, 900, 0));
        if (easel.marks.selection.contains(geometry.page()[index].id)
                ? easel.marks.selection.ids().size() == 1 || isNear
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

void paintWrittenWindows(const Easel& easel) {
    if (const std::vector<ObjectIndex> cues = legibleCues(easel);
        areAffordable(cues, easel.geometry.page()))
        for (const ObjectIndex index : cues)
            paintWindow(easel, index, easel.marks.windows.of(index), false);
}

void paintWindows(const Easel& easel, const Canvas& canvas) {
    if (canvas.hasStaleWindows() && !canvas.session.unfolding())
        return;
    const Page& page = easel.geometry.page();
    const std::vector<ObjectIndex> cues = legibleCues(easel);
    const bool isAffordable = areAffordable(cues, page);
    const Unfolding* unfolding = canvas.session.unfolding();
    const Object* selected = canvas.session.selectedObject();
    for (const ObjectIndex index : cues) {
        const bool isSelected = selected && selected->id == page[index].id;
        if (unfolding) {
            if (const auto window = unfolding->windowOf(index))
                paintWindow(easel, index, *window, isSelected);
        } else if (isAffordable || isSelected) {
            paintWindow(easel, index, easel.marks.windows.of(index), isSelected);
        }
    }
}

void paintRange(const Easel& easel, ObjectIndex index) {
    const auto handles = easel.geometry.rangeHandlesOf(index);
    if (!handles)
        return;
    QPainter& painter = easel.painter;
    const Object& box = easel.geometry.page()[index];
    const QColor colour = easel.theme.colourOf(box);
    painter.setPen(QPen{colour, 2, box.range->max ? Qt::SolidLine : Qt::DotLine, Qt::FlatCap});
    painter.drawLine(handles->shortest, handles->longest);
    painter.setPen(QPen{easel.theme.page, 1});
    painter.setBrush(easel.theme.selection);
    const QRectF grip{-3, -4.5, 6, 9};
    painter.drawRoundedRect(grip.translated(handles->shortest), 2, 2);
    if (box.range->max)
        painter.drawRoundedRect(grip.translated(handles->longest), 2, 2);
    else
        easel.arrowHead(handles->longest + QPointF{5, 0}, easel.theme.selection, 9);
}

void paintTake(const Easel& easel, const Progress& take) {
    const Geometry& geometry = easel.geometry;
    easel.painter.setPen(QPen{easel.theme.playing, 1.5, Qt::DashLine});
    easel.painter.setBrush(translucent(easel.theme.playing, 0.07F));
    for (ObjectIndex index = 1; index < geometry.page().objects.size(); ++index) {
        QRectF rect = geometry.rectOf(index);
        if (geometry.layout[index].hidden || rect.bottom() < easel.exposed.top() ||
            rect.top() > easel.exposed.bottom())
            continue;
        const Activity activity = take.ofObject(geometry.page()[index].id);
        if (!activity.start)
            continue;
        const double left = geometry.view.x(std::chrono::floor<Millis>(*activity.start));
        if (isInstant(geometry.page()[index].kind)) {
            rect.moveCenter({left, rect.center().y()});
            easel.painter.drawEllipse(rect);
            continue;
        }
        rect.setLeft(left);
        rect.setRight(
            geometry.view.x(activity.end ? std::chrono::floor<Millis>(*activity.end) : latestDate));
        if (rect.intersects(easel.exposed))
            easel.painter.drawRect(rect.adjusted(0, 3, 0, -3));
    }
}

} // namespace fermata::ui
