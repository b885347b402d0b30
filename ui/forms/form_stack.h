#pragma once

#include <QScrollArea>

#include <vector>

class QVBoxLayout;

namespace fermata::ui {

class Form;
class Session;

/// A scrolling column of forms, kept up to date with the session for as long as it is in view.
class FormStack : public QScrollArea {
public:
    FormStack(Session& session, const QString& name, const std::vector<Form*>& forms);

    /// Gives the focus to the first text field in view.
    void focusFirstField();

    /// Brings one of its forms to the top of the view.
    void scrollTo(const Form& form);

    void refresh();
    /// The same, forgetting half-typed text.
    void restart();

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void showEvent(QShowEvent* event) override;

private:
    std::vector<Form*> forms_;
};

} // namespace fermata::ui
