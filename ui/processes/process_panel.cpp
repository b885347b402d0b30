#include "ui/processes/process_panel.h"

#include "ui/forms/button_field.h"
#include "ui/forms/form_stack.h"
#include "ui/forms/list_field.h"
#include "ui/forms/widgets.h"
#include "ui/processes/common/process_selection.h"
#include "ui/processes/common/process_view.h"
#include "ui/processes/process_kinds.h"

#include <QHBoxLayout>
#include <QLabel>

namespace fermata::ui {
namespace {

QStringList summariesIn(const ProcessSelection& selection) {
    QStringList lines;
    for (const Process& process : selection.texture()->content->processes)
        lines.append(summaryOf(process));
    return lines;
}

/// Two to a row, which is all that a narrow panel holds.
void addButtons(Form& form, ProcessSelection& selection) {
    ButtonField* row = nullptr;
    for (std::size_t position = 0; const ProcessKind& kind : processKinds()) {
        if (position++ % 2 == 0)
            form.addField({}, row = new ButtonField);
        row->addButton(QString{"Add "} + kind.noun, [&selection, &kind] {
            return selection.add(kind.make(*selection.texture()));
        });
    }
}

Form* listSection(ProcessSelection& selection) {
    auto* form = new Form{"Processes", [&selection] { return selection.texture() != nullptr; }};
    auto* list = new ListField{"Processes", [&selection] { return summariesIn(selection); }};
    list->bindPick([&selection] { return static_cast<int>(selection.position()); },
                   [&selection](std::size_t line) { selection.open(line); });
    list->addButton("Edit", [&selection](std::size_t line) {
        selection.open(line);
        return Result<void>{};
    });
    list->addButton("Remove", [&selection](std::size_t line) { return selection.remove(line); });
    form->addField({}, list);
    form->onlyWhen([&selection] { return !selection.texture()->content->processes.empty(); });
    addButtons(*form, selection);
    QObject::connect(&selection, &ProcessSelection::opened, form, &Form::refresh);
    return form;
}

} // namespace

ProcessPanel::ProcessPanel(ProcessSelection& selection)
    : selection_(selection), hint_(plainLabel({}, "hint")) {
    setAccessibleName("Process");
    hint_->setAlignment(Qt::AlignCenter);
    QHBoxLayout* row = rowOf({});
    row->addWidget(hint_, 3);
    auto* start =
        new Form{{}, [&selection] { return selection.texture() && !selection.process(); }};
    addButtons(*start, selection);
    std::vector<Form*> forms{start};
    for (const ProcessKind& kind : processKinds()) {
        row->addWidget(views_.emplace_back(kind.makeView(selection)), 3);
        if (Form* form = views_.back()->makeForm())
            forms.push_back(form);
    }
    fields_ = new FormStack{selection.session(), "Process fields", forms};
    fields_->setMinimumWidth(fontMetrics().height() * 10);
    fields_->setMaximumWidth(fontMetrics().height() * 17);
    row->addWidget(fields_, 1);
    setLayout(row);

    for (const ProcessView* view : views_)
        connect(view, &ProcessView::picked, fields_, &FormStack::refresh);
    connect(&selection, &ProcessSelection::switched, fields_, &FormStack::restart);
    connect(&selection, &ProcessSelection::switched, this, &ProcessPanel::refresh);
    connect(&selection, &ProcessSelection::edited, this, &ProcessPanel::refresh);
    refresh();
}

void ProcessPanel::refresh() {
    const Process* process = selection_.process();
    hint_->setText(selection_.texture()
                       ? "This texture has no process yet."
                       : "Select a texture to write its notes, curves and other processes.");
    hint_->setVisible(!process);
    fields_->setVisible(selection_.texture() && (!process || !kindOf(*process).makeSettings));
    for (std::size_t kind = 0; kind < views_.size(); ++kind)
        views_[kind]->setVisible(process && process->index() == kind);
    setFocusProxy(process ? views_[process->index()] : nullptr);
}

std::vector<Form*> processSections(ProcessSelection& selection) {
    std::vector<Form*> forms{listSection(selection)};
    for (const ProcessKind& kind : processKinds())
        if (kind.makeSettings) {
            Form* form = forms.emplace_back(kind.makeSettings(selection));
            QObject::connect(&selection, &ProcessSelection::switched, form, &Form::abandon);
            QObject::connect(&selection, &ProcessSelection::switched, form, &Form::refresh);
        }
    return forms;
}

} // namespace fermata::ui
