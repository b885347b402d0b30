#include "ui/processes/common/process_view.h"

#include "ui/processes/common/process_selection.h"

namespace fermata::ui {

ProcessView::ProcessView(ProcessSelection& selection, const QString& name) : selection_(selection) {
    setAccessibleName(name);
}

void ProcessView::whenChanged(const std::function<void(bool)>& follow) {
    connect(&selection_, &ProcessSelection::switched, this, [follow] { follow(true); });
    connect(&selection_, &ProcessSelection::edited, this, [follow] { follow(false); });
}

} // namespace fermata::ui
