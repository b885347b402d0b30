#include "ui/processes/process_panel.h"

#include "ui/forms/button_field.h"
#include "ui/forms/form_stack.h"
#include "ui/forms/list_field.h"
#include "ui/forms/widgets.h"
#include "ui/processes/process_kinds.h"
#include "ui/processes/process_slot.h"
#include "ui/processes/process_view.h"

#include <QHBoxLayout>
#include <QLabel>

namespace fermata::ui {
namespace {

QStringList summariesIn(const ProcessSlot& slot) {
    QStringList lines;
    for (const Process& process : slot.texture()->content->processes)
        lines.append(summaryOf(process));
    return lines;
}

/// Two to a row, which is all that a narrow panel holds.
void addButtons(Form& form, ProcessSlot& slot) {
    ButtonField* row = nullptr;
    for (std::size_t position = 0; const ProcessKind& kind : processKinds()) {
        if (position++ % 2 == 0)
            form.addField({}, row = new ButtonField);
        row->addButton(QString{"Add "} + kind.noun,
                       [&slot, &kind] { return slot.add(kind.make(*slot.texture())); });
    }
}

Form* listSection(ProcessSlot& slot) {
    auto* form = new Form{"Processes", [&slot] { return slot.texture() != nullptr; }};
    auto* list = new ListField{"Processes", [&slot] { return summariesIn(slot); }};
    list->bindPick([&slot] { return static_cast<int>(slot.position()); },
                   [&slot](std::size_t line) { slot.open(line); });
    list->addButton("Edit", [&slot](std::size_t line) {
        slot.open(line);
        return Result<void>{};
    });
    list->addButton("Remove", [&slot](std::size_t line) { return slot.remove(line); });
    form->addField({}, list);
    form->onlyWhen([&slot] { return !slot.texture()->content->processes.empty(); });
    addButtons(*form, slot);
    QObject::connect(&slot, &ProcessSlot::opened, form, &Form::refresh);
    return form;
}

} // namespace

ProcessPanel::ProcessPanel(ProcessSlot& slot) : slot_(slot), hint_(plainLabel({}, "hint")) {
    setAccessibleName("Process");
    hint_->setAlignment(Qt::AlignCenter);
    QHBoxLayout* row = rowOf({});
    row->addWidget(hint_, 3);
    auto* start = new Form{{}, [&slot] { return slot.texture() && !slot.process(); }};
    addButtons(*start, slot);
    std::vector<Form*> forms{start};
    for (const ProcessKind& kind : processKinds()) {
        row->addWidget(views_.emplace_back(kind.makeView(slot)), 3);
        if (Form* form = views_.back()->makeForm())
            forms.push_back(form);
    }
    fields_ = new FormStack{slot.session(), "Process fields", forms};
    fields_->setMinimumWidth(fontMetrics().height() * 10);
    fields_->setMaximumWidth(fontMetrics().height() * 17);
    row->addWidget(fields_, 1);
    setLayout(row);

    for (const ProcessView* view : views_)
        connect(view, &ProcessView::picked, fields_, &FormStack::refresh);
    connect(&slot, &ProcessSlot::switched, fields_, &FormStack::restart);
    connect(&slot, &ProcessSlot::switched, this, &ProcessPanel::refresh);
    connect(&slot, &ProcessSlot::edited, this, &ProcessPanel::refresh);
    refresh();
}

void ProcessPanel::refresh() {
    const Process* process = slot_.process();
    hint_->setText(slot_.texture()
                       ? "This texture has no process yet."
                       : "Select a texture to write its notes, curves and other processes.");
    hint_->setVisible(!process);
    fields_->setVisible(slot_.texture() &&
                        (!process || !processKinds()[process->index()].makeSettings));
    for (std::size_t kind = 0; kind < views_.size(); ++kind)
        views_[kind]->setVisible(process && process->index() == kind);
    setFocusProxy(process ? views_[process->index()] : nullptr);
}

std::vector<Form*> processSections(ProcessSlot& slot) {
    std::vector<Form*> forms{listSection(slot)};
    for (const ProcessKind& kind : processKinds())
        if (kind.makeSettings) {
            Form* form = forms.emplace_back(kind.makeSettings(slot));
            QObject::connect(&slot, &ProcessSlot::switched, form, &Form::abandon);
            QObject::connect(&slot, &ProcessSlot::switched, form, &Form::refresh);
        }
    return forms;
}

} // namespace fermata::ui
