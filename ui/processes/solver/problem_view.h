#pragma once

#include "ui/processes/common/process_view.h"

class QLabel;

namespace fermata::ui {

/// Edits the problem of a `solver` process, and shows its latest step.
class ProblemView : public ProcessView {
public:
    explicit ProblemView(ProcessSelection& selection);

private:
    void showLatestStep();

    QLabel* step_;
};

} // namespace fermata::ui
