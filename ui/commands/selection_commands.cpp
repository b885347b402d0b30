#include "ui/commands/selection_commands.h"

#include "model/edits/either_or.h"
#include "ui/commands/objects.h"
#include "ui/commands/reactions.h"
#include "ui/session/session.h"
#include "ui/text.h"

#include <algorithm>

namespace fermata::ui {
namespace {

/// One edit for each selected object that is not inside another selected one.
template <class IdEdit>
std::vector<Edit> forOutermost(const Session& session) {
    const Page& page = session.shown().page();
    std::vector<Edit> edits;
    for (const ObjectIndex index : outermost(page, session.selection().ids()))
        edits.emplace_back(IdEdit{page[index].id});
    return edits;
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
    std::vector<Edit> edits;
    for (const NamedRelation& relation : selection.relations())
        edits.emplace_back(edit::Unrelate{relation.a, relation.b, relation.type});
    std::ranges::move(forOutermost<edit::Remove>(session), std::back_inserter(edits));
    session.apply("Delete", std::move(edits));
}

void groupSelection(Session& session) {
    auto edits = groupEdits(session.shown().page(), session.selection().ids());
    if (!edits) {
        session.refuse({edits.error().message});
        return;
    }
    const std::string group = std::get<edit::Add>(edits->front()).object.id;
    session.apply("Group", std::move(*edits), {group});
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
    session.apply("Move out", forOutermost<edit::Out>(session));
}

void foldSelection(Session& session) {
    std::vector<Edit> edits;
    for (const ObjectIndex index : outermost(session.shown().page(), session.selection().ids())) {
        Object object = session.shown().page()[index];
        object.layout.folded = !object.layout.folded;
        if (object.kind == Kind::Texture)
            edits.emplace_back(edit::Set{std::move(object)});
    }
    session.apply("Fold", std::move(edits));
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
