#include "engine/core/changes/change_job.h"
#include "engine/core/changes/reaction_predictor.h"
#include "engine/core/instants/instant_stepper.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_rules.h"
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

/// A performance without reactions, taken from instant to instant by hand.
struct SteppedPerformance {
    explicit SteppedPerformance(const Score& score)
        : stepper(std::make_shared<const CompiledScore>(score, interactiveEvents(score, {})), {}) {}

    void playAt(ScoreTime time, const std::optional<Message>& input = {}) {
        state.now = time;
        state.time = time.atWrittenSpeed();
        stepper.writer.beginInstant(transcript, state.time, time);
        stepper.open();
        if (input && !stepper.hasEnded())
            stepper.hear({*input});
        stepper.sequencer.finishInstant();
    }

    /// Plays on for so many milliseconds, with the triggers that `seed` chooses.
    void playOn(int span, unsigned seed) {
        SeededRandom random{seed};
        for (int step = 0; step < span && !stepper.hasEnded(); ++step)
            playAt(state.now + Millis{1},
                   random.oneIn(3)
                       ? std::optional{Message{.address = std::string{random.pick(randomTriggers)}}}
                       : std::nullopt);
    }

    std::vector<ReactionPredictor::Prediction> predict() {
        const std::vector<std::size_t> pending{0};
        return ReactionPredictor{*state.compiled, pending}.predictions(state, pending);
    }

    Transcript transcript;
    InstantStepper stepper;
    PerformanceState& state = stepper.state;
};

/// What became of random changes that were prepared while the music went on.
struct Tally {
    int swapped = 0;
    int swappedAfterMoving = 0;
    int overtaken = 0;
    int needlesslyOvertaken = 0;
};

/// Whether a change leaves the written dates of all that has been played.
bool keepsThePast(const PerformanceState& state, const Change& change) {
    const auto isPlayed = [](const ObjectState& object) { return object.hasStarted; };
    std::ptrdiff_t kept = 0;
    for (ObjectIndex index = 0; index < change.origins.size(); ++index) {
        const ObjectIndex former = change.origins[index];
        if (former == newlyMade || !isPlayed(state.objects[former]))
            continue;
        const Object& before = state.page()[former];
        const Object& after = change.compiled->page()[index];
        kept += before.start == after.start &&
                        (!state.objects[former].hasEnded || before.end() == after.end())
                    ? 1
                    : 0;
    }
    return kept == std::ranges::count_if(state.objects, isPlayed);
}

/// Swaps a prepared change into one performance, has its twin adopt the same change the slow way,
/// and plays both on. Returns how they differ, if they do.
QString compareWithAdopting(unsigned seed, Tally& tally) {
    SeededRandom random{seed};
    Score score = randomScore(random);
    addRandomLoops(random, score);
    addRandomRules(random, score);
    score.guard = score.grace = Millis{3};
    SteppedPerformance quick{score};
    SteppedPerformance slow{score};
    const auto playBoth = [&](int span) {
        const auto triggers = static_cast<unsigned>(random.between(0, 1'000'000));
        quick.playOn(span, triggers);
        slow.playOn(span, triggers);
    };
    quick.playAt({});
    slow.playAt({});
    playBoth(random.between(0, 15));

    const std::array edits{randomEdit(random, score.page)};
    ChangeOutcome change = prepareChange(score, edits, pastOf(slow.state), {});
    ChangeJob job{ProcessRequest{.edits = {edits.front()}},
                  quick.state.writtenNow().roundedUp(),
                  quick.state.progress(),
                  quick.stepper.sequencer.cues().triggers().share(),
                  {}};
    JobDispatcher::runAtOnce(job);
    const std::size_t linesBefore = quick.transcript.lines.size();
    playBoth(random.between(0, 8));
    if (!job.prepared || quick.stepper.hasEnded())
        return {};

    const bool isPastKept = keepsThePast(slow.state, change.value());
    change = fitToPlayed(slow.state, std::move(*change));
    if (!job.prepared->catchUp(quick.stepper.sequencer, quick.state)) {
        ++tally.overtaken;
        tally.needlesslyOvertaken += change && isPastKept ? 1 : 0;
        return {};
    }
    if (!change || !isPastKept)
        return "it was swapped in, and should not have been";
    ++tally.swapped;
    tally.swappedAfterMoving += quick.transcript.lines.size() > linesBefore ? 1 : 0;

    job.prepared->swapInto(quick.stepper.sequencer);
    slow.stepper.sequencer.adopt(std::move(change->compiled), change->origins);
    quick.playAt(quick.state.now);
    slow.playAt(slow.state.now);
    playBoth(80);
    return quick.transcript.text() == slow.transcript.text()
               ? QString{}
               : quick.transcript.text() + "\nis not\n" + slow.transcript.text();
}

} // namespace

class PrecompilerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void predictsWhatAnUnattendedPieceWillDo() {
        int met = 0;
        int predicted = 0;
        for (unsigned seed = 0; seed < 1000; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random, 8);
            const ObjectIndex watched = score.page.objects.size() - 1;
            SteppedPerformance performance{
                reactingTo(score, "ended(" + score.page[watched].id + ")", "mkbox x 1")};
            const ObjectState& object = performance.state.objects[watched];
            performance.playAt({});
            const bool hasEnded = object.hasEnded;
            const auto predictions = performance.predict();
            while (!object.hasEnded && performance.stepper.sequencer.nextTime() != Marking::never)
                performance.playAt(performance.stepper.sequencer.nextTime());
            if (!hasEnded && object.hasEnded) {
                ++met;
                predicted += std::ranges::count(predictions, pastOf(performance.state),
                                                &ReactionPredictor::Prediction::past) > 0
                                 ? 1
                                 : 0;
            }
        }
        QVERIFY2(met > 400 && predicted > met * 95 / 100,
                 qPrintable(QString{"%1 of %2"}.arg(predicted).arg(met)));
    }

    void predictsACueWheneverItsTriggerComes() {
        SteppedPerformance performance{
            reactingTo(scoreOfShape(Shape::Cues, 5), "started(b1)", "mkbox x 1")};
        performance.playAt({});
        const Past predicted = performance.predict().at(0).past;
        performance.playAt(ScoreTime::ofMicroseconds(73'456), Message{.address = "/pedal"});
        QVERIFY(predicted == pastOf(performance.state));
    }

    void aPreparedChangePlaysAsOneThatIsAdoptedAtOnce() {
        Tally tally;
        for (unsigned seed = 0;
             seed < (qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 200'000U : 5000U); ++seed) {
            const QString fault = compareWithAdopting(seed, tally);
            QVERIFY2(fault.isEmpty(), qPrintable(QString{"seed %1: %2"}.arg(seed).arg(fault)));
        }
        const QString counts = QString{"%1 swapped, %2 after moving; %3 overtaken, %4 needlessly"}
                                   .arg(tally.swapped)
                                   .arg(tally.swappedAfterMoving)
                                   .arg(tally.overtaken)
                                   .arg(tally.needlesslyOvertaken);
        qInfo("%s", qPrintable(counts));
        QVERIFY(tally.swappedAfterMoving > 300 && tally.overtaken > 50);
        QVERIFY(tally.needlesslyOvertaken < tally.swapped / 20);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PrecompilerTest)
#include "precompiler_test.moc"
