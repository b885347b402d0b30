#include "model/file/score_file.h"
#include "model/rules/written_faults.h"
#include "tests/engine/rehearsal.h"
#include "tests/model/distances.h"
#include "tests/model/random_rules.h"
#include "tests/model/random_score.h"

#include <QTest>

#include <set>

namespace fermata::test {
namespace {

/// Presses and signals at random, then GO and a click on every event until all have had theirs.
std::string randomTake(SeededRandom& random, const Page& page) {
    std::string take;
    for (int time = random.between(0, 8); time < 50; time += random.between(0, 9))
        take += std::to_string(time) + " " +
                std::string{random.oneIn(5) ? "/s" : random.pick(randomTriggers)} + "\n";
    for (int time = 50; time < 600; time += 11)
        for (const Object& object : page.objects)
            if (object.isInteractive())
                take += std::to_string(time) + " /fermata/fire " + object.id + "\n";
    return take;
}

struct Played {
    Transcript transcript;
    /// As the reactions left it.
    Score score;
    bool finished = false;
};

Played play(const Score& score, const std::string& take) {
    Played played;
    auto performance = Performance::prepare(score).value();
    simulate(performance, readTake(take).value().lines, played.transcript, Millis{2000});
    played.score = *performance.status().score;
    played.finished = performance.finished();
    return played;
}

bool keepsHardConstraints(const Played& played) {
    const Page& page = played.score.page;
    std::vector<Ticks> times(2 * page.objects.size(), -1);
    for (const TraceLine& line : played.transcript.lines)
        if (line.word == Word::Start || line.word == Word::End)
            times[startOf(*page.find(line.id)) + (line.word == Word::End ? 1 : 0)] =
                std::chrono::floor<Millis>(line.time).count();
    return std::ranges::count(times, -1) == 0 && satisfies(times, inequalitiesOf(page));
}

/// Judges a trace from what was sent alone, with `randomRules` written out again in C++.
class PromiseChecker {
public:
    explicit PromiseChecker(const Page& page) : page_(page) {}

    /// A rule that a start broke, of those that were in the store and unbroken before it.
    std::string firstFoul(const std::vector<TraceLine>& lines) {
        for (const TraceLine& line : lines) {
            const auto index = page_.find(line.id);
            if (line.word == Word::End) {
                sounding_.erase(line.id);
                store_.erase(line.id);
            } else if (line.word == Word::Start && page_[*index].kind == Kind::Constraint) {
                store_.insert(line.id);
            } else if (line.word == Word::Send && !holdsTexture(*index)) {
                std::vector<std::string> kept;
                std::ranges::copy_if(store_, std::back_inserter(kept),
                                     [this](const std::string& id) { return holds(id); });
                const auto& values = line.message->arguments;
                sounding_[line.id] = {std::get<std::int32_t>(values[0]),
                                      std::get<std::int32_t>(values[1])};
                for (const std::string& id : kept)
                    if (!holds(id))
                        return formatTraceLine(line) + " breaks " + id;
            }
        }
        return {};
    }

private:
    struct Sound {
        int level = 0;
        int pitch = 0;
    };

    bool holdsTexture(ObjectIndex index) const {
        return std::ranges::any_of(page_.objects, [&](const Object& inner) {
            return inner.parent == index && inner.kind == Kind::Texture;
        });
    }

    bool holds(const std::string& constraint) const {
        int levels = 0;
        bool areHigh = true;
        bool areConsonant = true;
        for (const auto& [id, sound] : sounding_) {
            levels += sound.level;
            areHigh = areHigh && sound.pitch >= 2;
            for (const auto& [otherId, other] : sounding_)
                areConsonant =
                    areConsonant && std::set{0, 3, 4}.contains(std::abs(sound.pitch - other.pitch));
        }
        const std::array verdicts{sounding_.size() <= 1, sounding_.size() <= 2, levels <= 6,
                                  areHigh, areConsonant};
        const std::string& rule = page_[*page_.find(constraint)].content->rule->text();
        return verdicts.at(
            static_cast<std::size_t>(std::ranges::find(randomRules, rule) - randomRules.begin()));
    }

