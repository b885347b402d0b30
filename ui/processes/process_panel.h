#pragma once

#include <QWidget>

#include <vector>

class QLabel;

namespace fermata::ui {

class FormStack;

class ProcessSelection;
class ProcessView;

/// Edits the open process: its view on the left, and its fields on the right.
class ProcessPanel : public QWidget {
public:
    explicit ProcessPanel(ProcessSelection& selection);

private:
    void refresh();

    ProcessSelection& selection_;
    QLabel* hint_;
    /// One for each kind.
    std::vector<ProcessView*> views_;
    FormStack* fields_ = nullptr;
};

class Form;

/// For the inspector: the list of a texture's processes, with the buttons that add and open them,
/// and the settings of the open one.
std::vector<Form*> processSections(ProcessSelection& selection);

} // namespace fermata::ui
