#pragma once

#include "ui/forms/access.h"

#include <QWidget>

class QFormLayout;

namespace fermata::ui {

class Field;

/// A heading and rows of fields, each of which reads and writes its own value.
class Form : public QWidget {
public:
    /// It is shown only while `applies`, and its fields read nothing otherwise.
    Form(const QString& heading, std::function<bool()> applies);

    /// Without a label the field takes the whole width.
    void addField(const QString& label, Field* field);
    void addText(const QString& label, const QString& placeholder, Access<std::string> access);
    void addLines(const QString& label, const QString& placeholder, Access<std::string> access);
    void addChoice(const QString& label, const QStringList& options, Access<int> access);
    void addCheck(const QString& text, Access<bool> access);
    /// A paragraph, which is hidden while it is empty. `role` is as for `plainLabel`.
    void addNote(std::function<QString()> text, const char* role = "hint");

    /// Shows the row that was added last only while `condition` holds.
    void onlyWhen(std::function<bool()> condition);
    /// Gives it a tooltip.
    void explain(const QString& text);

    void refresh();
    /// Discards half-typed text, because the form now shows another object.
    void abandon();

private:
    struct Entry {
        Field* field = nullptr;
        std::function<bool()> condition;
    };

    std::function<bool()> applies_;
    QFormLayout* layout_;
    std::vector<Entry> entries_;
};

} // namespace fermata::ui