    const Page& page_;
    std::map<std::string, Sound> sounding_;
    std::set<std::string> store_;
};

/// Whether each object starts and ends in turn, inside its parent, and has ended at last.
bool isWellNested(const Played& played) {
    const Page& page = played.score.page;
    std::set<ObjectIndex> open;
    for (const TraceLine& line : played.transcript.lines) {
        if (line.word != Word::Start && line.word != Word::End)
            continue;
        const ObjectIndex index = *page.find(line.id);
        const bool alternates =
            line.word == Word::Start ? open.insert(index).second : open.erase(index) == 1;
        if (!alternates || (index != rootIndex && !open.contains(page[index].parent)))
            return false;
    }
    return open.empty();
}

Score withoutRefused(Score score, Transcript& transcript) {
    for (const TraceLine& line : transcript.lines)
        if (line.word == Word::Refused)
            std::erase_if(score.reactions.edit(),
                          [&](const Reaction& reaction) { return reaction.id == line.id; });
    std::erase_if(transcript.lines,
                  [](const TraceLine& line) { return line.word == Word::Refused; });
    return score;
}

QByteArray story(unsigned seed, const Score& score, const Played& played) {
    Transcript told = played.transcript;
    std::erase_if(told.lines, [](const TraceLine& line) { return line.word == Word::Ignored; });
    return QString{"seed %1\n%2%3"}
        .arg(seed)
        .arg(writeScore(score).c_str(), told.text().replace('\n', "; "))
        .toUtf8();
}

} // namespace

/// What holds of every performance, tried on seeded random scores with rules, reactions and loops.
class PromisesTest : public QObject {
    Q_OBJECT

    const unsigned cases_ = qEnvironmentVariableIsSet("FERMATA_THOROUGH") ? 50000 : 2000;

private Q_SLOTS:
    void rulesAndHardConstraintsHoldAndThePieceEnds() {
        std::map<Word, unsigned> seen;
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random, 14);
            addRandomRules(random, score);
            if (seed % 2 == 0)
                addRandomReactions(random, score);
            const std::string take = randomTake(random, score.page);
            Played played = play(score, take);
            for (const TraceLine& line : played.transcript.lines)
                ++seen[line.word];

            if (!played.finished || !keepsHardConstraints(played) || !isWellNested(played))
                QFAIL(story(seed, score, played));
            // Moving a box in or out changes which textures the rules speak of, and the referee
            // sees one page.
            if (played.transcript.about("out|into|destroy|remove").count("change") == 0)
                if (const std::string foul =
                        PromiseChecker{played.score.page}.firstFoul(played.transcript.lines);
                    !foul.empty())
                    QFAIL(foul.c_str() + (": " + story(seed, score, played)));
            const Score unrefused = withoutRefused(score, played.transcript);
            if (unrefused != score &&
                play(unrefused, take).transcript.text() != played.transcript.text())
                QFAIL("a refusal left a mark: " + story(seed, score, played));
        }
        for (const Word word :
             {Word::Held, Word::Muted, Word::Modified, Word::Broken, Word::Change, Word::Refused})
            QVERIFY2(seen[word] > cases_ / 20, wordName(word).data());
    }

    void aScoreThatIsValidAsWrittenPlaysAsWritten() {
        unsigned valid = 0;
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random);
            if (seed % 2 == 0)
                addRandomLoops(random, score);
            addRandomRules(random, score);
            const Played played{rehearse(score, {}, {.automatic = true})};
            const bool isValid = writtenFaults(score.page).empty();
            valid += isValid ? 1 : 0;
            if (isValid != played.transcript.about("held|muted|modified|broken").isEmpty())
                QFAIL(story(seed, score, played));
        }
        QVERIFY(valid > cases_ / 10 && valid < cases_ * 9 / 10);
    }

    void loopsCloseWhatTheyOpen() {
        for (unsigned seed = 0; seed < cases_; ++seed) {
            SeededRandom random{seed};
            Score score = randomScore(random, 14);
            addRandomLoops(random, score);
            addRandomRules(random, score);
            addRandomReactions(random, score);
            const Played played = play(score, randomTake(random, score.page));
            if (!played.finished || !isWellNested(played))
                QFAIL(story(seed, score, played));
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PromisesTest)
#include "promises_test.moc"
