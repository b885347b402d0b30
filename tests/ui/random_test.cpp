#include "engine/simulate.h"
#include "model/file/score_file.h"
#include "model/file/text_file.h"
#include "tests/ui/studio.h"
#include "ui/text.h"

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

/// Hands that do anything, anywhere, through the window's own events.
class Monkey {
public:
    Monkey(Studio& studio, unsigned seed, bool plays)
        : studio_(studio), dice_(seed), plays_(plays) {}

    void act() {
        const int choice = roll(100);
        if (studio_.score().page.objects.size() > 45)
            sweep();
        else if (choice < 32)
            drag();
        else if (choice < 46)
            useTool();
        else if (choice < 58)
            studio_.click(somewhere(), roll(2) == 0 ? Qt::ShiftModifier : Qt::NoModifier);
        else if (choice < 62)
            studio_.doubleClick(somewhere());
        else if (choice < 66)
            studio_.rightClick(somewhere());
        else if (choice < 68)
            studio_.turnWheel(somewhere(), roll(7) - 3,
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
        const Geometry shapes = studio_.timeline.shapes();
        const std::string id = oneOf(shapes.page().objects).id;
        const auto handles = shapes.rangeHandlesOf(*shapes.page().find(id));
        switch (roll(7)) {
        case 0: return studio_.startOf(id);
        case 1: return studio_.endOf(id);
        case 2:
        case 3: return studio_.middleOf(id);
        case 4:
            return handles ? (roll(2) == 0 ? handles->shortest : handles->longest).toPoint()
                           : studio_.middleOf(id);
        default: return {roll(850) + 1, roll(400)};
        }
    }

    void drag() {
        studio_.press(somewhere(), roll(8) == 0 ? Qt::AltModifier : Qt::NoModifier);
        studio_.moveTo(somewhere());
        if (roll(8) == 0)
            pressAKey();
        if (!QApplication::activePopupWidget())
            studio_.moveTo(somewhere());
        studio_.release();
    }

    void useTool() {
        studio_.key(oneOf(std::array{Qt::Key_T, Qt::Key_T, Qt::Key_I, Qt::Key_E, Qt::Key_P,
                                     Qt::Key_C, Qt::Key_R, Qt::Key_R, Qt::Key_W}));
        drag();
    }

    void sweep() {
        // What has been played cannot be deleted, so the page would stay full for ever.
        studio_.session.transport().stop();

        studio_.key(Qt::Key_0, Qt::ControlModifier);
        studio_.drag({roll(850) + 1, 2}, {roll(850) + 1, 900});
        studio_.key(Qt::Key_Delete);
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
        studio_.key(keys.key(), keys.keyboardModifiers());
    }

    void workOnAPanel() {
        static const QStringList names{"Add notes",       "Add curve",  "Supple", "Remove",
                                       "Give it freedom", "Piano roll", "Curve"};
        QWidgetList inView = studio_.window.findChildren<QWidget*>();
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
        studio_.focus(widget);
        if (widget.isVisible()) // A performance may have taken it away meanwhile.
            dragAcross(widget, from, to);
    }

    void answerMenus() {
        while (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget())) {
            QAction* action = oneOf(menu->actions());
            if (action->isEnabled() && !action->isSeparator())
                studio_.chooseFromMenu(action->text().remove('&'));
            else
                QTest::keyClick(menu, Qt::Key_Escape);
        }
    }

    Studio& studio_;
    std::mt19937 dice_;
    bool plays_;
};

/// The times of what a score does when left alone, with only `cue` waiting for the performer.
class Unattended : public TraceSink {
public:
    Unattended(Score score, ObjectIndex cue) {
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
        const Unattended real{score, index};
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
        Studio studio{opening};
        studio.window.resize(1200, 700);
        const auto path = toPath(studio.folder.filePath("piece.fermata"));
        QVERIFY(studio.session.document().saveAs(path));
        const std::string first = readFile(path).value();
        Monkey monkey{studio, seed, plays};
        int changes = 0;
        // While the piece plays, what may change depends on how far it has got, so it can take
        // longer.
        for (int gesture = 0; gesture < 750 || (changes <= 100 && gesture < 7500); ++gesture) {
            // Painting is most of the work, so it is done for one gesture in five.
            studio.window.setUpdatesEnabled(gesture % 5 == 0);
            monkey.act();
            if (!studio.session.document().isModified())
                continue;
            studio.key(Qt::Key_S, Qt::ControlModifier);
            const auto reopened = loadScore(path);
            QVERIFY2(reopened, reopened ? "" : reopened.error().message.c_str());
            QVERIFY2(!studio.session.document().isModified(), qPrintable(studio.remark()));
            QCOMPARE(toQt(writeScore(reopened->score)).split('\n'),
                     toQt(writeScore(studio.score())).split('\n'));
            if (++changes % 5 == 0)
                if (const auto cue = cueWithAFalseWindow(studio.score()))
                    QFAIL((*cue + " in " + writeScore(studio.score())).c_str());
        }
        qInfo("%d of the gestures changed the score", changes);
        QVERIFY(changes > 100);

        studio.session.transport().stop();
        while (studio.session.document().canUndo())
            studio.key(Qt::Key_Z, Qt::ControlModifier);
        studio.key(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(readFile(path).value(), first);
    }
};

QTEST_MAIN(RandomTest)
#include "random_test.moc"
