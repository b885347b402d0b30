// From anywhere, a performance sounds as if it had been played through. Each test compares one that
// got somewhere by a short cut with one that played its way there.

#include "engine/core/inputs/control.h"
#include "model/file/score_file.h"
#include "tests/engine/random_music.h"
#include "tests/engine/receivers_model.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/random_rules.h"
#include "tests/model/random_score.h"

#include <QTest>

namespace fermata::test {
namespace {

constexpr Millis longest{100};

unsigned seeds() {
    return qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 30'000 : 600;
}

Score randomPiece(SeededRandom& random) {
    Score score = randomScore(random, 10);
    if (random.oneIn(2))
        addRandomLoops(random, score);
    if (random.oneIn(2))
        addRandomRules(random, score);
    addRandomMusic(random, score);
    return score;
}

std::string takeLine(Time time, const Message& message) {
    return std::to_string(static_cast<double>(time.count()) / 1000) + " " + formatMessage(message) +
           "\n";
}

struct Run {
    Transcript transcript;
    /// The time from which it is compared.
    Time from{};
};

/// The first difference between two runs at any millisecond from there on, with both traces.
QString differenceOf(const Run& tried, const Run& played, bool knownOnly) {
    ReceiversModel triedState;
    ReceiversModel playedState;
    for (Millis since{0}; since < longest / 2; ++since) {
        triedState.playThrough(tried.transcript.lines, tried.from + since);
        playedState.playThrough(played.transcript.lines, played.from + since);
        if (const QString difference = triedState.differenceFrom(playedState, knownOnly);
            !difference.isEmpty())
            return QString{"%1 ms later, %2\n%3\n--- played through, at %4 µs:\n%5"}
                .arg(since.count())
                .arg(difference, tried.transcript.text())
                .arg(played.from.count())
                .arg(played.transcript.text());
    }
    return {};
}

/// QTest cuts a long message short.
bool isAlike(unsigned seed, const Score& score, const QString& difference) {
    if (!difference.isEmpty())
        QTextStream{stdout} << "seed " << seed << ": " << difference << '\n'
                            << QString::fromStdString(writeScore(score));
    return difference.isEmpty();
}

bool says(const Transcript& transcript, Word word) {
    return std::ranges::count(transcript.lines, word, &TraceLine::word) > 0;
}

/// The time of each start and end from `from` up to, but not at, `to`.
std::map<std::pair<Word, std::string>, Time> edgesBetween(const Transcript& transcript, Time from,
                                                          Time to) {
    std::map<std::pair<Word, std::string>, Time> edges;
    for (const TraceLine& line : transcript.lines)
        if ((line.word == Word::Start || line.word == Word::End) && line.time >= from &&
            line.time < to)
            edges.try_emplace({line.word, line.id}, line.time);
    return edges;
}

/// Whether a slip has brought forward something that would have come before it was noticed anyway.
/// That is left to play on.
bool hasPlayedEarly(const Transcript& tried, const Transcript& played, Time slip, Time noticed) {
    const auto due = edgesBetween(played, slip, noticed);
    return std::ranges::any_of(edgesBetween(tried, slip + Time{1}, noticed), [&](const auto& edge) {
        return due.contains(edge.first) && due.at(edge.first) != edge.second;
    });
}

bool reaches(const Transcript& transcript, Millis date) {
    return std::ranges::none_of(transcript.lines, [&](const TraceLine& line) {
        return line.word == Word::End && line.id == rootId && line.time <= date;
    });
}

} // namespace

class RecallTwinTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void fromADate() {
        for (unsigned seed = 0; seed < seeds(); ++seed) {
            SeededRandom random{seed};
            Score score = randomPiece(random);
            if (random.oneIn(4))
                addRandomReactions(random, score);
            else
                addRandomTie(random, score);
            const Millis date = randomEdgeDate(random, score.page);
            const Run played{rehearse(score, {}, {.automatic = true}, 3 * longest), date};
            if (!reaches(played.transcript, date))
                continue;
            const Run tried{rehearse(score, {}, {.automatic = true, .from = date}, longest)};
            QVERIFY(isAlike(seed, score, differenceOf(tried, played, false)));
        }
    }

    void withCuesStillToCome() {
        for (unsigned seed = 0; seed < seeds(); ++seed) {
            SeededRandom random{seed};
            Score score = randomPiece(random);
            const Millis date = randomEdgeDate(random, score.page);
            // Earlier cues count as passed. The others wait, or time out.
            const Transcript before = rehearse(score, {}, {.automatic = true}, date - Time{1});
            for (ObjectIndex index = 0; index < score.page.objects.size(); ++index)
                if (Object& object = score.page[index]; object.start < date ||
                                                        score.page.loopAround(index) != rootIndex ||
                                                        says(before, Word::Held))
                    object.content.edit().trigger.reset();
            const Time wait = Millis{random.between(0, 3)};
            const Run played{rehearse(score, takeLine(date + wait, control::go()), {}, 3 * longest),
                             date};
            if (!reaches(played.transcript, date))
                continue;
            const Run tried{
                rehearse(score, takeLine(wait, control::go()), {.from = date}, longest)};
            QVERIFY(isAlike(seed, score, differenceOf(tried, played, false)));
        }
    }

