#include "petri/marking.h"
#include "tests/model/distances.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"

#include <QTest>

namespace fermata::test {
namespace {

using Step = Marking::Step;

MomentIndex startMoment(const Net& net, const Page& page, std::string_view id) {
    return net.momentOf[startOf(*page.find(id))];
}

/// Fires every moment at a random time that its own places allow, and returns when each did.
std::vector<Ticks> fireAtRandom(SeededRandom& random, const Net& net) {
    std::vector<Ticks> times(net.transitions.size(), -1);
    const auto isAllowed = [&](MomentIndex moment, Ticks now) {
        return times[moment] < 0 &&
               std::ranges::all_of(
                   net.inputs[moment],
                   [&](std::uint32_t input) {
                       const Place& place = net.places[input];
                       return !place.atLeast || (times[place.from] >= 0 &&
                                                 now >= times[place.from] + place.atLeast->count());
                   });
    };
    const auto isForced = [&](MomentIndex moment, Ticks now) {
        return moment == 0 || std::ranges::any_of(net.inputs[moment], [&](std::uint32_t input) {
                   const Place& place = net.places[input];
                   return place.atMost && times[place.from] >= 0 &&
                          now >= times[place.from] + place.atMost->count();
               });
    };
    for (Ticks now = 0; now < 2000 && std::ranges::count(times, -1) > 0; ++now)
        for (MomentIndex moment = 0; moment < times.size(); ++moment)
            if (isAllowed(moment, now) && (isForced(moment, now) || random.oneIn(6)))
                times[moment] = now;
    return times;
}

} // namespace

class NetTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void pointsThatMustCoincideAreOneMoment() {
        // Nothing says that b and c start together: their lengths and their common end force it.
        const Page page = scoreOf(R"('objects': [
            {'id': 'b', 'kind': 'texture', 'start': 10, 'duration': 50},
            {'id': 'c', 'kind': 'texture', 'start': 10, 'duration': 50},
            {'id': 'd', 'kind': 'texture', 'start': 10, 'duration': 50}],
            'relations': [['b', 'finishes', 'c']])")
                              .page;
        const Net net = compileNet(page);
        QCOMPARE(startMoment(net, page, "b"), startMoment(net, page, "c"));
        QVERIFY(startMoment(net, page, "b") != startMoment(net, page, "d"));
    }

    void anyChoiceWithinAMomentsOwnPlacesKeepsTheHardConstraints() {
        for (unsigned seed = 0; seed < 1500; ++seed) {
            SeededRandom random{seed};
            const Page page = randomScore(random, 20).page;
            const Net net = compileNet(page);
            const std::vector<Ticks> fired = fireAtRandom(random, net);
            std::vector<Ticks> times;
            times.reserve(net.momentOf.size());
            for (const MomentIndex moment : net.momentOf)
                times.push_back(fired[moment]);
            QVERIFY2(std::ranges::count(times, -1) == 0 && satisfies(times, inequalitiesOf(page)),
                     std::to_string(seed).c_str());
        }
    }

    void theNetOfALargeScoreIsSparse() {
        for (const Shape shape : allShapes) {
            const Page page = scoreOfShape(shape, 4000).page;
            const std::size_t places = compileNet(page).places.size();
            const std::size_t arcs = constraintsAsPerformed(page).arcs.size();
            QVERIFY2(places <= arcs * 3 / 2,
                     (std::string{shapeName(shape)} + ": " + std::to_string(places) + " places")
                         .c_str());
        }
    }

    void aRigidFrameGivesACueItsHiddenDeadline() {
        const Page page = scoreOf(R"('duration': 1000, 'objects': [
            {'id': 'cue', 'kind': 'event', 'start': 100, 'trigger': '/a'},
            {'id': 'tail', 'kind': 'texture', 'start': 100, 'duration': 300}],
            'relations': [['cue', 'meets', 'tail']])")
                              .page;
        const Net net = compileNet(page);
        Marking marking{net};
        marking.start(net.regions.front(), ScoreTime{});
        marking.fire(0, ScoreTime{});
        QCOMPARE(marking.deadline(startMoment(net, page, "cue")), Millis{700});
    }

    void aTrialIsTakenBackWhole() {
        const Net net = compileNet(scoreOfShape(Shape::Chain, 3).page);
        Marking marking{net};
        marking.start(net.regions.front(), ScoreTime{});
        marking.beginTrial();
        while (const auto moment = marking.next(Step::Fire, Millis{1000}))
            marking.fire(*moment, marking.nextTime());
        QCOMPARE(marking.nextTime(), Marking::never);
        marking.endTrial(false);
        QCOMPARE(marking.next(Step::Fire, ScoreTime{}), MomentIndex{0});
        QVERIFY(!marking.opening(1));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::NetTest)
#include "net_test.moc"
