#include "ui/panels/reactions/condition_picker.h"

#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"

#include <QHBoxLayout>
#include <QPushButton>

#include <algorithm>

namespace fermata::ui {
namespace {

enum class About { Signal, Cue, Anything };

struct Test {
    const char* words;
    const char* expression;
    About about;
};

constexpr std::array<Test, 11> tests{{{"has started", "started(%1)", About::Anything},
                                      {"is playing", "playing(%1)", About::Anything},
                                      {"has ended", "ended(%1)", About::Anything},
                                      {"has not started", "not started(%1)", About::Anything},
                                      {"is not playing", "not playing(%1)", About::Anything},
                                      {"has not ended", "not ended(%1)", About::Anything},
                                      {"was triggered", "triggered(%1)", About::Cue},
                                      {"was missed", "missed(%1)", About::Cue},
                                      {"was heard", "heard(%1)", About::Signal},
                                      {"was not heard", "not heard(%1)", About::Signal},
                                      {"is above 0", "value(%1) > 0", About::Signal}}};

} // namespace

ConditionPicker::ConditionPicker(const Session& session, const QString& name,
                                 Access<std::string> condition)
    : session_(session), condition_(std::move(condition)), subject_(new Picker{name + " subject"}),
      test_(new Picker{name + " test"}) {
    connect(subject_, &Picker::currentTextChanged, this, &ConditionPicker::offerTests);
    add(rowOf({subject_, test_}));
    QHBoxLayout* buttons = rowOf({});
    for (const QString word : {"Set", "And", "Or"}) {
        QPushButton* button =
            textButton(word, [this, word] { join(word == "Set" ? "" : word.toLower()); });
        button->setAccessibleName(name + " " + word.toLower());
        button->setToolTip(word == "Set" ? "Make this the whole condition"
                                         : "Add this to the condition");
        button->setMinimumWidth(1);
        buttons->addWidget(button);
    }
    add(buttons);
}

void ConditionPicker::refresh() {
    const Score& score = session_.shown().score();
    QStringList subjects;
    for (const Signal& signal : score.signals)
        subjects.append(toQt(signal.name));
    for (const Object& object : score.page.objects)
        subjects.append(toQt(object.id));
    subjects.removeDuplicates();
    subject_->setOptions(subjects);
    offerTests();
}

void ConditionPicker::offerTests() {
    const std::string name = subject_->currentText().toStdString();
    const Object* object = session_.shown().find(name);
    const bool isSignal =
        std::ranges::count(session_.shown().score().signals, name, &Signal::name) > 0;
    QStringList offered;
    for (const Test& test : tests)
        if (test.about == About::Signal
                ? isSignal
                : object && (test.about == About::Anything || object->isInteractive()))
            offered.append(test.words);
    test_->setOptions(offered);
}

void ConditionPicker::join(const QString& conjunction) {
    const auto* test = std::ranges::find_if(
        tests, [this](const Test& each) { return test_->currentText() == each.words; });
    if (test == tests.end())
        return;
    QString text = QString{test->expression}.arg(subject_->currentText());
    if (QString before = toQt(condition_.read()); !conjunction.isEmpty() && !before.isEmpty()) {
        if (before.contains(" implies ") || (conjunction == "and" && before.contains(" or ")))
            before = "(" + before + ")";
        text = before + " " + conjunction + " " + text;
    }
    report(condition_.write(text.toStdString()));
}

} // namespace fermata::ui
