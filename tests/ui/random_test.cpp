#include "engine/simulate.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "tests/ui/editor_fixture.h"
#include "ui/base/text.h"

#include <QApplication>
#include <QMenu>

#include <random>

using namespace fermata;
using namespace fermata::ui;

namespace {

constexpr const char* opening = R"json("objects": [
    {"id": "limit", "kind": "constraint", "start": 12000, "duration": 6000, "rule": "count() <= 3"},
    {"id": "verse", "kind": "texture", "start": 1000, "duration": 6000},
    {"id": "voice", "kind": "texture", "in": "verse", "start": 2000, "duration": 2000, "range": [500, 3000],
     "process": {"type": "notes", "notes": [[0, 500, 64, 100, 1]]}},
    {"id": "vamp", "kind": "texture", "start": 8000, "duration": 6000, "loop": 2000,
     "process": {"type": "curve", "to": "/level", "points": [[0, 0], [2000, 1]]}},
    {"id": "hit", "kind": "texture", "in": "vamp", "start": 8500, "duration": 500}],
    "relations": [["verse", "before", "vamp"]])json";

/// Makes random gestures, through the window's own events.
class RandomUser {
public:
    RandomUser(EditorFixture& editor, unsigned seed, bool plays)
        : editor_(editor), dice_(seed), plays_(plays) {}

    void act() {
        const int choice = roll(100);
        if (editor_.score().page.objects.size() > 45)
            sweep();
        else if (choice < 32)
            drag();
        else if (choice < 46)
            useTool();
        else if (choice < 58)
            editor_.click(somewhere(), roll(2) == 0 ? Qt::ShiftModifier : Qt::NoModifier);
        else if (choice < 62)
            editor_.doubleClick(somewhere());
        else if (choice < 66)
            editor_.rightClick(somewhere());
        else if (choice < 68)
            editor_.turnWheel(somewhere(), roll(7) - 3,
                              roll(2) == 0 ? Qt::ControlModifier : Qt::ShiftModifier);
        else if (choice < 76)
            workOnAPanel();
        else
            pressAKey();
        answerMenus();
    }

private:
    int roll(std::size_t sides) {
        return static_cast<int>(dice_() % std::max<std::size_t>(sides, 1));
    }

    template <class List>
    auto oneOf(const List& list) {
        return *(list.begin() + roll(static_cast<std::size_t>(list.size())));
    }

    /// More often than not on an object, an edge or a handle.
    QPoint somewhere() {
        const Geometry shapes = editor_.timeline.shapes();
        const std::string id = oneOf(shapes.page().objects).id;
        const auto handles = shapes.rangeHandlesOf(*shapes.page().find(id));
        switch (roll(7)) {
        case 0: return editor_.startOf(id);
        case 1: return editor_.endOf(id);
        case 2:
        case 3: return editor_.middleOf(id);
        case 4:
            return handles ? (roll(2) == 0 ? handles->shortest : handles->longest).toPoint()
                           : editor_.middleOf(id);
        default: return {roll(850) + 1, roll(400)};
        }
    }

    void drag() {
        editor_.press(somewhere(), roll(8) == 0 ? Qt::AltModifier : Qt::NoModifier);
        editor_.moveTo(somewhere());
        if (roll(8) == 0)
            pressAKey();
        if (!QApplication::activePopupWidget())
            editor_.moveTo(somewhere());
        editor_.release();
    }

    void useTool() {
        editor_.key(oneOf(std::array{Qt::Key_T, Qt::Key_T, Qt::Key_I, Qt::Key_E, Qt::Key_P,
                                     Qt::Key_C, Qt::Key_R, Qt::Key_R, Qt::Key_W}));
        drag();
    }

    void sweep() {
        // What has been played cannot be deleted, so the page would stay full for ever.
        editor_.session.transport().stop();

        editor_.key(Qt::Key_0, Qt::ControlModifier);
        editor_.drag({roll(850) + 1, 2}, {roll(850) + 1, 900});
        editor_.key(Qt::Key_Delete);
    }

    void pressAKey() {
        static const auto editing = QKeySequence::listFromString(
            "Del; Ctrl+C; Ctrl+V; Ctrl+X; Ctrl+D; Ctrl+G; Ctrl+Shift+G; F; H; L; Shift+S; Shift+E; "
            "Ctrl+E; Ctrl+R; Left; Right; Shift+Left; Up; Down; Ctrl+Shift+Left; Ctrl+Shift+Right; "
            "Ctrl+Shift+Down; Ctrl+Right; Ctrl+Z; Ctrl+Shift+Z; Ctrl+0; Ctrl+0; Z; S; Ctrl+B; Esc; "
            "Ctrl+6; Ctrl+6; Ctrl+7");
        static const auto playing =
            QKeySequence::listFromString("Space; Shift+Space; Shift+Space; G; G; B; K; ]");
        const QKeyCombination keys = oneOf(plays_ && roll(4) == 0 ? playing : editing)[0];
        editor_.key(keys.key(), keys.keyboardModifiers());
    }

