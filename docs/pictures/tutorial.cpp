#include "docs/pictures/pictures.h"
#include "ui/processes/curve/curve_editor.h"
#include "ui/processes/notes/piano_roll.h"
#include "ui/stage/stage_view.h"

namespace fermata::ui {
namespace {

class Tutorial {
public:
    explicit Tutorial(const QDir& images) : images_(images) {
        editor_.window.resize(1240, 740);
        QTest::qWait(0);
        editor_.timeline.zoomTo({}, 19s);
        editor_.enter("Title", "First light");
    }

    void drawBoxes() {
        for (const auto& [name, date] : {std::pair{"Drone", 1s}, {"Sweep", 7s}, {"Bells", 13s}}) {
            editor_.doubleClick(editor_.at(date, 50));
            editor_.enter("Name", name);
        }
        editor_.select("drone");
        editor_.enter("On start", "note_on 1 38 80");
        editor_.enter("On end", "note_off 1 38 0");
        shoot("boxes");
    }

    void makeCues() {
        editor_.key(Qt::Key_A, Qt::ControlModifier);
        editor_.key(Qt::Key_L);
        editor_.select("sweep");
        const auto handles =
            *editor_.timeline.shapes().rangeHandlesOf(*editor_.score().page.find("sweep"));
        const int level = handles.shortest.toPoint().y();
        editor_.drag(handles.shortest.toPoint(), editor_.at(9s, level));
        editor_.drag(handles.longest.toPoint(), editor_.at(14s, level));
        editor_.select("cue3");
        editor_.enter("Name", "Ring");
        editor_.enter("Notes", "On the top note of the phrase");
        shoot("cues");
    }

    void writeCurveAndNotes() {
        editor_.select("sweep");
        editor_.push("Add curve");
        editor_.enter("Target", "/cutoff");
        auto& curve = editor_.find<CurveEditor>("Curve");
        const auto at = [&](Millis offset, double value) {
            return QPointF{curve.xOf(offset), curve.yOf(value)};
        };
        editor_.dragOn(curve, at(3s, 0.9), at(3s, 1));
        editor_.dragOn(curve, at(5s, 1), at(5s, 0.3));
        editor_.dragOn(curve, at(1500ms, 0.5), at(1500ms, 0.2));
        shoot("curve");

        editor_.select("bells");
        editor_.push("Add notes");
        auto& roll = editor_.find<PianoRoll>("Piano roll");
        Millis offset{};
        for (const auto& [key, length] : {std::pair{62, 500ms},
                                          {69, 500ms},
                                          {66, 1000ms},
                                          {64, 500ms},
                                          {71, 500ms},
                                          {69, 2000ms}}) {
            editor_.dragOn(roll, {roll.xOf(offset) + 1, roll.yOfKey(key)},
                           {roll.xOf(offset + length), roll.yOfKey(key)});
            offset += length;
        }
        shoot("notes");
    }

    void limitVoices() {
        editor_.key(Qt::Key_4, Qt::ControlModifier);
        drawTexture("Echo", 7s, 12s, 104);
        editor_.drag(editor_.startOf("echo"), editor_.startOf("sweep"));
        drawTexture("Shimmer", 13s, 15s, 158);
        editor_.key(Qt::Key_C);
        editor_.drag(editor_.at(0s, 212), editor_.at(17s, 212));
        editor_.enter("Name", "Two voices");
        editor_.press(editor_.middleOf("shimmer"));
        editor_.moveTo(editor_.later(editor_.middleOf("shimmer"), -3s));
        shoot("limit");
        editor_.key(Qt::Key_Escape);
        editor_.release();
    }

    void perform() {
        Transport& transport = editor_.session.transport();
        const auto goAt = [&](Millis time) {
            await("a cue's time", [&] { return transport.position() >= time; });
            transport.submit(parseInput("go").value());
        };
        transport.setSpeed(5);
        editor_.key(Qt::Key_Space);
        goAt(1s);
        goAt(9s);
        await("Shimmer to be held", [&] { return transport.progress().ofObject("shimmer").held; });
        transport.setSpeed(1);
        await("the next second", [&] { return transport.position() >= 14s; });
        shoot("playing");
        editor_.key(Qt::Key_F11);
        StageView& stage = editor_.window.stage();
        stage.showNormal();
        stage.resize(960, 540);
        QTest::qWait(50);
        savePicture(stage, images_.filePath("stage-view.png"));
    }

private:
    void drawTexture(const QString& name, Millis from, Millis to, int level) {
        editor_.key(Qt::Key_T);
        editor_.drag(editor_.at(from, level), editor_.at(to, level));
        editor_.enter("Name", name);
    }

    void shoot(const QString& step) {
        if (!editor_.remark().isEmpty() || !editor_.errors().isEmpty())
            throw std::runtime_error{
                (step + ": " + editor_.remark() + editor_.errors()).toStdString()};
        savePicture(editor_.window, images_.filePath("tutorial-" + step + ".png"));
    }

    QDir images_;
    EditorFixture editor_;
};

} // namespace

void drawTutorial(const QDir& images) {
    Tutorial tutorial{images};
    tutorial.drawBoxes();
    tutorial.makeCues();
    tutorial.writeCurveAndNotes();
    tutorial.limitVoices();
    tutorial.perform();
}

} // namespace fermata::ui
