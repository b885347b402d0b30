#pragma once

#include "ui/processes/process_view.h"

namespace fermata::ui {

/// Edits the program of an `agents` process, beside its store.
class AgentsView : public ProcessView {
public:
    explicit AgentsView(ProcessSlot& slot);
};

} // namespace fermata::ui
