#include "ui/commands/selection_commands.h"

#include "model/commands/clipboard.h"
#include "model/commands/waiting.h"
#include "model/edits/either_or.h"
#include "model/file/score_file.h"
#include "ui/base/text.h"
#include "ui/commands/reactions.h"
#include "ui/session/session.h"

#include <QClipboard>
#include <QGuiApplication>

#include <algorithm>

namespace fermata::ui {
namespace {

/// Changes the layout of each selected object.
void restyleSelection(Session& session, const QString& label,
                      const std::function<void(Object&)>& change) {
    Score score = session.shown().score();
    for (const std::string& id : session.selection().ids())
        change(score.page[*session.shown().indexOf(id)]);
    session.commit(label, Commanded{std::move(score)});
}

/// Commits what `command` makes of the selected objects.
template <class Command, class... Arguments>
Result<void> onSelection(Session& session, const QString& label, Command command,
                         Arguments... arguments) {
    return session.commit(
        label, command(session.shown().score(), session.selection().ids(), arguments...));
}

} // namespace

void selectAll(Session& session) {
    std::vector<std::string> ids;
    for (const Object& object : std::span{session.shown().page().objects}.subspan(1))
        ids.push_back(object.id);
    session.selection().select(std::move(ids));
}

void deleteSelection(Session& session) {
    const Selection& selection = session.selection();
    if (!selection.reaction().empty()) {
        Score score = session.shown().score();
        std::erase_if(score.reactions.edit(),
                      [&](const Reaction& each) { return each.id == selection.reaction(); });
        session.amend("Delete reaction", std::move(score));
        return;
    }
    Score untied = session.shown().score();
    if (!selection.relations().empty())
        std::erase_if(untied.page.relations, [&](const Relation& relation) {
            return selection.contains(NamedRelation::of(session.shown().page(), relation));
        });
    session.commit("Delete", selection.ids().empty() ? concludeCommand(untied, {untied})
                                                     : removeObjects(untied, selection.ids()));
}

void selectNeighbour(Session& session, int step) {
    const Page& page = session.shown().page();
    std::vector<ObjectIndex> order(page.objects.size() - 1);
    if (order.empty())
        return;
    std::iota(order.begin(), order.end(), 1);
    std::ranges::stable_sort(order, {}, [&](ObjectIndex index) { return page[index].start; });
    const auto present = std::ranges::find_if(
        order, [&](ObjectIndex index) { return session.selection().contains(page[index].id); });
    const auto position =
        present == order.end() ? (step > 0 ? 0 : -1) : present - order.begin() + step;
    session.selection().select(
        {page[*(order.begin() + (position + std::ssize(order)) % std::ssize(order))].id});
}

void copySelection(Session& session) {
    const Score excerpt = excerptOf(session.shown().score(), session.selection().ids());
    QGuiApplication::clipboard()->setText(toQt(writeScore(excerpt)));
}

void paste(Session& session) {
    const auto excerpt = readScore(QGuiApplication::clipboard()->text().toStdString());
    if (!excerpt) {
        session.refuse(
            {"the clipboard does not hold part of a score (" + excerpt.error().message + ")"});
        return;
    }
    const Object* box = session.selectedObject();
    const ObjectIndex around = box ? box->parent : rootIndex;
    const Object& parent = session.shown().page()[around];
    const bool staysInside = parent.kind == Kind::Texture && session.cursor() >= parent.start &&
                             session.cursor() < parent.end();
    session.commit("Paste", pasteExcerpt(session.shown().score(), excerpt->score,
                                         staysInside ? around : rootIndex, session.cursor()));
}

void duplicateSelection(Session& session) {
    onSelection(session, "Duplicate", duplicateObjects);
}

void nudgeSelection(Session& session, Millis distance) {
    onSelection(session, "Nudge", shiftObjects, distance);
}

void alignSelection(Session& session, Alignment alignment) {
    onSelection(session, "Align", alignObjects, alignment);
}

void moveSelectionToLanes(Session& session, const std::function<int(const std::string&)>& laneFor) {
    restyleSelection(session, "Change lane", [&](Object& object) {
        if (object.kind != Kind::Point &&
            !session.selection().contains(session.shown().page()[object.parent].id))
            object.layout.lane = std::max(laneFor(object.id), 0);
    });
}

void colourSelection(Session& session, std::string_view colour) {
    restyleSelection(session, "Colour", [&](Object& object) { object.layout.colour = colour; });
}

void waitAtEdge(Session& session, Point edge) {
    session.commit("Wait for the performer", waitForPerformer(session.shown().score(), edge));
}

void holdAtCursor(Session& session) {
    session.commit("Hold everything", holdEverything(session.shown().score(), session.cursor()));
}

void chainSelection(Session& session) {
    onSelection(session, "Cue list", makeCueList);
}

void groupSelection(Session& session) {
    onSelection(session, "Group", groupObjects);
}

void ungroupSelection(Session& session) {
    const Page& page = session.shown().page();
    const Nesting nesting{page};
    std::vector<Edit> edits;
    std::vector<std::string> freed;
    for (const ObjectIndex index : outermost(page, session.selection().ids())) {
        if (!nesting.children(index).empty())
            edits.emplace_back(edit::Destroy{page[index].id});
        for (const ObjectIndex child : nesting.children(index))
            freed.push_back(page[child].id);
    }
    if (edits.empty())
        session.refuse({"Nothing that is selected holds other objects."});
    else
        session.apply("Ungroup", std::move(edits), std::move(freed));
}

void moveSelectionOut(Session& session) {
    const Page& page = session.shown().page();
    std::vector<Edit> edits;
    for (const ObjectIndex index : outermost(page, session.selection().ids()))
        edits.emplace_back(edit::Out{page[index].id});
    session.apply("Move out", std::move(edits));
}

void foldSelection(Session& session) {
    restyleSelection(session, "Fold", [](Object& object) {
        object.layout.folded = object.kind == Kind::Texture && !object.layout.folded;
    });
}

void chooseBetweenSelection(Session& session) {
    const Score& score = session.shown().score();
    const std::string name = freshName(score.signals, &Signal::name, "signal");
    const EitherOr choice{.ifHeard = session.selection().ids().at(1),
                          .otherwise = session.selection().ids().at(0),
                          .signal = {name, parseTrigger("/" + name).value()}};
    auto forked = makeEitherOr(score, choice);
    if (!forked)
        session.refuse(forked.error());
    else if (session.amend("Either/or", std::move(*forked)))
        session.say(
            {toQt(choice.ifHeard + " plays if /" + name + " has been heard by then, and " +
                  choice.otherwise + " if not. The trigger can be changed under Score, Signals.")});
}

} // namespace fermata::ui
