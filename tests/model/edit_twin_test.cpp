#include "model/edits/drag.h"
#include "model/file/score_file.h"
#include "model/timing/dating.h"
#include "tests/model/distances.h"
#include "tests/model/random_score.h"
#include "tests/model/shapes.h"

#include <QTest>

namespace fermata::test {
namespace {

/// The order of priority of an edit, followed one wish at a time on all-pairs distances.
class SlowSettling {
public:
    /// `page` has the edit's new constraints and the old dates.
    explicit SlowSettling(const Page& page)
        : page_(page), dates_(datesOf(page)), distances_(dates_.size(), inequalitiesOf(page)) {
        const Nesting nesting{page};
        for (ObjectIndex index = 1; index < page.objects.size(); ++index)
            order_.push_back(index);
        std::ranges::stable_sort(order_, {}, [&](ObjectIndex index) {
            return std::pair{nesting.depth(index), page[index].start};
        });
    }

    bool isPossible() const { return distances_.isConsistent(); }
    void approach(Point point, Ticks date) { distances_.fixNear(origin, point, date); }
    void stay(Point point) { approach(point, dates_[point]); }
    void approachLength(ObjectIndex index, Millis length) {
        distances_.fixNear(startOf(index), endOf(index), length.count());
    }

    std::vector<Ticks> follow(ObjectIndex subject, Millis editedDate, bool carries) {
        const auto isCarried = [&](ObjectIndex index) {
            return carries && (index == subject || page_.isInside(index, subject));
        };
        for (const ObjectIndex index : order_)
            for (const Point point : {startOf(index), endOf(index)})
                if ((!isEnd(point) && page_.isInside(subject, index)) ||
                    (dates_[point] < editedDate.count() && !isCarried(index)))
                    stay(point);

        const bool trails = carries && page_[subject].kind != Kind::Texture;
        for (const bool group : {true, false}) {
            for (const ObjectIndex index : order_)
                if (isCarried(index) == group && page_[index].kind == Kind::Texture)
                    approachLength(index, page_[index].duration);
            for (const ObjectIndex index : order_) {
                const ObjectIndex parent = page_[index].parent;
                const Ticks shift = parent == subject && !carries
                                        ? 0
                                        : dateOf(startOf(parent)) - dates_[startOf(parent)];
                for (const Point point : {startOf(index), endOf(index)})
                    if (isCarried(index) == group && (!trails || point != endOf(subject)))
                        approach(point, dates_[point] + shift);
            }
        }
        if (trails)
            approachLength(subject, page_[subject].duration);
        approach(endOf(rootIndex), page_.hasWrittenEnd ? dates_[endOf(rootIndex)] : 0);

        std::vector<Ticks> settled;
        settled.reserve(dates_.size());
        for (Point point = 0; point < dates_.size(); ++point)
            settled.push_back(dateOf(point));
        return settled;
    }

private:
    Ticks dateOf(Point decided) const { return distances_.most(origin, decided); }

    const Page& page_;
    std::vector<Ticks> dates_;
    Distances distances_;
    std::vector<ObjectIndex> order_;
};

std::string caseInWords(unsigned seed, const Score& score, const Edit& edit) {
    return "seed " + std::to_string(seed) + ": " + formatEdit(edit) + "\n" + writeScore(score);
}

ObjectIndex anyBox(SeededRandom& random, const Page& page) {
    return static_cast<ObjectIndex>(random.between(1, std::ssize(page.objects) - 1));
}

std::vector<Inequality> inequalitiesOf(const Page& page, const Culprit& culprit) {
    const ObjectIndex first = *page.find(culprit.ids.front());
    const ObjectIndex last = *page.find(culprit.ids.back());
    if (culprit.cause != Culprit::Cause::Duration)
        return test::inequalitiesOf({first, culprit.relation.value_or(RelationType::During), last});
    const auto all = test::inequalitiesOf(page);
    return {*std::ranges::find_if(all, [&](const Inequality& one) {
        return one.earlier == startOf(first) && one.later == endOf(first);
    })};
}

bool canAllHold(const Page& page, const std::vector<Culprit>& culprits, const Culprit* except) {
    std::vector<Inequality> all;
    for (const Culprit& culprit : culprits)
        if (&culprit != except)
            std::ranges::copy(inequalitiesOf(page, culprit), std::back_inserter(all));
    return Distances{2 * page.objects.size(), all}.isConsistent();
}

} // namespace

class EditTwinTest : public QObject {
    Q_OBJECT