    void afterAJumpWithPausesAndEdits() {
        unsigned edited = 0;
        for (unsigned seed = 0; seed < seeds(); ++seed) {
            SeededRandom random{seed};
            const Score score = randomPiece(random);
            const Time left = randomEdgeDate(random, score.page);
            const Millis date = randomEdgeDate(random, score.page);
            const Edit step = random.oneIn(2) ? randomEdit(random, score.page)
                                              : edit::Resize{random.pick(score.page.objects).id,
                                                             Millis{random.between(1, 40)}};
            const bool pauses = random.oneIn(2);
            const bool edits = pauses && date > Millis{0} && random.oneIn(2);
            const Message change = control::edit({&step, 1});

            std::string take = pauses ? takeLine(left, control::pause()) : "";
            take += takeLine(left, control::from(date));
            take += edits ? takeLine(left + Millis{1}, change) : "";
            take += pauses ? takeLine(left + Millis{2}, control::resume()) : "";
            const Run tried{rehearse(score, take, {.automatic = true}, 3 * longest),
                            left + Millis{pauses ? 2 : 0}};
            const Run played{rehearse(score, edits ? takeLine(date - Time{1}, change) : "",
                                      {.automatic = true}, 3 * longest),
                             date};
            if (!says(tried.transcript, Word::Jumped) ||
                says(tried.transcript, Word::Change) != says(played.transcript, Word::Change) ||
                !edgesBetween(played.transcript, date - Time{1}, date).empty())
                continue;
            edited += says(tried.transcript, Word::Change) ? 1 : 0;
            QVERIFY(isAlike(seed, score, differenceOf(tried, played, true)));
        }
        QVERIFY(edited > seeds() / 40);
    }

    void afterAPause() {
        for (unsigned seed = 0; seed < seeds(); ++seed) {
            SeededRandom random{seed};
            Score score = randomPiece(random);
            addRandomTie(random, score);
            const Time time = randomEdgeDate(random, score.page);
            const std::string take =
                takeLine(time, control::pause()) + takeLine(time + Millis{5}, control::resume());
            const Run tried{rehearse(score, take, {.automatic = true}, 3 * longest),
                            time + Millis{5}};
            const Run played{rehearse(score, {}, {.automatic = true}, 3 * longest), time};
            QVERIFY(isAlike(seed, score, differenceOf(tried, played, false)));
        }
    }

    void stopLeavesEverythingAtRest() {
        for (unsigned seed = 0; seed < seeds(); ++seed) {
            SeededRandom random{seed};
            const Score score = randomPiece(random);
            const Time time = randomEdgeDate(random, score.page);
            std::string take = random.oneIn(2) ? takeLine(time, control::pause()) : "";
            if (random.oneIn(2))
                take += takeLine(time, control::from(randomEdgeDate(random, score.page)));
            const Transcript transcript = rehearse(score, take + takeLine(time, control::stop()),
                                                   {.automatic = true}, longest);
            ReceiversModel state;
            state.playThrough(transcript.lines, Time::max());
            if (says(transcript, Word::Stopped) && !state.whatIsNotAtRest().isEmpty())
                QVERIFY(isAlike(seed, score, state.whatIsNotAtRest() + '\n' + transcript.text()));
        }
    }

    void afterUndoGoTheBoxesPlayAsIfItHadNotBeenGiven() {
        unsigned undone = 0;
        for (unsigned seed = 0; seed < 3 * seeds(); ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random, 10);
            score.guard = score.grace = {};
            if (random.oneIn(2))
                addRandomLoops(random, score);
            // A loop with cues of its own starts a new pass instead.
            for (ObjectIndex index = 0; index < score.page.objects.size(); ++index)
                if (score.page.loopAround(index) != rootIndex)
                    score.page[index].content.edit().trigger.reset();
            for (Object& object : score.page.objects)
                if (object.kind == Kind::Texture)
                    object.content.edit().processes = {
                        NotesProcess{{{Millis{random.between(0, 5)}, Millis{random.between(1, 30)},
                                       static_cast<int>(&object - score.page.objects.data())}}}};
            const Time slip = randomEdgeDate(random, score.page);
            const Time noticed = slip + Millis{random.between(0, 6)};
            std::string later;
            for (Time time = noticed + Millis{1}; time < longest;
                 time += Millis{random.between(1, 9)})
                later += takeLine(time, control::go());

            const std::string take =
                takeLine(slip, control::go()) + takeLine(noticed, control::undoGo()) + later;
            const Run tried{rehearse(score, take, {}, 3 * longest), noticed};
            if (!says(tried.transcript, Word::Undone))
                continue;
            ++undone;
            const Run played{rehearse(score, later, {}, 3 * longest), noticed};
            if (hasPlayedEarly(tried.transcript, played.transcript, slip, noticed))
                continue;
            QVERIFY(isAlike(seed, score, differenceOf(tried, played, false)));
        }
        QVERIFY(undone > seeds() / 2);
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::RecallTwinTest)
#include "recall_twin_test.moc"
