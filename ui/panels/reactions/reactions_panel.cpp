#include "ui/panels/reactions/reactions_panel.h"

#include "model/text/names.h"
#include "model/validation/validate.h"
#include "ui/commands/reactions.h"
#include "ui/forms/form_stack.h"
#include "ui/forms/list_field.h"
#include "ui/forms/parsing.h"
#include "ui/inspector/score_sections.h"
#include "ui/panels/reactions/condition_picker.h"
#include "ui/panels/reactions/edit_picker.h"
#include "ui/session/session.h"

#include <algorithm>

namespace fermata::ui {
namespace {

using ReactionForm = SubjectForm<Reaction>;

/// The position of the selected reaction, or -1.
int selectedReaction(const Session& session) {
    const std::vector<Reaction>& reactions = *session.shown().score().reactions;
    const auto found = std::ranges::find(reactions, session.selection().reaction(), &Reaction::id);
    return found == reactions.end() ? -1 : static_cast<int>(found - reactions.begin());
}

Score withSelectedReaction(const Session& session, Reaction reaction) {
    Score score = session.shown().score();
    score.reactions.edit().at(static_cast<std::size_t>(selectedReaction(session))) =
        std::move(reaction);
    return score;
}

ReactionForm* reactionForm(Session& session, const QString& heading) {
    const auto subject = [&session] {
        const int position = selectedReaction(session);
        return position < 0
                   ? nullptr
                   : &session.shown().score().reactions->at(static_cast<std::size_t>(position));
    };
    const auto validate = [&session](const Reaction& reaction) {
        return validateNames(withSelectedReaction(session, reaction));
    };
    const auto commit = [&session](const QString&, Reaction reaction) {
        const std::string id = reaction.id;
        return session
            .amend("Change reaction " + toQt(id),
                   withSelectedReaction(session, std::move(reaction)))
            .map([&] { session.selection().selectReaction(id); });
    };
    return new ReactionForm{heading, {subject, validate, commit}};
}

Form* listForm(Session& session) {
    auto* form = scoreForm(session, "Reactions");
    form->addNote([form] {
        return form->subject().reactions->empty() ? "A reaction rearranges the piece while it "
                                                    "plays. The written page stays as it is."
                                                  : "";
    });
    auto* list = new ListField{"Reaction list", [form] {
                                   QStringList lines;
                                   for (const Reaction& reaction : *form->subject().reactions)
                                       lines.append(toQt(reaction.id));
                                   return lines;
                               }};
    list->bindPick([&session] { return selectedReaction(session); },
                   [&session, form](std::size_t line) {
                       session.selection().selectReaction(form->subject().reactions->at(line).id);
                   });
    list->addButton("Add reaction", [&session, form] {
        Score score = form->subject();
        const Reaction reaction = newReaction(
            score, session.selectedObject() ? session.selectedObject()->id : std::string{rootId});
        score.reactions.edit().push_back(reaction);
        return session.amend("Add reaction", std::move(score)).map([&] {
            session.selection().selectReaction(reaction.id);
        });
    });
    list->addButton("Delete reaction", [&session, form](std::size_t line) {
        Score score = form->subject();
        std::vector<Reaction>& reactions = score.reactions.edit();
        reactions.erase(reactions.begin() + static_cast<std::ptrdiff_t>(line));
        return session.amend("Delete reaction", std::move(score));
    });
    form->addField({}, list);
    return form;
}

Result<void> writeProvided(Reaction& reaction, const std::string& text) {
    reaction.provided.reset();
    return isBlank(text) ? Result<void>{}
                         : assign(reaction.provided, Expression::parse(text, Dialect::Condition));
}

Form* conditionsForm(Session& session) {
    auto* form = reactionForm(session, "Conditions");
    form->text(
        "Id", {}, [](const Reaction& reaction) { return reaction.id; },
        [&session](Reaction& reaction, const std::string& id) -> Result<void> {
            if (!isIdentifier(id))
                return failure("An id is letters, digits and _, and does not start with a digit.");
            if (id != reaction.id &&
                std::ranges::count(*session.shown().score().reactions, id, &Reaction::id) > 0)
                return failure("Another reaction is called " + id + ".");
            reaction.id = id;
            return {};
        });
    const auto when = form->access<std::string>(
        "when", [](const Reaction& reaction) { return reaction.when.text(); },
        [](Reaction& reaction, const std::string& text) {
            return assign(reaction.when, Expression::parse(text, Dialect::Condition));
        });
    form->addText("When", {}, when);
    form->explain("It runs once, at the first instant at which this holds.");
    form->addField(" ", new ConditionPicker{session, "When", when});
    const auto provided = form->access<std::string>(
        "if",
        [](const Reaction& reaction) { return reaction.provided ? reaction.provided->text() : ""; },
        writeProvided);
    form->addText("If", "Always", provided);
    form->explain("It does nothing unless this holds at that instant.");
    form->addField(" ", new ConditionPicker{session, "If", provided});
    return form;
}

/// Changes the reaction's list of edits.
Result<void> rearrange(const ReactionForm& form,
                       const std::function<void(std::vector<Edit>&)>& change) {
    return form.change("edits", [&](Reaction& reaction) {
        change(reaction.edits);
        return Result<void>{};
    });
}

Form* editsForm(Session& session) {
    auto* form = reactionForm(session, "Edits, in order");
    auto* list = new ListField{"Edits", [form] {
                                   QStringList lines;
                                   for (const Edit& edit : form->subject().edits)
                                       lines.append(toQt(formatEdit(edit)));
                                   return lines;
                               }};
    const auto exchange = [form, list](std::size_t from, std::size_t to) {
        return rearrange(*form,
                         [&](std::vector<Edit>& edits) { std::swap(edits[from], edits[to]); })
            .map([&] { list->pick(to); });
    };
    list->addButton(
        "Up", [exchange](std::size_t line) { return exchange(line, line > 0 ? line - 1 : 0); });
    list->addButton("Down", [form, exchange](std::size_t line) {
        return exchange(line, std::min(line + 1, form->subject().edits.size() - 1));
    });
    list->addButton("Remove edit", [form](std::size_t line) {
        return rearrange(*form, [&](std::vector<Edit>& edits) {
            edits.erase(edits.begin() + static_cast<std::ptrdiff_t>(line));
        });
    });
    form->addField({}, new EditPicker{session, [form](Edit edit) {
                                          return rearrange(*form, [&](std::vector<Edit>& edits) {
                                              edits.push_back(std::move(edit));
                                          });
                                      }});
    form->addField({}, list);
    form->onlyIf([](const Reaction& reaction) { return !reaction.edits.empty(); });
    form->addNote([&session] { return toQt(join(doubtfulNames(session.shown().score()), "\n")); },
                  "error");
    return form;
}

} // namespace

FormStack* makeReactionsPanel(Session& session) {
    return new FormStack{
        session, "Reactions", {listForm(session), conditionsForm(session), editsForm(session)}};
}

} // namespace fermata::ui
