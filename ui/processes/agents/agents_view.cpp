#include "ui/processes/agents/agents_view.h"

#include "model/processes/agents/program.h"
#include "ui/forms/code_editor.h"
#include "ui/forms/text_field.h"
#include "ui/processes/agents/store_pane.h"
#include "ui/processes/common/code_access.h"

#include <QSplitter>
#include <QVBoxLayout>

namespace fermata::ui {

AgentsView::AgentsView(ProcessSelection& selection) : ProcessView(selection, "Agents") {
    auto* field = new TextField{
        "Program", new CodeEditor{agents::programWords()},
        codeIn(selection, &AgentsProcess::program, agents::parseProgram, "Change program")};
    auto* store = new StorePane{selection};
    auto* halves = new QSplitter;
    halves->setChildrenCollapsible(false);
    halves->addWidget(field);
    halves->addWidget(store);
    halves->setStretchFactor(0, 1);
    auto* layout = new QVBoxLayout{this};
    layout->setContentsMargins(6, 4, 6, 4);
    layout->addWidget(halves);
    setFocusPolicy(Qt::ClickFocus);

    whenChanged([field, store](bool isAnother) {
        if (isAnother)
            field->abandon();
        field->refresh();
        store->followProgram();
    });
}

} // namespace fermata::ui
