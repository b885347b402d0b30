#pragma once

#include "model/base/result.h"
#include "ui/panels/bottom_panel.h"

#include <QWidget>

#include <functional>

class QCheckBox;
class QListWidget;

namespace fermata::ui {

class Session;
class Takes;

/// The list of performances, to replay or to see over the page.
class TakesPanel : public BottomPanel<QWidget> {
public:
    TakesPanel(Session& session, Takes& takes);

private:
    void refresh();
    /// Does something with the picked take, and says what goes wrong.
    void withPick(const std::function<Result<void>(std::size_t)>& use);
    void showOverlay();
    Result<void> resumeTake(std::size_t index);
    void openFile();
    Result<void> saveFile(std::size_t index);

    Session& session_;
    Takes& takes_;
    QListWidget* list_;
    QCheckBox* overlay_;
    QCheckBox* audible_;
    std::vector<QWidget*> needPick_;
};

} // namespace fermata::ui
