#include "ui/panels/reactions/edit_picker.h"

#include "model/text/names.h"
#include "model/text/time_text.h"
#include "ui/base/text.h"
#include "ui/commands/templates.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"

#include <QHBoxLayout>
#include <QLineEdit>
#include <QPushButton>

namespace fermata::ui {
namespace {

enum class Verb { Remove, Make, Into, Out, Destroy, Place, Resize, Relate, Unrelate };

QStringList verbNames() {
    return {"Remove a box",   "Make a box",      "Move into a box", "Move out of its box",
            "Dissolve a box", "Place at a date", "Resize",          "Relate",
            "Unrelate"};
}

QLineEdit* lineFor(const QString& name) {
    auto* line = new QLineEdit;
    line->setAccessibleName(name);
    line->setPlaceholderText(name);
    return line;
}

/// The objects of the page, and the boxes that reactions make.
QStringList possibleIds(const Score& score) {
    QStringList ids;
    for (const Object& object : std::span{score.page.objects}.subspan(1))
        ids.append(toQt(object.id));
    for (const Reaction& reaction : *score.reactions)
        for (const Edit& edit : reaction.edits)
            if (const auto* made = std::get_if<edit::MakeBox>(&edit))
                ids.append(toQt(made->id));
    return ids;
}

} // namespace

EditPicker::EditPicker(const Session& session, std::function<Result<void>(Edit)> append)
    : session_(session), verb_(new Picker{"Edit", verbNames()}), object_(new Picker{"Object"}),
      newId_(lineFor("New id")), relation_(new Picker{"Relation"}),
      other_(new Picker{"Other object"}), time_(lineFor("Time")),
      template_(new Picker{"Template"}) {
    for (std::size_t type = 0; type < relationNames.size(); ++type)
        relation_->addItem(icon(static_cast<RelationType>(type)), toQt(relationNames.at(type)));
    connect(verb_, &Picker::currentIndexChanged, this, &EditPicker::showParts);
    add(rowOf({verb_, textButton("Add edit", [this, append = std::move(append)] {
                   report(build().and_then(append));
               })}));
    add(rowOf({object_, newId_, relation_, other_, time_, template_}));
    showParts();
}

void EditPicker::refresh() {
    const Score& score = session_.shown().score();
    const QStringList ids = possibleIds(score);
    object_->setOptions(ids);
    other_->setOptions(ids + QStringList{toQt(rootId)});
    QStringList templates{"Empty"};
    for (const ObjectIndex index : templatesOf(score))
        templates.append(toQt((*score.templates)[index].id));
    template_->setOptions(templates);
}

void EditPicker::showParts() {
    const auto verb = static_cast<Verb>(verb_->currentIndex());
    object_->setVisible(verb != Verb::Make);
    newId_->setVisible(verb == Verb::Make);
    template_->setVisible(verb == Verb::Make);
    relation_->setVisible(verb == Verb::Relate);
    other_->setVisible(verb == Verb::Into || verb == Verb::Relate || verb == Verb::Unrelate);
    time_->setVisible(verb == Verb::Make || verb == Verb::Place || verb == Verb::Resize);
    time_->setPlaceholderText(verb == Verb::Place ? "Date" : "Duration");
}

Result<Edit> EditPicker::build() const {
    const auto verb = static_cast<Verb>(verb_->currentIndex());
    const std::string id =
        (verb == Verb::Make ? newId_->text().trimmed() : object_->currentText()).toStdString();
    if (!isIdentifier(id))
        return failure(verb == Verb::Make ? "The new box needs an id of letters, digits and _."
                                          : "There is no object to edit yet.");
    const std::string other = other_->currentText().toStdString();
    const std::string original =
        template_->currentIndex() > 0 ? template_->currentText().toStdString() : "";
    const auto time = parseClock(time_->text().toStdString());
    switch (verb) {
    case Verb::Remove: return edit::Remove{id};
    case Verb::Make:
        return time.map(
            [&](Millis duration) -> Edit { return edit::MakeBox{id, duration, original}; });
    case Verb::Into: return edit::Into{id, other};
    case Verb::Out: return edit::Out{id};
    case Verb::Destroy: return edit::Destroy{id};
    case Verb::Place: return time.map([&](Millis date) -> Edit { return edit::Place{id, date}; });
    case Verb::Resize:
        return time.map([&](Millis duration) -> Edit { return edit::Resize{id, duration}; });
    case Verb::Relate:
        return edit::Relate{id, static_cast<RelationType>(relation_->currentIndex()), other};
    case Verb::Unrelate: break;
    }
    return edit::Unrelate{id, other};
}

} // namespace fermata::ui
