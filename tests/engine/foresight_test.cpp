#include "engine/reactions/rearranger.h"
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
        : situation(std::make_unique<const Piece>(score, interactiveEvents(score, {})), Time{0}) {}

    void playAt(Time time, std::string_view clicked = {}) {
        situation.now = situation.time = time;
        outlet.aim(transcript, time, time);
        sequencer.proceed();
        if (!clicked.empty())
            sequencer.fireByHand(clicked, {});
        sequencer.finishInstant();
    }

    std::vector<Lookout::Sighting> look() {
        return Lookout{*situation.piece, pending}.sightings(situation, pending);
    }

    std::vector<std::size_t> pending{0};
    Transcript transcript;
    Situation situation;
    Outlet outlet{""};
    Sequencer sequencer{situation, outlet};
};

} // namespace

class ForesightTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theLookoutSeesWhatAnUnattendedPieceWillDo() {
        int met = 0;
        int seen = 0;
        for (unsigned seed = 0; seed < 1000; ++seed) {
            Dice dice{seed};
            const Score score = randomScore(dice, 8);
            const ObjectIndex watched = score.page.objects.size() - 1;
            OpenMachine machine{
                reactingTo(score, "ended(" + score.page[watched].id + ")", "mkbox x 1")};
            machine.playAt(Time{0});
            const bool hasEnded = machine.situation.objects[watched].hasEnded;
            const auto sightings = machine.look();
            while (!machine.situation.objects[watched].hasEnded &&
                   machine.sequencer.nextTime() != Marking::never)
                machine.playAt(machine.sequencer.nextTime());
            if (!hasEnded && machine.situation.objects[watched].hasEnded) {
                ++met;
                seen += std::ranges::count(sightings, pastOf(machine.situation),
                                           &Lookout::Sighting::past) > 0
                            ? 1
                            : 0;
            }
        }
        QVERIFY2(met > 400 && seen > met * 95 / 100,
                 qPrintable(QString{"%1 of %2"}.arg(seen).arg(met)));
    }

    void theLookoutSeesACueWheneverItsTriggerComes() {
        OpenMachine machine{reactingTo(scoreOfShape(Shape::Cues, 5), "started(b1)", "mkbox x 1")};
        machine.playAt(Time{0});
        const Past foreseen = machine.look().at(0).past;
        machine.playAt(Time{73'456}, "cue0");
        QVERIFY(foreseen == pastOf(machine.situation));
    }

    void anOutcomeIsGivenOnlyForItsOwnProspect() {
        OpenMachine machine{reactingTo(scoreOfShape(Shape::Chain, 5), "started(b1)", "mkbox x 1")};
        machine.playAt(Time{0});
        const Prospect prospect{machine.situation.piece->score, 0, machine.look().at(0).past, {}};
        Prospect later = prospect;
        later.past.now += Millis{1};

        Foresight foresight;
        foresight.expect({prospect, later});
        const auto outcome = foresight.take(later, std::chrono::minutes{1});
        QCOMPARE(outcome.value()->piece->page().objects.back().start, Millis{101});
        QVERIFY(!foresight.take(later));
        QCOMPARE(foresight.take(prospect).value()->piece->page().objects.back().start, Millis{100});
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

QTEST_GUILESS_MAIN(fermata::test::ForesightTest)
#include "foresight_test.moc"
