#include "ui/forms/form.h"

#include "ui/base/text.h"
#include "ui/forms/text_field.h"
#include "ui/forms/widgets.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLabel>

namespace fermata::ui {
namespace {

/// Makes `access` do nothing unless the form applies: half-typed text may be committed after its
/// subject has gone.
Access<std::string> guarded(Access<std::string> access, const std::function<bool()>& applies) {
    const auto guard = [&](decltype(access.write) use) {
        return [applies, use = std::move(use)](const std::string& text) {
            return applies() && use ? use(text) : Result<void>{};
        };
    };
    return {[applies, read = std::move(access.read)] { return applies() ? read() : ""; },
            guard(std::move(access.check)), guard(std::move(access.write))};
}

class ChoiceField : public Field {
public:
    ChoiceField(const QString& name, const QStringList& options, Access<int> access)
        : access_(std::move(access)), picker_(new Picker{name, options}) {
        add(picker_);
        connect(picker_, &Picker::activated, this, [this](int choice) {
            report(access_.write(choice));
            picker_->setCurrentIndex(access_.read());
        });
    }

    void refresh() override { picker_->setCurrentIndex(access_.read()); }

private:
    Access<int> access_;
    Picker* picker_;
};

class CheckField : public Field {
public:
    CheckField(const QString& text, Access<bool> access)
        : access_(std::move(access)), box_(new QCheckBox{text}) {
        box_->setAccessibleName(text);
        add(box_);
        connect(box_, &QCheckBox::clicked, this, [this](bool checked) {
            report(access_.write(checked));
            box_->setChecked(access_.read());
        });
    }

    void refresh() override { box_->setChecked(access_.read()); }

private:
    Access<bool> access_;
    QCheckBox* box_;
};

class NoteField : public Field {
public:
    NoteField(std::function<QString()> text, const char* role)
        : text_(std::move(text)), label_(plainLabel({}, role)) {
        add(label_);
    }

    void refresh() override {
        label_->setText(text_());
        fitText();
    }

protected:
    void resizeEvent(QResizeEvent*) override { fitText(); }

private:
    /// A form in a scrolling column does not ask again how tall wrapped text is.
    void fitText() {
        label_->setMinimumHeight(0);
        label_->setMinimumHeight(std::max(label_->heightForWidth(width()), 0));
    }

    std::function<QString()> text_;
    QLabel* label_;
};

} // namespace

Form::Form(const QString& heading, std::function<bool()> applies)
    : applies_(std::move(applies)), layout_(new QFormLayout{this}) {
    layout_->setContentsMargins({});
    layout_->setVerticalSpacing(5);
    layout_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    if (!heading.isEmpty())
        layout_->addRow(plainLabel(heading, "heading"));
}

void Form::addField(const QString& label, Field* field) {
    entries_.push_back({field});
    if (label.isEmpty()) {
        layout_->addRow(field);
        return;
    }
    auto* name = new QLabel{label};
    // The labels of all forms are as wide as each other, so that their fields line up.
    name->setMinimumWidth(fontMetrics().horizontalAdvance("On conflict") + 2);
    name->setAlignment(Qt::AlignTop);
    name->setContentsMargins(0, 4, 0, 0);
    layout_->addRow(name, field);
}

void Form::addText(const QString& label, const QString& placeholder, Access<std::string> access) {
    addField(label, new TextField{label, placeholder, TextField::Shape::OneLine,
                                  guarded(std::move(access), applies_)});
}

void Form::addLines(const QString& label, const QString& placeholder, Access<std::string> access) {
    addField(label, new TextField{label, placeholder, TextField::Shape::ManyLines,
                                  guarded(std::move(access), applies_)});
}

void Form::addChoice(const QString& label, const QStringList& options, Access<int> access) {
    addField(label, new ChoiceField{label, options, std::move(access)});
}

void Form::addCheck(const QString& text, Access<bool> access) {
    addField(" ", new CheckField{text, std::move(access)});
}

void Form::addNote(std::function<QString()> text, const char* role) {
    addField({}, new NoteField{text, role});
    onlyWhen([text = std::move(text)] { return !text().isEmpty(); });
}

void Form::onlyWhen(std::function<bool()> condition) {
    entries_.back().condition = std::move(condition);
}

void Form::explain(const QString& text) {
    entries_.back().field->setToolTip(plainTip(text));
}

void Form::refresh() {
    const bool applies = applies_();
    if (applies) {
        for (const Entry& entry : entries_) {
            const bool shown = !entry.condition || entry.condition();
            if (shown)
                entry.field->refresh();
            if (entry.condition)
                layout_->setRowVisible(entry.field, shown);
        }
    }
    setVisible(applies);
}

void Form::abandon() {
    for (const Entry& entry : entries_)
        entry.field->abandon();
}

} // namespace fermata::ui
