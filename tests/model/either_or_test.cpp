#include "model/edits/either_or.h"
#include "model/file/score_file.h"

#include <QTest>

using namespace fermata;
using namespace std::chrono_literals;

namespace {

Score scoreWith(const std::string& relations) {
    return readScore(R"({"fermata": 1, "objects": [
        {"id": "intro", "kind": "texture", "start": 0, "duration": 1000},
        {"id": "short", "kind": "texture", "start": 1000, "duration": 2000},
        {"id": "long", "kind": "texture", "start": 3000, "duration": 5000},
        {"id": "coda", "kind": "texture", "start": 8000, "duration": 1000},
        {"id": "vamp", "kind": "texture", "start": 0, "duration": 4000, "loop": 1000},
        {"id": "hit", "kind": "texture", "in": "vamp", "start": 0, "duration": 500}],
        "relations": [)" +
                     relations + "]}")
        .value()
        .score;
}

EitherOr between(const std::string& ifHeard, const std::string& otherwise) {
    return {ifHeard, otherwise, {"nod", parseTrigger("/nod").value()}};
}

const Object& object(const Score& score, std::string_view id) {
    return score.page[score.page.find(id).value()];
}

} // namespace

class EitherOrTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void decidesJustBeforeBothStart() {
        const Score forked = makeEitherOr(scoreWith(""), between("long", "short")).value();
        QCOMPARE(object(forked, "choice1").start, 999ms);
        QCOMPARE(object(forked, "short").start, 1s);
        QCOMPARE(object(forked, "long").start, 1s);
        QCOMPARE(forked.signals.at(0).name, "nod");
        QCOMPARE(forked.reactions->at(0).provided->text(), "heard(nod)");
        QVERIFY(forked.reactions->at(0).edits == std::vector<Edit>{edit::Remove{"short"}});
        QVERIFY(forked.reactions->at(1).edits == std::vector<Edit>{edit::Remove{"long"}});
        QVERIFY(readScore(writeScore(forked)).value().score == forked);
    }

    void whatFollowedFollowsThePassageThatPlays() {
        const Score chained = scoreWith(
            R"(["intro", "meets", "short"], ["short", "meets", "long"], ["long", "meets", "coda"])");
        const Score forked = makeEitherOr(chained, between("long", "short")).value();
        QCOMPARE(object(forked, "intro").end(), 1s);
        QCOMPARE(object(forked, "choice1").start, 1s);
        for (const auto& [reaction, kept] : {std::pair{0U, "long"}, {1U, "short"}}) {
            const Score played = applyEdits(forked, forked.reactions->at(reaction).edits).value();
            QCOMPARE(object(played, kept).start, 1001ms);
            QCOMPARE(object(played, "coda").start, object(played, kept).end());
        }
    }

    void refusesWhatCannotBeAChoice() {
        const auto reason = [](const char* first, const char* second) {
            const auto forked = makeEitherOr(scoreWith(""), between(first, second));
            return QString::fromStdString(forked ? "" : forked.error().message);
        };
        QVERIFY(reason("long", "long").contains("different"));
        QVERIFY(reason("long", "absent").contains("absent"));
        QVERIFY(reason("long", "hit").contains("loop"));
        QVERIFY(reason("long", "score").contains("texture"));
    }
};

QTEST_GUILESS_MAIN(EitherOrTest)
#include "either_or_test.moc"
