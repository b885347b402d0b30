#include "engine/core/changes/change_scheduler.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"

#include <QTest>

namespace fermata::test {
namespace {

Score reactingTo(Score score, const std::string& when, std::string_view edit) {
    score.reactions =
        std::vector<Reaction>{{.id = "r",
                               .when = Expression::parse(when, Dialect::Condition).value(),
                               .edits = {parseEdit(edit).value()}}};
    return score;
}

/// The inside of a performance, taken from instant to instant by hand.
struct OpenMachine {
    explicit OpenMachine(const Score& score)
        : state(std::make_unique<const CompiledScore>(score, interactiveEvents(score, {})),
                ScoreTime{}) {}

    void playAt(ScoreTime time, std::string_view clicked = {}) {
        state.now = time;
        state.time = time.atWrittenSpeed();
        writer.beginInstant(transcript, state.time, time);
        sequencer.proceed();
        if (!clicked.empty())
            sequencer.fireByHand(clicked, {});
        sequencer.finishInstant();
    }

    std::vector<ReactionPredictor::Prediction> look() {
        return ReactionPredictor{*state.compiled, pending}.predictions(state, pending);
    }

    std::vector<std::size_t> pending{0};
    Transcript transcript;
    PerformanceState state;
    TraceWriter writer{""};
    Sequencer sequencer{state, writer};
};

} // namespace

class PrecompilerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theLookoutSeesWhatAnUnattendedPieceWillDo() {
        int met = 0;
        int seen = 0;
        for (unsigned seed = 0; seed < 1000; ++seed) {
            SeededRandom dice{seed};
            const Score score = randomScore(dice, 8);
            const ObjectIndex watched = score.page.objects.size() - 1;
            OpenMachine machine{
                reactingTo(score, "ended(" + score.page[watched].id + ")", "mkbox x 1")};
            machine.playAt({});
            const bool hasEnded = machine.state.objects[watched].hasEnded;
            const auto predictions = machine.look();
            while (!machine.state.objects[watched].hasEnded &&
                   machine.sequencer.nextTime() != Marking::never)
                machine.playAt(machine.sequencer.nextTime());
            if (!hasEnded && machine.state.objects[watched].hasEnded) {
                ++met;
                seen += std::ranges::count(predictions, pastOf(machine.state),
                                           &ReactionPredictor::Prediction::past) > 0
                            ? 1
                            : 0;
            }
        }
        QVERIFY2(met > 400 && seen > met * 95 / 100,
                 qPrintable(QString{"%1 of %2"}.arg(seen).arg(met)));
    }

    void theLookoutSeesACueWheneverItsTriggerComes() {
        OpenMachine machine{reactingTo(scoreOfShape(Shape::Cues, 5), "started(b1)", "mkbox x 1")};
        machine.playAt({});
        const Past foreseen = machine.look().at(0).past;
        machine.playAt(ScoreTime::ofMicroseconds(73'456), "cue0");
        QVERIFY(foreseen == pastOf(machine.state));
    }

    void aLargeScoreChangesAsASmallOneDoes() {
        const auto opening = [](int boxes) {
            return rehearse(
                       reactingTo(scoreOfShape(Shape::Cues, boxes), "missed(cue3)", "resize b5 50"),
                       "60 /pedal", {}, Millis{2000})
                .text();
        };
        QCOMPARE(opening(400), opening(40));
        QVERIFY(opening(40).contains("change r"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PrecompilerTest)
#include "precompiler_test.moc"
