#include "docs/pictures/pictures.h"
#include "ui/processes/curve_editor.h"
#include "ui/processes/notes/piano_roll.h"
#include "ui/stage/stage_view.h"

namespace fermata::ui {
namespace {

class Tutorial {
public:
    explicit Tutorial(const QDir& images) : images_(images) {
        studio_.window.resize(1240, 740);
        QTest::qWait(0);
        studio_.timeline.zoomTo({}, 19s);
        studio_.enter("Title", "First light");
    }

    void drawBoxes() {
        for (const auto& [name, date] : {std::pair{"Drone", 1s}, {"Sweep", 7s}, {"Bells", 13s}}) {
            studio_.doubleClick(studio_.at(date, 50));
            studio_.enter("Name", name);
        }
        studio_.select("drone");
        studio_.enter("On start", "note_on 1 38 80");
        studio_.enter("On end", "note_off 1 38 0");
        shoot("boxes");
    }

    void makeCues() {
        studio_.key(Qt::Key_A, Qt::ControlModifier);
        studio_.key(Qt::Key_L);
        studio_.select("sweep");
        const auto handles =
            *studio_.timeline.shapes().rangeHandlesOf(*studio_.score().page.find("sweep"));
        const int level = handles.shortest.toPoint().y();
        studio_.drag(handles.shortest.toPoint(), studio_.at(9s, level));
        studio_.drag(handles.longest.toPoint(), studio_.at(14s, level));
        studio_.select("cue3");
        studio_.enter("Name", "Ring");
        studio_.enter("Notes", "On the top note of the phrase");
        shoot("cues");
    }

    void writeCurveAndNotes() {
        studio_.select("sweep");
        studio_.push("Add curve");
        studio_.enter("Target", "/cutoff");
        auto& curve = studio_.find<CurveEditor>("Curve");
        const auto at = [&](Millis offset, double value) {
            return QPointF{curve.xOf(offset), curve.yOf(value)};
        };
        studio_.dragOn(curve, at(3s, 0.9), at(3s, 1));
        studio_.dragOn(curve, at(5s, 1), at(5s, 0.3));
        studio_.dragOn(curve, at(1500ms, 0.5), at(1500ms, 0.2));
        shoot("curve");

        studio_.select("bells");
        studio_.push("Add notes");
        auto& roll = studio_.find<PianoRoll>("Piano roll");
        Millis offset{};
        for (const auto& [key, length] : {std::pair{62, 500ms},
                                          {69, 500ms},
                                          {66, 1000ms},
                                          {64, 500ms},
                                          {71, 500ms},
                                          {69, 2000ms}}) {
            studio_.dragOn(roll, {roll.xOf(offset) + 1, roll.yOfKey(key)},
                           {roll.xOf(offset + length), roll.yOfKey(key)});
            offset += length;
        }
        shoot("notes");
    }

    void limitVoices() {
        studio_.key(Qt::Key_4, Qt::ControlModifier);
        drawTexture("Echo", 7s, 12s, 104);
        studio_.drag(studio_.startOf("echo"), studio_.startOf("sweep"));
        drawTexture("Shimmer", 13s, 15s, 158);
        studio_.key(Qt::Key_C);
        studio_.drag(studio_.at(0s, 212), studio_.at(17s, 212));
        studio_.enter("Name", "Two voices");
        studio_.press(studio_.middleOf("shimmer"));
        studio_.moveTo(studio_.later(studio_.middleOf("shimmer"), -3s));
        shoot("limit");
        studio_.key(Qt::Key_Escape);
        studio_.release();
    }

    void perform() {
        Transport& transport = studio_.session.transport();
        const auto goAt = [&](Millis time) {
            await("a cue's time", [&] { return transport.position() >= time; });
            transport.submit(parseInput("go").value());
        };
        transport.setSpeed(5);
        studio_.key(Qt::Key_Space);
        goAt(1s);
        goAt(9s);
        await("Shimmer to be held", [&] { return transport.progress().ofObject("shimmer").held; });
        transport.setSpeed(1);
        await("the next second", [&] { return transport.position() >= 14s; });
        shoot("playing");
        studio_.key(Qt::Key_F11);
        StageView& stage = studio_.window.stage();
        stage.showNormal();
        stage.resize(960, 540);
        QTest::qWait(50);
        savePicture(stage, images_.filePath("stage-view.png"));
    }

private:
    void drawTexture(const QString& name, Millis from, Millis to, int level) {
        studio_.key(Qt::Key_T);
        studio_.drag(studio_.at(from, level), studio_.at(to, level));
        studio_.enter("Name", name);
    }

    void shoot(const QString& step) {
        if (!studio_.remark().isEmpty() || !studio_.errors().isEmpty())
            throw std::runtime_error{
                (step + ": " + studio_.remark() + studio_.errors()).toStdString()};
        savePicture(studio_.window, images_.filePath("tutorial-" + step + ".png"));
    }

    QDir images_;
    Studio studio_;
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
