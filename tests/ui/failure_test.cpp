#include "tests/ui/editor_fixture.h"
#include "ui/base/editor_application.h"
#include "ui/base/text.h"
#include "ui/look/theme.h"
#include "ui/session/problems.h"
#include "ui/stage/stage_view.h"

#include <QDirIterator>
#include <QListWidget>
#include <QMenu>
#include <QSignalSpy>

using namespace fermata;
using namespace fermata::ui;

namespace {

/// After the first cue, a note is held until the second.
const std::string heldNote = R"("guard": 0, "objects": [
    {"id": "first", "kind": "event", "start": 100, "trigger": "/pedal"},
    {"id": "drone", "kind": "texture", "start": 100, "duration": 4000, "range": [1, null], "on_start": ["note_on 1 60 90"], "on_end": ["/quiet"]},
    {"id": "second", "kind": "event", "start": 4100, "trigger": "/never"}],
    "relations": [["first", "meets", "drone"], ["drone", "meets", "second"]])";

[[noreturn]] void fail() {
    throw std::logic_error{"broken"};
}

class ThrowingFilter : public QObject {
public:
    ThrowingFilter(QWidget& widget, QEvent::Type type) : QObject(&widget), type_(type) {
        widget.installEventFilter(this);
    }

    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == type_)
            fail();
        return false;
    }

private:
    QEvent::Type type_;
};

/// An editor with a saved score and an unsaved change to it.
struct EditedScore : EditorFixture {
    EditedScore() : EditorFixture(heldNote) {
        if (!session.document().saveAs(toPath(folder.filePath("piece.fermata"))) ||
            !session.apply("Rename", {edit::Rename{"second", "last"}}))
            throw std::runtime_error{"the score could not be prepared"};
    }

    [[nodiscard]] bool soundTheNote() {
        session.play({});
        if (!QTest::qWaitFor([this] { return trace.contains("armed first"); }))
            return false;
        play("/pedal");
        return QTest::qWaitFor([this] { return trace.contains("send drone note_on 1 60 90"); });
    }

    /// The text of all the files of that kind in one of the editor's folders.
    QByteArray stored(const QString& subfolder, const QString& pattern) const {
        QByteArray text;
        for (QDirIterator files{
                 folder.filePath(subfolder), {pattern}, QDir::Files, QDirIterator::Subdirectories};
             files.hasNext();)
            if (QFile file{files.next()}; file.open(QFile::ReadOnly))
                text += file.readAll();
        return text;
    }
};

using Injection = void (*)(EditedScore&);

void failInTheEngine(EditorFixture& editor) {
    Transport& transport = editor.session.transport();
    Status last = transport.status();
    last.finished = true;
    last.failure = "broken";
    transport.deliver(last);
}

} // namespace

Q_DECLARE_METATYPE(Injection)

class FailureTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void anExceptionEndsTheNotesKeepsTheTakeAndLeavesTheDocument_data() {
        QTest::addColumn<Injection>("inject");
        const auto row = [](const char* name, Injection inject) { QTest::newRow(name) << inject; };
        row("timer", [](EditedScore& editor) { QTimer::singleShot(0, &editor.window, fail); });
        row("key handler", [](EditedScore& editor) {
            new ThrowingFilter{editor.timeline, QEvent::KeyPress};
            editor.key(Qt::Key_F7);
        });
        row("every painting", [](EditedScore& editor) {
            new ThrowingFilter{*editor.timeline.viewport(), QEvent::Paint};
            editor.timeline.viewport()->update();
        });
        row("menu command", [](EditedScore& editor) {
            QObject::connect(&editor.session.selection(), &Selection::changed, fail);
            editor.chooseFromMenuBar({"Edit", "Select All"});
        });
        row("slots of every report", [](EditedScore& editor) {
            const Transport* transport = &editor.session.transport();
            QObject::connect(transport, &Transport::heard, fail);
            QObject::connect(transport, &Transport::traced, fail);
            QObject::connect(transport, &Transport::statusChanged, fail);
            editor.play("/unknown");
        });
        row("slot of the failure itself", [](EditedScore& editor) {
            QObject::connect(&editor.session.failures(), &Failures::changed, fail);
            QTimer::singleShot(0, &editor.window, fail);
        });
        row("checking thread", [](EditedScore& editor) {
            editor.session.problems().checkWith(
                [](const auto&, const auto&) -> std::vector<Finding> { fail(); });
        });
        row("exporting thread", [](EditedScore& editor) {
            const auto write = [](const ExportSource&, const Append& append) -> Result<void> {
                append("half");
                fail();
            };
            editor.window.exporter().start({.output = toPath(editor.folder.filePath("out.csv"))},
                                           {.write = write});
        });
    }

    void anExceptionEndsTheNotesKeepsTheTakeAndLeavesTheDocument() {
        QFETCH(Injection, inject);
        EditedScore editor;
        QVERIFY(editor.soundTheNote());
        const QSignalSpy failures{&editor.session.failures(), &Failures::occurred};
        inject(editor);
        QTRY_VERIFY(!failures.isEmpty());

        QVERIFY(!editor.session.isPlaying());
        QVERIFY(editor.trace.join('\n').contains("note_off 1 60"));
        QTRY_VERIFY(editor.peer.received().contains("/quiet"));
        QCOMPARE(editor.textOf("Failure"), "An internal error stopped the performance");
        QVERIFY(editor.textOf("Failure details").contains("broken"));
        const QByteArray take = editor.stored("takes", "*.take");
        QVERIFY(take.contains(" /pedal\n") && take.contains(" /fermata/stop\n"));
        QVERIFY(editor.stored("recovery", "*.fermata").contains("\"last\""));
        QCOMPARE(QDir{editor.folder.path()}.entryList({"*out.csv*"}, QDir::Files | QDir::Hidden),
                 QStringList{});
        QVERIFY(editor.window.exporter().running().isEmpty());

        QVERIFY(editor.window.isVisible());
        QVERIFY(editor.session.document().isModified());
        editor.chooseFromMenuBar({"Edit", "Undo Rename"});
        QVERIFY(editor.score().page.find("second"));
        QCOMPARE(failures.size(), 1);
    }

    void aFailureOfTheEngineIsShownAndItsTakeIsKept() {
        EditedScore editor;
        QVERIFY(editor.soundTheNote());
        failInTheEngine(editor);
        QCOMPARE(editor.textOf("Failure"), "An internal error stopped the performance");
        QVERIFY(editor.stored("takes", "*.take").contains(" /pedal\n"));
        editor.window.showPanel("Takes");
        QCOMPARE(editor.find<QListWidget>("Take list").count(), 1);
        QVERIFY(editor.find("Take list").isEnabled());
    }

    void theStageShowsAFailureAndBackGoesOn() {
        EditedScore editor;
        editor.key(Qt::Key_F11);
        StageView& stage = editor.window.stage();
        const auto background = [&] { return stage.grab().toImage().pixelColor(1, 1); };
        QVERIFY(editor.soundTheNote());
        QTimer::singleShot(0, &stage, [] { throw std::bad_alloc{}; });
        QTRY_COMPARE(editor.textOf("Next cue"), "An internal error stopped the performance");
        QVERIFY(editor.textOf("Cue notes").endsWith("Cause: there is not enough memory"));
        QCOMPARE(background(), Theme::failureBackground);

        QTest::keyClick(&stage, Qt::Key_Left);
        QTRY_COMPARE(editor.textOf("Cue state"), "ARMED");
        QCOMPARE(background(), Qt::black);
    }

    void aFailureStaysThroughOtherWorkUntilItIsDismissed() {
        EditedScore editor;
        QTimer::singleShot(0, &editor.window, [] { throw 7; });
        QTRY_VERIFY(!editor.session.failures().isEmpty());
        editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.key(Qt::Key_Escape);
        QCOMPARE(editor.textOf("Failure"), "An internal error occurred");
        QCOMPARE(editor.textOf("Failure details"),
                 "The score is still open.\nCause: an exception of an unknown type");
        const QWidget& headline = editor.find("Failure");
        editor.push("Dismiss failure");
        QVERIFY(!headline.isVisible());
    }

    void aCheckThatThrewCanBeRunAgain() {
        EditedScore editor;
        Problems& problems = editor.session.problems();
        problems.checkWith([hasThrown = std::make_shared<bool>()](const auto&, const auto&) {
            if (!std::exchange(*hasThrown, true))
                fail();
            return std::vector<Finding>{};
        });
        editor.window.showPanel("Problems");
        QTRY_COMPARE(editor.textOf("Check summary"), "The check was stopped by an internal error.");
        editor.push("Check further");
        QTRY_COMPARE(problems.state(), Problems::State::Checked);
    }
};

int main(int argc, char** argv) {
    const EditorApplication application{argc, argv};
    FailureTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "failure_test.moc"
