#include "ui/timeline/painters/link_painter.h"

#include "ui/base/text.h"
#include "ui/commands/reactions.h"
#include "ui/document/selection.h"
#include "ui/session/problems.h"

#include <algorithm>

namespace fermata::ui {
namespace {

bool isBlamed(const Highlights& highlights, const Page& page, const Relation& relation) {
    return std::ranges::any_of(highlights.culprits, [&](const Culprit& culprit) {
        return culprit.cause == Culprit::Cause::Relation &&
               std::ranges::is_permutation(culprit.ids,
                                           std::array{page[relation.a].id, page[relation.b].id});
    });
}

/// Edges that coincide are tied by a solid line; a dashed arrow only says which comes first.
void paintLine(const PaintContext& context, const QPolygonF& line, const QColor& colour,
               double width) {
    QPainter& painter = context.painter;
    const bool coincide = line.front().x() == line.back().x();
    painter.setPen(QPen{colour, width, coincide ? Qt::SolidLine : Qt::DashLine});
    painter.drawPolyline(line);
    if (!coincide) {
        context.arrowHead(line.back(), colour, 6);
        return;
    }
    for (const QPointF& end : {line.front(), line.back()})
        painter.fillRect(QRectF{end - QPointF{2, 2}, QSizeF{4, 4}}, colour);
}

/// Ends the line at the rim of a circle rather than over it.
void keepOffEvents(const Geometry& geometry, const Relation& relation, QPolygonF& line) {
    line.erase(std::unique(line.begin(), line.end()), line.end());
    if (line.size() < 2)
        return;
    for (const ObjectIndex index : {relation.a, relation.b}) {
        if (geometry.page()[index].kind != Kind::Event)
            continue;
        for (const auto& [end, inner] :
             {std::pair{qsizetype{0}, qsizetype{1}}, {line.size() - 1, line.size() - 2}}) {
            QLineF leg{line[end], line[inner]};
            if (!geometry.rectOf(index).contains(line[end]) || leg.length() < metrics::eventRadius)
                continue;
            leg.setLength(metrics::eventRadius + 1);
            line[end] = leg.p2();
        }
    }
}

void pointAtEdited(const PaintContext& context, const ReactionFlag& flag) {
    const Geometry& geometry = context.geometry;
    for (const std::string& id : editedIds(*flag.reaction)) {
        const auto index = geometry.page().find(id);
        if (!index || *index == rootIndex || geometry.layout[*index].hidden)
            continue;
        const QRectF rect = geometry.rectOf(*index).adjusted(-3, -3, 3, 3);
        context.painter.setPen(QPen{context.theme.reaction, 1.5, Qt::DashLine});
        context.painter.setBrush(Qt::NoBrush);
        context.painter.drawRoundedRect(rect, 3, 3);
        context.painter.drawLine(QPointF{flag.rect.center().x(), flag.rect.bottom()},
                                 QPointF{rect.center().x(), rect.top()});
    }
}

} // namespace

void paintRelations(const PaintContext& context) {
    const Geometry& geometry = context.geometry;
    const Page& page = geometry.page();
    const Selection& selection = context.highlights.selection;
    for (const Relation& relation : page.relations) {
        const QRectF span = geometry.rectOf(relation.a) | geometry.rectOf(relation.b);
        if (!span.adjusted(-8, -8, 8, 8).intersects(context.exposed))
            continue;
        const bool picked =
            !selection.relations().empty() && selection.contains(NamedRelation::of(page, relation));
        const bool blamed = isBlamed(context.highlights, page, relation);
        const bool near = selection.ids().size() == 1 && (selection.contains(page[relation.a].id) ||
                                                          selection.contains(page[relation.b].id));
        if (!picked && !blamed && !near && !geometry.isLegible(relation))
            continue;
        const QColor colour = blamed           ? context.theme.fault
                              : picked || near ? context.theme.selection
                                               : context.theme.relation;
        for (QPolygonF& line : geometry.linesOf(relation)) {
            keepOffEvents(geometry, relation, line);
            paintLine(context, line, colour, picked || blamed ? 2.5 : 1.1);
        }
    }
}

void paintReactions(const PaintContext& context) {
    QPainter& painter = context.painter;
    const Theme& theme = context.theme;
    for (const ReactionFlag& flag :
         context.geometry.reactionFlags(QFontMetricsF{painter.font()}, context.exposed.right())) {
        const bool selected = context.highlights.selection.reaction() == flag.reaction->id;
        if (!selected && std::max(flag.rect.right(), flag.x) + 2 < context.exposed.left())
            continue;
        const Activity activity = context.highlights.progress.ofReaction(flag.reaction->id);
        const bool done = activity.stage == Past::Stage::Ended;
        const bool isRefusable =
            context.highlights.problems != nullptr &&
            context.highlights.problems->ofReaction(flag.reaction->id) != nullptr;
        const QColor colour = activity.refused ? theme.fault
                              : done           ? theme.playing
                              : isRefusable    ? theme.attention
                                               : theme.reaction;
        if (flag.anchor && !context.geometry.layout[*flag.anchor].hidden) {
            painter.setPen(QPen{colour, 1.2, Qt::DotLine});
            painter.drawLine(QLineF{flag.x, flag.rect.bottom(), flag.x,
                                    context.geometry.rectOf(*flag.anchor).top()});
        }
        if (selected)
            pointAtEdited(context, flag);
        painter.setPen(QPen{selected ? theme.selection : colour, 1});
        painter.setBrush(blend(theme.page, colour, selected ? 0.45F : 0.2F));
        painter.drawRoundedRect(flag.rect, flag.rect.height() / 2, flag.rect.height() / 2);
        painter.setPen(colour);
        painter.drawText(QRectF{flag.rect.topLeft(), QSizeF{22, flag.rect.height()}},
                         Qt::AlignCenter,
                         activity.refused ? "✕"
                         : done           ? "✓"
                         : isRefusable    ? "⚠"
                                          : "◆");
        context.write(flag.rect.adjusted(20, 0, 0, 0), toQt(flag.reaction->id), theme.text);
    }
}

} // namespace fermata::ui