    const unsigned cases_ = qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 40000 : 3000;

private Q_SLOTS:
    void placingFollowsTheOrderOfPriority() {
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random, 16);
            const ObjectIndex box = anyBox(random, score.page);
            const edit::Place edit{score.page[box].id, Millis{random.between(0, 45)}};

            SlowSettling slow{score.page};
            slow.approach(startOf(box), edit.date.count());
            QVERIFY2(datesOf(applyEdit(score, edit).value().page) ==
                         slow.follow(box, score.page[box].start, true),
                     caseInWords(seed, score, edit).c_str());
        }
    }

    /// These are large enough for the solver to take its short cuts.
    void theShapesOfLargeScoresFollowItToo() {
        for (unsigned seed = 0; seed < cases_ / 100; ++seed) {
            SeededRandom random{seed};
            const Shape shape = allShapes.at(seed % allShapes.size());
            const Score score = scoreOfShape(shape, shape == Shape::Cues ? 30 : 64);
            const ObjectIndex box = anyBox(random, score.page);
            const Millis date =
                std::max(score.page[box].start + Millis{random.between(-300, 700)}, Millis{});
            const edit::Place edit{score.page[box].id, date};

            SlowSettling slow{score.page};
            slow.approach(startOf(box), date.count());
            QVERIFY2(datesOf(applyEdit(score, edit).value().page) ==
                         slow.follow(box, score.page[box].start, true),
                     caseInWords(seed, score, edit).c_str());
        }
    }

    void resizingFollowsTheOrderOfPriority() {
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random, 16);
            const ObjectIndex box = anyBox(random, score.page);
            const edit::Resize edit{score.page[box].id, Millis{random.between(0, 35)}};
            if (isInstant(score.page[box].kind))
                continue;

            Page freed = score.page;
            freed[box].range = freed[box].range.value_or(Range{});
            SlowSettling slow{freed};
            slow.approachLength(box, edit.duration);
            slow.stay(startOf(box));
            QVERIFY2(datesOf(applyEdit(score, edit).value().page) ==
                         slow.follow(box, score.page[box].end(), false),
                     caseInWords(seed, score, edit).c_str());
        }
    }

    void relatingSettlesOrNamesAMinimalSetOfCulprits() {
        unsigned refused = 0;
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random, 16);
            const Relation relation{anyBox(random, score.page),
                                    static_cast<RelationType>(random.between(0, 12)),
                                    anyBox(random, score.page)};
            if (relation.a == relation.b)
                continue;
            const edit::Relate edit{score.page[relation.a].id, relation.type,
                                    score.page[relation.b].id};
            Page related = score.page;
            related.relations.push_back(relation);

            SlowSettling slow{related};
            const auto outcome = applyEdit(score, edit);
            QVERIFY2(outcome.has_value() == slow.isPossible(),
                     caseInWords(seed, score, edit).c_str());
            if (!outcome) {
                ++refused;
                const std::vector<Culprit>& culprits = outcome.error().culprits;
                QVERIFY2(!canAllHold(related, culprits, nullptr),
                         caseInWords(seed, score, edit).c_str());
                for (const Culprit& culprit : culprits)
                    QVERIFY2(canAllHold(related, culprits, &culprit),
                             caseInWords(seed, score, edit).c_str());
                continue;
            }
            const auto [anchor, mover] = relation.type <= RelationType::Overlaps
                                             ? std::pair{relation.a, relation.b}
                                             : std::pair{relation.b, relation.a};
            slow.stay(startOf(anchor));
            slow.approachLength(anchor, related[anchor].duration);
            QVERIFY2(datesOf(outcome->page) == slow.follow(mover, related[mover].start, true),
                     caseInWords(seed, score, edit).c_str());
        }
        QVERIFY(refused > cases_ / 10 && refused < cases_ * 8 / 10);
    }

    void noRunOfEditsBreaksAHardConstraintOrTheFile() {
        unsigned accepted = 0;
        for (unsigned seed = 0; seed < cases_ / 10; ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random, 16);
            for (int step = 0; step < 30; ++step) {
                const Edit edit = randomEdit(random, score.page);
                auto edited = applyEdit(score, edit);
                if (!edited)
                    continue;
                ++accepted;
                QVERIFY2(edited->page.root().start == Millis{0} &&
                             satisfies(datesOf(edited->page), test::inequalitiesOf(edited->page)),
                         caseInWords(seed, score, edit).c_str());
                const auto reopened = readScore(writeScore(*edited));
                QVERIFY2(reopened && reopened->score == *edited,
                         caseInWords(seed, score, edit).c_str());
                score = std::move(*edited);
            }
        }
        QVERIFY(accepted > cases_);
    }

    void aDragReachesExactlyWhatTheConstraintsAllow() {
        for (unsigned seed = 0; seed < cases_ / 3; ++seed) {
            SeededRandom random{seed};
            const Score score = randomScore(random);
            const ObjectIndex box = anyBox(random, score.page);
            const auto grip = isInstant(score.page[box].kind)
                                  ? Grip::Body
                                  : static_cast<Grip>(random.between(0, 2));
            const Point held = grip == Grip::End ? endOf(box) : startOf(box);
            const Millis asked{random.between(0, 45)};

            Page freed = score.page;
            if (grip != Grip::Body)
                freed[box].range = freed[box].range.value_or(Range{});
            Distances distances{2 * freed.objects.size(), test::inequalitiesOf(freed)};
            if (grip != Grip::Body)
                distances.fixNear(origin, partnerOf(held), datesOf(freed)[partnerOf(held)]);
            const Ticks reachable = distances.fixNear(origin, held, asked.count());

            const DragStep step = Drag::begin(score, box, grip).value().to(asked);
            QVERIFY2(step.reached.count() == reachable &&
                         datesOf(step.score.page)[held] == reachable,
                     caseInWords(seed, score, step.edit).c_str());
            QVERIFY(applyEdit(score, step.edit).value() == step.score);
            QVERIFY2(step.reached != asked || step.obstacles.empty(),
                     caseInWords(seed, score, step.edit).c_str());
        }
    }

    void unwrittenDatesAreTheEarliestThatFit() {
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            Page page = randomScore(random, 16).page;
            std::vector<Inequality> inequalities = test::inequalitiesOf(page);
            std::vector<Written> written;
            for (ObjectIndex index = 0; index < page.objects.size(); ++index) {
                Object& object = page[index];
                written.push_back({random.oneIn(3), !object.range || random.oneIn(3)});
                object.start = written.back().start ? object.start : Millis{0};
                object.duration = written.back().duration ? object.duration : Millis{0};
                if (written.back().start)
                    inequalities.push_back(
                        {origin, startOf(index), object.start.count(), object.start.count()});
                if (written.back().duration)
                    inequalities.push_back({startOf(index), endOf(index), object.duration.count(),
                                            object.duration.count()});
            }
            const Distances distances{2 * page.objects.size(), inequalities};
            QVERIFY(completeDates(page, written));
            const std::vector<Ticks> dates = datesOf(page);
            for (Point point = 0; point < dates.size(); ++point)
                QVERIFY2(dates[point] == -distances.most(point, origin),
                         std::to_string(seed).c_str());
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::EditTwinTest)
#include "edit_twin_test.moc"
