#include "engine/core/inputs/control.h"
#include "model/edits/apply.h"
#include "model/file/score_file.h"
#include "ui/document/document.h"
#include "ui/session/live_edits.h"
#include "ui/session/transport.h"

#include <QTest>

using namespace fermata;
using namespace fermata::ui;
using namespace std::chrono_literals;

/// The test stands in for the performance, so that it chooses when each answer comes.
class LiveEditsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void answersThatComeLateReachTheEditsThatTheyAreFor() {
        const Score written = readScore(R"({"fermata": 1, "objects": [
            {"id": "a", "kind": "texture", "start": 1000, "duration": 100},
            {"id": "b", "kind": "texture", "start": 2000, "duration": 100}]})")
                                  .value()
                                  .score;
        Document document{written};
        Transport transport;
        LiveEdits live{document, transport};
        std::vector<std::string> answers;
        const auto submit = [&](const std::vector<Edit>& edits) {
            live.submit("Edit", edits, [&](const std::optional<Refusal>& refusal) {
                answers.push_back(refusal ? refusal->message : "made");
            });
        };
        const auto answer = [&](Word word, const char* detail) {
            transport.deliver(
                TraceLine{.word = word, .id = std::string{noObject}, .detail = detail});
        };
        const std::vector<Edit> first{edit::Place{"a", 500ms}};
        const std::vector<Edit> remote{edit::Place{"b", 3000ms}};
        const std::vector<Edit> second{edit::Resize{"a", 200ms}};
        submit(first);
        submit(second);
        for (const Message& input : {control::edit(first), control::go(), control::edit(remote),
                                     control::edit(second), control::go()})
            transport.deliver(Heard{input, Time{1}});

        answer(Word::Refused, "too late");
        answer(Word::Change, "place b 3000");
        QCOMPARE(answers, std::vector<std::string>{"too late"});
        answer(Word::Change, "resize a 200");
        const Score performed = applyEdits(applyEdits(written, remote).value(), second).value();
        transport.deliver(Status{.score = std::make_shared<const Score>(performed)});

        QCOMPARE(answers, (std::vector<std::string>{"too late", "made"}));
        QVERIFY(document.score() == applyEdits(written, second).value());
    }
};

QTEST_GUILESS_MAIN(LiveEditsTest)
#include "live_edits_test.moc"
