#include "model/edits/edit.h"
#include "tests/model/wording.h"

#include <QTest>

using namespace fermata;
using namespace fermata::test;
using namespace std::chrono_literals;

class EditTextTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsBackWhatItWrites() {
        for (const char* text :
             {"place a 100", "resize a 100", "trim a 100", "a met_by b", "unrelate a b",
              "unrelate a b meets", "mkbox f 2000", "mkbox f 2000 from vamp", "into a b",
              "into a b at 5", "out a", "destroy a", "remove 夜", "rename a b",
              R"(add {"id": "e", "kind": "event", "in": "a", "start": 5, "trigger": "cc * 64"})",
              R"(set {"id": "a", "kind": "texture", "name": "A  b", "start": 0, "duration": 9})"}) {
            const auto edit = parseEdit(text);
            QCOMPARE(complaintOf(edit), "(accepted)");
            QCOMPARE(shown(formatEdit(*edit)), text);
        }
    }

    void putsEachWordInItsPlace() {
        QVERIFY((parseEdit(" PLACE\ta  2000.0") == Edit{edit::Place{"a", 2s}}));
        QVERIFY((parseEdit("A Before b") == Edit{edit::Relate{"A", RelationType::Before, "b"}}));
        QVERIFY((parseEdit("into a b AT 7") == Edit{edit::Into{"a", "b", 7ms}}));
        QCOMPARE(shown(std::get<edit::Add>(parseEdit(R"(add {"id": "e", "kind": "point"})").value())
                           .parent),
                 "score");
    }

    void anyWordMayBeAnId() {
        const std::vector<std::string> ids{"place",    "out",    "into",  "add",  "rename",
                                           "unrelate", "before", "After", "from", "at"};
        for (const std::string& a : ids)
            for (const std::string& b : ids)
                for (const Edit& edit : std::vector<Edit>{
                         edit::Relate{a, RelationType::Meets, b}, edit::Into{a, b, {}},
                         edit::Rename{a, b}, edit::Unrelate{a, b, {}}, edit::MakeBox{a, 1ms, b},
                         edit::Place{a, 1ms}, edit::Out{a}})
                    QVERIFY2(parseEdit(formatEdit(edit)) == edit, formatEdit(edit).c_str());
    }

    void namesTheFault() {
        const std::vector<std::pair<const char*, QString>> rows{
            {"", "empty"},
            {"plcae a 5", R"(did you mean "place")"},
            {"a meet b", R"(did you mean "meets")"},
            {"a meets", "two ids"},
            {"place a", "too few words: write place ID MS"},
            {"place a 1.5", "whole number"},
            {"place a 2000000001", "limit"},
            {"out a b", R"(unexpected "b")"},
            {"mkbox 1a 5", "not an id"},
            {"add {", "column"},
            {"add 5", "write add {JSON}"},
            {R"(add {"id": "a", "kind": "texture"})", R"("duration" is missing)"}};
        for (const auto& [text, cause] : rows)
            QCOMPARE(excerpt(complaintOf(parseEdit(text)), cause), cause);
    }
};

QTEST_GUILESS_MAIN(EditTextTest)
#include "edit_text_test.moc"
