#include "ui/processes/listening/problem_view.h"

#include "model/processes/solver/problem.h"
#include "ui/forms/code_editor.h"
#include "ui/forms/text_field.h"
#include "ui/forms/widgets.h"
#include "ui/processes/listening/code_access.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"
#include "ui/text.h"

#include <QLabel>
#include <QVBoxLayout>

namespace fermata::ui {

ProblemView::ProblemView(ProcessSlot& slot)
    : ProcessView(slot, "Solver"), step_(plainLabel({}, "hint")) {
    auto* field =
        new TextField{"Problem", new CodeEditor{problemWords()},
                      codeIn(slot, &SolverProcess::problem, parseProblem, "Change problem")};
    step_->setAccessibleName("Latest step");
    auto* layout = new QVBoxLayout{this};
    layout->setContentsMargins(6, 4, 6, 4);
    layout->addWidget(field, 1);
    layout->addWidget(step_);
    setFocusPolicy(Qt::ClickFocus);

    whenChanged([this, field](bool isAnother) {
        if (isAnother)
            field->abandon();
        field->refresh();
        showLatestStep();
    });
    for (const auto change : {&Transport::statusChanged, &Transport::finished})
        connect(&slot.session().transport(), change, this, &ProblemView::showLatestStep);
}

void ProblemView::showLatestStep() {
    const ProcessStatus* glimpse = slot().glimpse();
    step_->setText(
        glimpse && !glimpse->text.empty()
            ? capitalised(toQt(glimpse->text))
            : "Ctrl+Enter confirms the problem. While it plays, its latest step shows here.");
}

} // namespace fermata::ui
