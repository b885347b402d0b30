#pragma once

#include "ui/processes/common/process_view.h"

namespace fermata::ui {

/// Edits the program of an `agents` process, beside its store.
class AgentsView : public ProcessView {
public:
    explicit AgentsView(ProcessSelection& selection);
};

} // namespace fermata::ui
