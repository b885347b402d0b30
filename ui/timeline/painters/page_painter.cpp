#include "ui/timeline/painters/page_painter.h"

#include "ui/session/problems.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/timeline/painters/freedom_painter.h"
#include "ui/timeline/painters/link_painter.h"
#include "ui/timeline/painters/miniatures.h"
#include "ui/timeline/painters/object_painter.h"
#include "ui/timeline/painters/preview_painter.h"

#include <QPaintEngine>

#include <algorithm>
#include <cmath>

namespace fermata::ui {
namespace {

Marks marksOf(const Canvas& canvas) {
    Session& session = canvas.session;
    const auto& obstacles = canvas.preview.obstacles;
    Marks marks{session.selection(), session.transport().progress(), canvas.windows(),
                &session.problems(), obstacles.empty() ? session.remark().culprits : obstacles};
    for (const Culprit& culprit : marks.culprits)
        if (culprit.cause != Culprit::Cause::Relation)
            marks.blamed.insert(culprit.ids.begin(), culprit.ids.end());
    for (const RuleFault& fault : session.faults()) {
        marks.faulty.insert(fault.constraint);
        marks.faulty.insert(fault.textures.begin(), fault.textures.end());
    }
    return marks;
}

void paintDateLine(const Easel& easel, Millis date, const QColor& colour, double width = 1) {
    easel.painter.fillRect(QRectF{std::floor(easel.geometry.view.x(date)), 0, width,
                                  easel.geometry.view.size.height()},
                           colour);
}

void paintBackground(const Easel& easel, const Grid& grid) {
    const Viewport& view = easel.geometry.view;
    easel.painter.fillRect(easel.exposed, easel.theme.page);
    if (const Page& page = easel.geometry.page(); page.objects.size() > 1 || page.hasWrittenEnd) {
        const QRectF afterTheEnd{QPointF{view.x(page.root().end()), 0},
                                 QSizeF{view.size.width() * 3, view.size.height()}};
        easel.painter.fillRect(afterTheEnd, blend(easel.theme.page, easel.theme.window, 0.45F));
    }
    for (const Millis date : grid.lines())
        paintDateLine(easel, date, easel.theme.grid);
}

void paintHowToBegin(const Easel& easel) {
    easel.painter.setPen(easel.theme.faintText);
    easel.painter.drawText(QRectF{{}, easel.geometry.view.size}, Qt::AlignCenter | Qt::TextWordWrap,
                           "Double-click to make a texture, a box that sounds.\n\n"
                           "Press W and click one of its edges to wait for the performer there.\n\n"
                           "Space plays. File ▸ Examples has whole pieces to try.");
}

bool isExposed(const Easel& easel, ObjectIndex index) {
    if (easel.geometry.layout[index].hidden)
        return false;
    QRectF rect = easel.geometry.rectOf(index);
    if (easel.geometry.page()[index].kind == Kind::Event)
        rect.setRight(std::max(rect.right(), easel.geometry.labelLimitOf(index)));
    return rect.adjusted(-6, -6, 6, 6).intersects(easel.exposed);
}

/// Draws the passes of a loop after its first, faintly.
void paintPasses(const Easel& easel, ObjectIndex index) {
    const Object& loop = easel.geometry.page()[index];
    const Viewport& view = easel.geometry.view;
    const Millis pass = *loop.loop;
    if (view.widthOf(pass) < 8)
        return;
    const QRectF body = easel.geometry.rectOf(index).adjusted(0, metrics::header, -1, -1);
    easel.painter.save();
    easel.painter.setClipRect(body, Qt::IntersectClip);
    const Millis first =
        std::max((view.dateAt(easel.exposed.left()) - loop.start) / pass - 1, Millis::rep{1}) *
        pass;
    const Millis last =
        std::min(loop.end() - Millis{1}, view.dateAt(easel.exposed.right() + 8)) - loop.start;
    for (Millis delay = first; delay <= last; delay += pass) {
        // Qt's SVG cannot clip, so there a pass that is cut short is left blank.
        if (easel.painter.paintEngine()->type() == QPaintEngine::SVG &&
            delay + pass > loop.duration)
            break;
        const Viewport later = view.delayed(delay);
        const Easel ghost{easel.painter,
                          {easel.geometry.score, easel.geometry.layout, later},
                          easel.theme,
                          easel.marks,
                          easel.exposed};
        easel.painter.setOpacity(0.45);
        paintMiniatures(ghost, index, pass);
        for (const ObjectIndex inner : easel.geometry.layout.nesting().subtree(index).subspan(1))
            if (isExposed(ghost, inner))
                paintObject(ghost, inner);
        easel.painter.setOpacity(1);
        easel.painter.setPen(QPen{easel.theme.colourOf(loop), 1, Qt::DashLine});
        easel.painter.drawLine(
            QLineF{later.x(loop.start), body.top(), later.x(loop.start), body.bottom()});
    }
    easel.painter.restore();
}

void paintObjects(const Easel& easel, std::span<const ObjectIndex> outerFirst) {
    QRect lastSpeck;
    for (const ObjectIndex index : outerFirst) {
        if (!isExposed(easel, index))
            continue;
        // From far away many objects fall on the same pixels, and one of them is enough.
        const QRect pixels = easel.geometry.rectOf(index).toRect();
        if (easel.geometry.view.widthOf(easel.geometry.page()[index].duration) < 1 &&
            std::exchange(lastSpeck, pixels) == pixels)
            continue;
        paintObject(easel, index);
        if (easel.geometry.page()[index].loop)
            paintPasses(easel, index);
    }
}

} // namespace

void paintStillPage(const Easel& easel, const Grid& grid) {
    easel.painter.setRenderHint(QPainter::Antialiasing);
    easel.painter.setClipRect(easel.exposed);
    paintBackground(easel, grid);
    paintObjects(easel, easel.geometry.layout.nesting().subtree(rootIndex).subspan(1));
    paintRelations(easel);
    paintReactions(easel);
}

void paintPage(QPainter& painter, const Canvas& canvas, const QRectF& exposed) {
    Session& session = canvas.session;
    const Marks marks = marksOf(canvas);
    const Easel easel{painter, canvas.shown(), Theme::current(), marks, exposed};
    const Nesting& nesting = easel.geometry.layout.nesting();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(exposed);

    paintBackground(easel, canvas.grid());
    if (easel.geometry.page().objects.size() == 1 && !canvas.preview.outline)
        paintHowToBegin(easel);
    paintObjects(easel, nesting.subtree(rootIndex).subspan(1));
    paintWindows(easel, canvas);
    if (session.overlay() && !session.isPlaying())
        paintTake(easel, *session.overlay());
    paintReach(easel, canvas.preview);
    if (canvas.preview.held)
        paintObjects(easel, nesting.subtree(*canvas.preview.held));
    paintRelations(easel);
    paintReactions(easel);
    if (const Object* selected = session.selectedObject())
        paintRange(easel, *session.shown().indexOf(selected->id));
    for (const RuleFault& fault : session.faults())
        paintDateLine(easel, fault.date, translucent(easel.theme.fault, 0.6F));
    if (session.cursor() > Millis{})
        paintDateLine(easel, session.cursor(), translucent(easel.theme.text, 0.45F));
    if (session.isPlaying())
        paintDateLine(easel, std::chrono::floor<Millis>(session.transport().position()),
                      easel.theme.playing, 2);
    paintPreview(easel, canvas.preview);
}

} // namespace fermata::ui
