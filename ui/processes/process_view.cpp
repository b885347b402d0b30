#include "ui/processes/process_view.h"

#include "ui/processes/process_slot.h"

namespace fermata::ui {

ProcessView::ProcessView(ProcessSlot& slot, const QString& name) : slot_(slot) {
    setAccessibleName(name);
}

void ProcessView::whenChanged(const std::function<void(bool)>& follow) {
    connect(&slot_, &ProcessSlot::switched, this, [follow] { follow(true); });
    connect(&slot_, &ProcessSlot::edited, this, [follow] { follow(false); });
}

} // namespace fermata::ui
