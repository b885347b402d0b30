#include "ui/processes/solver/problem_view.h"

#include "model/processes/solver/problem.h"
#include "ui/base/text.h"
#include "ui/forms/code_editor.h"
#include "ui/forms/text_field.h"
#include "ui/forms/widgets.h"
#include "ui/processes/common/code_access.h"
#include "ui/session/session.h"
#include "ui/session/transport.h"

#include <QLabel>
#include <QVBoxLayout>

namespace fermata::ui {

ProblemView::ProblemView(ProcessSelection& selection)
    : ProcessView(selection, "Solver"), step_(plainLabel({}, "hint")) {
    auto* field =
        new TextField{"Problem", new CodeEditor{problemWords()},
                      codeIn(selection, &SolverProcess::problem, parseProblem, "Change problem")};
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
        connect(&selection.session().transport(), change, this, &ProblemView::showLatestStep);
}

void ProblemView::showLatestStep() {
    const ProcessStatus* status = selection().status();
    step_->setText(
        status && !status->text.empty()
            ? capitalised(toQt(status->text))
            : "Ctrl+Enter confirms the problem. While it plays, its latest step shows here.");
}

} // namespace fermata::ui