    void workOnAPanel() {
        static const QStringList names{"Add notes",       "Add curve",  "Supple", "Remove",
                                       "Give it freedom", "Piano roll", "Curve"};
        QWidgetList inView = editor_.window.findChildren<QWidget*>();
        inView.removeIf([](const QWidget* each) {
            return !each->isVisible() || !names.contains(each->accessibleName());
        });
        if (inView.isEmpty())
            return;
        QWidget& widget = *oneOf(inView);
        const auto inside = [&] {
            return QPoint{1 + roll(static_cast<std::size_t>(widget.width())),
                          roll(static_cast<std::size_t>(widget.height()))};
        };
        const QPoint from = inside();
        const QPoint to = inside();
        editor_.focus(widget);
        if (widget.isVisible()) // A performance may have taken it away meanwhile.
            dragAcross(widget, from, to);
    }

    void answerMenus() {
        while (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
            QAction* action = oneOf(menu->actions());
            if (action->isEnabled() && !action->isSeparator())
                editor_.chooseFromMenu(action->text().remove('&'));
            else
                QTest::keyClick(menu, Qt::Key_Escape);
        }
    }

    EditorFixture& editor_;
    std::mt19937 dice_;
    bool plays_;
};

/// The times of what a score does when left alone, with only `cue` waiting for the performer.
class UnattendedRun : public TraceSink {
public:
    UnattendedRun(Score score, ObjectIndex cue) {
        for (ObjectIndex index = 0; index < score.page.objects.size(); ++index) {
            Content& content = score.page[index].content.edit();
            if (index != cue)
                content.trigger.reset();
            if (content.rule)
                content.rule = Expression::parse("count() >= 0", Dialect::Rule).value();
            content.processes.clear();
        }
        score.reactions = {};
        auto performance = Performance::prepare(score);
        simulate(performance.value(), {}, *this);
    }

    void record(TraceLine line) override {
        if (line.word == Word::Armed)
            armed = std::chrono::floor<Millis>(line.time);
        if (line.word == Word::Timeout)
            timedOut = std::chrono::floor<Millis>(line.time);
    }

    std::optional<Millis> armed;
    std::optional<Millis> timedOut;
};

/// The first cue whose window, as the page shows it, is not the one that the engine gives it.
std::optional<std::string> cueWithAFalseWindow(const Score& score) {
    const CueWindows windows{score.page};
    for (ObjectIndex index = 1; index < score.page.objects.size(); ++index) {
        if (!score.page[index].isInteractive() || score.page.loopAround(index) != rootIndex)
            continue;
        const CueWindow shown = windows.of(index);
        const UnattendedRun real{score, index};
        const bool isAlone = std::ranges::count_if(score.page.objects, &Object::isInteractive) == 1;
        // A cue hurries the other cues in its box only when they are automatic.
        if (real.timedOut != shown.closes ||
            (isAlone ? real.armed != shown.opens : real.armed > shown.opens))
            return score.page[index].id;
    }
    return std::nullopt;
}

} // namespace

class RandomTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void randomGesturesAreSafeAndUndoExactly_data() {
        QTest::addColumn<unsigned>("seed");
        QTest::addColumn<bool>("plays");
        const auto first = static_cast<unsigned>(qEnvironmentVariableIntValue("FERMATA_SEED"));
        for (unsigned seed = first; seed < first + 4; ++seed)
            QTest::addRow("seed %u", seed) << seed << (seed == first + 3);
    }

    void randomGesturesAreSafeAndUndoExactly() {
        QFETCH(const unsigned, seed);
        QFETCH(const bool, plays);
        EditorFixture editor{opening};
        editor.window.resize(1200, 700);
        const auto path = toPath(editor.folder.filePath("piece.fermata"));
        QVERIFY(editor.session.document().saveAs(path));
        const std::string first = readFile(path).value();
        RandomUser user{editor, seed, plays};
        int changes = 0;
        // While the piece plays, what may change depends on how far it has got, so it can take
        // longer.
        for (int gesture = 0; gesture < 750 || (changes <= 100 && gesture < 7500); ++gesture) {
            // Painting is most of the work, so it is done for one gesture in five.
            editor.window.setUpdatesEnabled(gesture % 5 == 0);
            user.act();
            if (!editor.session.document().isModified())
                continue;
            editor.key(Qt::Key_S, Qt::ControlModifier);
            const auto reopened = loadScore(path);
            QVERIFY2(reopened, reopened ? "" : reopened.error().message.c_str());
            QVERIFY2(!editor.session.document().isModified(), qPrintable(editor.remark()));
            QCOMPARE(toQt(writeScore(reopened->score)).split('\n'),
                     toQt(writeScore(editor.score())).split('\n'));
            if (++changes % 5 == 0)
                if (const auto cue = cueWithAFalseWindow(editor.score()))
                    QFAIL((*cue + " in " + writeScore(editor.score())).c_str());
        }
        qInfo("%d of the gestures changed the score", changes);
        QVERIFY(changes > 100);

        editor.session.transport().stop();
        while (editor.session.document().canUndo())
            editor.key(Qt::Key_Z, Qt::ControlModifier);
        editor.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readFile(path).value(), first);
    }
};

QTEST_MAIN(RandomTest)
#include "random_test.moc"
