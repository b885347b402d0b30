#include "ui/window/files/importing.h"

#include "engine/exchange/import/import.h"
#include "ui/base/text.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"
#include "ui/window/files/question_dialog.h"

#include <QApplication>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QRadioButton>
#include <QScopeGuard>
#include <QSpinBox>
#include <QVBoxLayout>

namespace fermata::ui {
namespace {

/// Nothing if the user cancels.
std::optional<Split> askForSplit(const QString& name, QWidget& window) {
    QuestionDialog question{window, "Import a MIDI file", "Import"};
    auto* straight = new QRadioButton{"Play it &straight through"};
    auto* atMarkers = new QRadioButton{"Wait for the pedal at each &marker"};
    auto* atBars = new QRadioButton{"Wait for the pedal &every"};
    auto* bars = new QSpinBox;
    bars->setAccessibleName("Bars to a cue");
    bars->setRange(1, 1000);
    bars->setSuffix(" bar");
    QObject::connect(bars, &QSpinBox::valueChanged, atBars, [=](int count) {
        bars->setSuffix(count == 1 ? " bar" : " bars");
        atBars->setChecked(true);
    });
    question.add(plainLabel(name, "heading"));
    question.add(straight);
    question.add(atMarkers);
    question.add(rowOf({atBars, bars, nullptr}));
    question.add(plainLabel("With pedal cues, the file becomes an accompaniment that follows its "
                            "player. Each track becomes a texture.",
                            "hint"));
    straight->setChecked(true);
    straight->setFocus();
    if (question.exec() != QDialog::Accepted)
        return std::nullopt;
    return Split{atBars->isChecked()      ? Split::At::Bars
                 : atMarkers->isChecked() ? Split::At::Markers
                                          : Split::At::Nowhere,
                 bars->value()};
}

auto importWithWaitCursor(const std::filesystem::path& path, const Split& split) {
    QApplication::setOverrideCursor(Qt::WaitCursor);
    const QScopeGuard restore{[] { QApplication::restoreOverrideCursor(); }};
    return importFile(path, split);
}

/// In a window that can stay open while the user goes through them.
void listLosses(const QString& name, const std::vector<std::string>& losses, QWidget& window) {
    auto* dialog = new QDialog{&window};
    dialog->setObjectName("losses");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Not carried over");
    auto* list = new QPlainTextEdit;
    list->setAccessibleName("Not carried over");
    list->setReadOnly(true);
    for (const std::string& loss : losses)
        list->appendPlainText("•  " + capitalised(toQt(loss)));
    list->moveCursor(QTextCursor::Start);
    auto* buttons = new QDialogButtonBox{QDialogButtonBox::Close};
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);

    auto* column = new QVBoxLayout{dialog};
    column->addWidget(
        plainLabel("These parts of " + name + " were left out, or behave differently."));
    column->addWidget(list);
    column->addWidget(buttons);
    dialog->resize(QSize{46, 22} * window.fontMetrics().height());
    dialog->show();
}

} // namespace

void importInto(Session& session, const std::filesystem::path& path, QWidget& window) {
    constexpr std::size_t mostInARemark = 3;
    const QString name = fromPath(path.filename());
    const auto split =
        foreignFormatOf(path) == ForeignFormat::Midi ? askForSplit(name, window) : Split{};
    if (!split)
        return;
    auto imported = importWithWaitCursor(path, *split);
    if (!imported) {
        session.say({toQt("Not imported. " + imported.error().message), Remark::Tone::Failure});
        return;
    }

    session.adopt(std::move(imported->score));
    if (auto* earlier = window.findChild<QDialog*>("losses"))
        earlier->close();
    QString remark = "Imported " + name + ".";
    if (imported->losses.size() > mostInARemark)
        listLosses(name, imported->losses, window);
    else
        for (const std::string& loss : imported->losses)
            remark += "\n" + capitalised(toQt(loss));
    session.say({remark});
}

} // namespace fermata::ui
