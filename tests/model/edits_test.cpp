#include "model/edits/drag.h"
#include "model/file/score_file.h"
#include "model/rules/rule.h"
#include "model/rules/written_faults.h"
#include "tests/model/random_rules.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"
#include "tests/model/wording.h"

#include <QTest>

#include <set>

namespace fermata::test {
namespace {

tl::expected<Score, Refusal> edited(const Score& score,
                                    std::initializer_list<std::string_view> texts) {
    std::vector<Edit> edits;
    for (const std::string_view text : texts)
        edits.push_back(parseEdit(text).value());
    return applyEdits(score, edits);
}

/// Such as "a 0-100, b 20-50 in a", or the refusal.
QString outline(const tl::expected<Score, Refusal>& outcome) {
    if (!outcome)
        return shown(outcome.error().message);
    QStringList parts;
    for (const Object& object : std::span{outcome->page.objects}.subspan(1))
        parts << QString{"%1 %2-%3"}
                         .arg(shown(object.id))
                         .arg(object.start.count())
                         .arg(object.end().count()) +
                     (object.parent == rootIndex ? ""
                                                 : " in " + shown(outcome->page[object.parent].id));
    return parts.join(", ");
}

Score chainWithGap() {
    return scoreOf(R"('objects': [
        {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 100, 'range': [1, null]},
        {'id': 'gap', 'kind': 'interval', 'start': 100, 'duration': 50, 'range': [20, 80]},
        {'id': 'b', 'kind': 'texture', 'start': 150, 'duration': 100, 'range': [1, null]}],
        'relations': [['a', 'meets', 'gap'], ['gap', 'meets', 'b']])");
}

Score family() {
    return scoreOf(R"('objects': [
        {'id': 'top', 'kind': 'texture', 'start': 100, 'duration': 500},
        {'id': 'mid', 'kind': 'texture', 'in': 'top', 'start': 200, 'duration': 200},
        {'id': 'low', 'kind': 'texture', 'in': 'mid', 'start': 250, 'duration': 50},
        {'id': 'far', 'kind': 'texture', 'start': 1000, 'duration': 300}],
        'relations': [['low', 'before', 'far']],
        'templates': [{'id': 'phrase', 'kind': 'texture', 'start': 0, 'duration': 60},
                      {'id': 'note', 'kind': 'texture', 'in': 'phrase', 'start': 10, 'duration': 20}])");
}

Score solo() {
    return scoreOf(R"x('objects': [
        {'id': 'one', 'kind': 'constraint', 'start': 0, 'duration': 2000, 'rule': 'count() <= 1'},
        {'id': 'a', 'kind': 'texture', 'start': 0, 'duration': 100},
        {'id': 'b', 'kind': 'texture', 'start': 500, 'duration': 100}])x");
}

/// Each constraint with each texture that ever takes part in breaking its rule.
std::set<std::pair<std::string, std::string>> culpritsByBruteForce(const Page& page) {
    const std::vector<bool> holders = holdersOfTextures(page);
    std::set<std::pair<std::string, std::string>> culprits;
    for (const Object& constraint : page.objects)
        for (Millis date = constraint.start; constraint.content->rule && date < constraint.end();
             ++date) {
            std::vector<Voice> voices;
            for (ObjectIndex index = 0; index < page.objects.size(); ++index)
                if (speaksOf(*constraint.content, page[index], holders[index]) &&
                    page[index].start <= date && date < page[index].end())
                    voices.push_back({index, &page[index].content->parameters});
            if (ruleHolds(*constraint.content->rule, voices) != true)
                for (const ObjectIndex index : offenders(*constraint.content->rule, voices))
                    culprits.emplace(constraint.id, page[index].id);
        }
    return culprits;
}

} // namespace

class EditsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aSuppleIntervalGivesWayBeforeATextureMoves() {
        QCOMPARE(outline(edited(chainWithGap(), {"place a 20"})),
                 "a 20-120, gap 120-150, b 150-250");
        QCOMPARE(outline(edited(chainWithGap(), {"place a 70"})),
                 "a 70-170, gap 170-190, b 190-290");
        QCOMPARE(outline(edited(chainWithGap(), {"resize a 40"})), "a 0-40, gap 40-120, b 120-220");
    }

    void earlierPointsStay() {
        QCOMPARE(outline(edited(chainWithGap(), {"place b 170"})),
                 "a 0-100, gap 100-170, b 170-270");
        QCOMPARE(outline(edited(chainWithGap(), {"place b 300"})),
                 "a 0-220, gap 220-300, b 300-400");
    }

    void aMovedIntervalKeepsItsLengthUnlessThatWouldPushAnother() {
        QCOMPARE(outline(edited(chainWithGap(), {"place gap 110"})),
                 "a 0-110, gap 110-150, b 150-250");
        QCOMPARE(outline(edited(chainWithGap(), {"unrelate gap b", "place gap 110"})),
                 "a 0-110, gap 110-160, b 150-250");
    }

    void anEditGoesAsNearAsItCan() {
        QCOMPARE(outline(edited(chainWithGap(), {"resize gap 500"})),
                 "a 0-100, gap 100-180, b 180-280");
        QCOMPARE(outline(edited(chainWithGap(), {"resize a 0", "place b 0"})),
                 "a 0-1, gap 1-21, b 21-121");
    }

    void contentsTravelWithTheirBox() {
        QCOMPARE(outline(edited(family(), {"place top 900"})),
                 "top 900-1400, mid 1000-1200 in top, low 1050-1100 in mid, far 1100-1400");
        QCOMPARE(outline(edited(family(), {"unrelate low far", "into mid far"})),
                 "top 100-600, mid 1000-1200 in far, low 1050-1100 in mid, far 1000-1300");
    }

    void boxesLeaveAndLoseTheirBoundaries() {
        QCOMPARE(outline(edited(family(), {"out low"})),
                 "top 100-600, mid 200-400 in top, low 250-300 in top, far 1000-1300");
        QCOMPARE(outline(edited(family(), {"destroy mid"})),
                 "top 100-600, low 250-300 in top, far 1000-1300");
        QCOMPARE(outline(edited(family(), {"remove mid"})), "top 100-600, far 1000-1300");
        QVERIFY(edited(family(), {"remove mid"})->page.relations.empty());
    }

    void aTemplateIsCopiedWithItsContents() {
        QCOMPARE(outline(edited(family(), {"remove top", "mkbox x 80 from phrase", "far meets x"})),
                 "far 1000-1300, x 1300-1380, x_note 1310-1330 in x");
        QVERIFY(outline(edited(family(), {"mkbox x 80 from prase"}))
                    .contains(R"(did you mean "phrase")"));
        QVERIFY(!edited(family(), {"mkbox x 10 from phrase"}));
    }

    void aScoreWithoutAWrittenEndClosesOnItsLastObject() {
        QCOMPARE(edited(family(), {"place far 700"})->page.root().duration, Millis{1000});
        QCOMPARE(edited(family(), {"unrelate low far", "far starts score"})->page.root().duration,
                 Millis{600});
    }

    void aContradictionNamesItsCulpritsAndNoOthers() {
        const auto refused = edited(family(), {"place far 2000", "far before mid"});
        QStringList causes;
        for (const Culprit& culprit : refused.error().culprits)
            causes << shown(culprit.description);
        causes.sort();
        QCOMPARE(causes.join("; "), "far before mid; far lasts exactly 300 ms; low before far; low "
                                    "is inside mid; low lasts exactly 50 ms");
    }

    void aContradictionOnADayLongPageIsFoundWithoutCreeping() {
        Score score = scoreOfShape(Shape::Chain, 2);
        score = edited(score, {"place b1 86400000"}).value();
        QCOMPARE(edited(score, {"b1 before b0"}).error().culprits.size(), 4);
    }

    void slipsAreRefusedInWords() {
        QCOMPARE(outline(edited(family(), {"into top low"})), "top cannot go inside itself");
        QCOMPARE(outline(edited(family(), {"out far"})), "far is in no box that it could leave");
        QCOMPARE(outline(edited(family(), {"mkbox far 10"})),
                 R"(there is already an object called "far")");
        QVERIFY(outline(edited(family(), {"place fra 10"})).contains(R"(did you mean "far")"));
        QVERIFY(!edited(family(), {"remove score"}));
    }

    void anEditThatBreaksARuleIsRefused() {
        const auto refused = edited(solo(), {"place a 450"});
        QCOMPARE(refused.error().culprits.front().ids, (std::vector<std::string>{"one", "a", "b"}));
        QVERIFY(edited(solo(), {"place a 400"}));
        // Only the end of a list is judged.
        QVERIFY(edited(solo(), {"place a 500", "place b 0"}));
    }

    void aDragStopsShortOfARuleAndNamesIt() {
        const Score score = solo();
        const Drag drag = Drag::begin(score, *score.page.find("a"), Grip::Body).value();
        const DragStep blocked = drag.to(Millis{470});
        QCOMPARE(blocked.reached, Millis{400});
        QCOMPARE(blocked.obstacles.front().ids.front(), "one");
        QCOMPARE(drag.to(Millis{700}).reached, Millis{700});
        QVERIFY(drag.to(Millis{0}).score == score);
    }

    void aPageThatBreaksARuleCanBeMendedStepByStep() {
        Score score = solo();
        score.page[*score.page.find("a")].start = Millis{450};
        QCOMPARE(writtenFaults(score.page).front().date, Millis{500});
        QCOMPARE(writtenFaults(edited(score, {"place a 420"})->page).size(), 1);
        QVERIFY(writtenFaults(edited(score, {"place a 300"})->page).empty());
    }

    void aRuleThatKeepsBreakingIsSummedUp() {
        const LoadedScore loaded = readScore(fileOfCrowd(Crowd::MutedVoices, 300)).value();
        QCOMPARE(loaded.warnings.size(), 9U);
        QCOMPARE(QString::fromStdString(loaded.warnings.back()),
                 R"(the rule of c0, "count() <= 8", is broken again from 0:00.16 to 0:08.9 by b0, )"
                 "b1, b2, b3, b4, b5, b6, b7 and 292 more");
    }

    void soAreTheFaultsOfManyRules() {
        std::string text = fileOfCrowd(Crowd::Rules, 100);
        for (std::size_t at = 0; (at = text.find(">= 0", at)) != std::string::npos;)
            text.replace(at, 4, "< 0");
        const LoadedScore loaded = readScore(text).value();
        QCOMPARE(loaded.warnings.size(), 31U);
        QVERIFY(loaded.warnings.back().starts_with("rules are broken in "));
    }

    /// Against judging every rule on every voice, at every millisecond.
    void theFaultsOfAPageNameEveryTextureThatBreaksARule() {
        constexpr std::array rules{"count() <= 2",
                                   "sum(level) <= 6 or each(pitch > 3)",
                                   "each(pitch >= 2)",
                                   "pairs(a.pitch != b.pitch) and count() < 5",
                                   "each(6 / pitch > 0)",
                                   "not pairs(a.level + b.level < 9)",
                                   "sum(level * count()) < 40"};
        for (unsigned seed = 0; seed < 150; ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random, 60, 60);
            addRandomRules(random, score);
            Page& page = score.page;
            for (Object& object : page.objects) {
                Content& content = object.content.edit();
                if (content.rule)
                    content.rule = Expression::parse(random.pick(rules), Dialect::Rule).value();
                if (content.rule && random.oneIn(2))
                    content.over = "brass";
                if (object.kind == Kind::Texture && random.oneIn(2))
                    content.tags = {"brass", "low", "brass"};
            }
            std::set<std::pair<std::string, std::string>> named;
            for (const RuleFault& fault : writtenFaults(page))
                for (const std::string& texture : fault.textures)
                    named.emplace(fault.constraint, texture);
            QVERIFY2(named == culpritsByBruteForce(page), qPrintable(QString::number(seed)));
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::EditsTest)
#include "edits_test.moc"
