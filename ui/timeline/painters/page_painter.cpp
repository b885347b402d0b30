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

Highlights highlightsOf(const TimelineState& state) {
    Session& session = state.session;
    const auto& obstacles = state.preview.obstacles;
    Highlights highlights{session.selection(), session.transport().progress(), state.windows(),
                          &session.problems(),
                          obstacles.empty() ? session.remark().culprits : obstacles};
    for (const Culprit& culprit : highlights.culprits)
        if (culprit.cause != Culprit::Cause::Relation)
            highlights.blamed.insert(culprit.ids.begin(), culprit.ids.end());
    for (const RuleFault& fault : session.faults()) {
        highlights.faulty.insert(fault.constraint);
        highlights.faulty.insert(fault.textures.begin(), fault.textures.end());
    }
    return highlights;
}

void paintDateLine(const PaintContext& context, Millis date, const QColor& colour,
                   double width = 1) {
    context.painter.fillRect(QRectF{std::floor(context.geometry.view.x(date)), 0, width,
                                    context.geometry.view.size.height()},
                             colour);
}

void paintBackground(const PaintContext& context, const Grid& grid) {
    const Viewport& view = context.geometry.view;
    context.painter.fillRect(context.exposed, context.theme.page);
    if (const Page& page = context.geometry.page(); page.objects.size() > 1 || page.hasWrittenEnd) {
        const QRectF afterTheEnd{QPointF{view.x(page.root().end()), 0},
                                 QSizeF{view.size.width() * 3, view.size.height()}};
        context.painter.fillRect(afterTheEnd,
                                 blend(context.theme.page, context.theme.window, 0.45F));
    }
    for (const Millis date : grid.lines())
        paintDateLine(context, date, context.theme.grid);
}

void paintEmptyPageHint(const PaintContext& context) {
    context.painter.setPen(context.theme.faintText);
    context.painter.drawText(
        QRectF{{}, context.geometry.view.size}, Qt::AlignCenter | Qt::TextWordWrap,
        "Double-click to make a texture, a box that sounds.\n\n"
        "Press W and click one of its edges to wait for the performer there.\n\n"
        "Space plays. File ▸ Examples has whole pieces to try.");
}

bool isExposed(const PaintContext& context, ObjectIndex index) {
    if (context.geometry.layout[index].hidden)
        return false;
    QRectF rect = context.geometry.rectOf(index);
    if (context.geometry.page()[index].kind == Kind::Event)
        rect.setRight(std::max(rect.right(), context.geometry.labelLimitOf(index)));
    return rect.adjusted(-6, -6, 6, 6).intersects(context.exposed);
}

/// Draws the passes of a loop after its first, faintly.
void paintPasses(const PaintContext& context, ObjectIndex index) {
    const Object& loop = context.geometry.page()[index];
    const Viewport& view = context.geometry.view;
    const Millis pass = *loop.loop;
    if (view.widthOf(pass) < 8)
        return;
    const QRectF body = context.geometry.rectOf(index).adjusted(0, metrics::header, -1, -1);
    context.painter.save();
    context.painter.setClipRect(body, Qt::IntersectClip);
    const Millis first =
        std::max((view.dateAt(context.exposed.left()) - loop.start) / pass - 1, Millis::rep{1}) *
        pass;
    const Millis last =
        std::min(loop.end() - Millis{1}, view.dateAt(context.exposed.right() + 8)) - loop.start;
    for (Millis delay = first; delay <= last; delay += pass) {
        // Qt's SVG cannot clip, so there a pass that is cut short is left blank.
        if (context.painter.paintEngine()->type() == QPaintEngine::SVG &&
            delay + pass > loop.duration)
            break;
        const Viewport later = view.delayed(delay);
        const PaintContext laterPass{context.painter,
                                     {context.geometry.score, context.geometry.layout, later},
                                     context.theme,
                                     context.highlights,
                                     context.exposed};
        context.painter.setOpacity(0.45);
        paintMiniatures(laterPass, index, pass);
        for (const ObjectIndex inner : context.geometry.layout.nesting().subtree(index).subspan(1))
            if (isExposed(laterPass, inner))
                paintObject(laterPass, inner);
        context.painter.setOpacity(1);
        context.painter.setPen(QPen{context.theme.colourOf(loop), 1, Qt::DashLine});
        context.painter.drawLine(
            QLineF{later.x(loop.start), body.top(), later.x(loop.start), body.bottom()});
    }
    context.painter.restore();
}

void paintObjects(const PaintContext& context, std::span<const ObjectIndex> outerFirst) {
    QRect lastTinyRect;
    for (const ObjectIndex index : outerFirst) {
        if (!isExposed(context, index))
            continue;
        // From far away many objects fall on the same pixels, and one of them is enough.
        const QRect pixels = context.geometry.rectOf(index).toRect();
        if (context.geometry.view.widthOf(context.geometry.page()[index].duration) < 1 &&
            std::exchange(lastTinyRect, pixels) == pixels)
            continue;
        paintObject(context, index);
        if (context.geometry.page()[index].loop)
            paintPasses(context, index);
    }
}

} // namespace

void paintPageContents(const PaintContext& context, const Grid& grid) {
    context.painter.setRenderHint(QPainter::Antialiasing);
    context.painter.setClipRect(context.exposed);
    paintBackground(context, grid);
    paintObjects(context, context.geometry.layout.nesting().subtree(rootIndex).subspan(1));
    paintRelations(context);
    paintReactions(context);
}

void paintPage(QPainter& painter, const TimelineState& state, const QRectF& exposed) {
    Session& session = state.session;
    const Highlights highlights = highlightsOf(state);
    const PaintContext context{painter, state.shown(), Theme::current(), highlights, exposed};
    const Nesting& nesting = context.geometry.layout.nesting();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setClipRect(exposed);

    paintBackground(context, state.grid());
    if (context.geometry.page().objects.size() == 1 && !state.preview.outline)
        paintEmptyPageHint(context);
    paintObjects(context, nesting.subtree(rootIndex).subspan(1));
    paintWindows(context, state);
    if (session.overlay() && !session.isPlaying())
        paintTake(context, *session.overlay());
    paintReach(context, state.preview);
    if (state.preview.held)
        paintObjects(context, nesting.subtree(*state.preview.held));
    paintRelations(context);
    paintReactions(context);
    if (const Object* selected = session.selectedObject())
        paintRange(context, *session.shown().indexOf(selected->id));
    for (const RuleFault& fault : session.faults())
        paintDateLine(context, fault.date, translucent(context.theme.fault, 0.6F));
    if (session.cursor() > Millis{})
        paintDateLine(context, session.cursor(), translucent(context.theme.text, 0.45F));
    if (session.isPlaying())
        paintDateLine(context, std::chrono::floor<Millis>(session.transport().position()),
                      context.theme.playing, 2);
    paintPreview(context, state.preview);
}

} // namespace fermata::ui
