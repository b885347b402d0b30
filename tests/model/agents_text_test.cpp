#include "model/file/text_file.h"
#include "model/processes/agents/program.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/seeded_random.h"
#include "tests/model/wording.h"

#include <QDir>
#include <QRegularExpression>
#include <QTest>

namespace fermata::test {

class AgentsTextTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void keywordsMayBeInAnyCaseWhereNamesDoNotNeedThem() {
        for (const char* text : {"VAR x IN 0..9 WHEN x > 1 AND TRUE DO PLAY x", "Var x Tell x = 1",
                                 "def Play = play 60 ALWAYS Play"}) {
            const auto script = agents::parseProgram(text);
            QCOMPARE(complaintOf(script), "(accepted)");
            QCOMPARE(shown(script->text), text);
        }
        QVERIFY(
            complaintOf(agents::parseProgram("VAR x\nTELL y = 1")).startsWith("line 2, column 6"));
    }

    void errorsNameThePlaceAndTheCause_data() {
        QTest::addColumn<QString>("error");
        const auto row = [](const char* text, const char* error) { QTest::newRow(text) << error; };
        row("tell pich = 1",
            "line 2, column 6: nothing is called \"pich\" (did you mean \"pitch\"");
        row("tel pitch = 1", "column 1: nothing is called \"tel\" (did you mean \"tell\"");
        row("pitch = 1", "start with tell");
        row("f(1)", "\"f\" is a fact");
        row("pich := 1", "did you mean \"pitch\"");
        row("tell f(1, 2)", "column 6: \"f\" takes 1 argument, not 2");
        row("tell pitch(1) = 2", "an index goes in [ ]");
        row("tell f(_)", "column 8: _ stands for any value only in a question");
        row("tell f(1) or f(2)", "a fact is told on its own");
        row("when not f(1) do skip", "use unless");
        row("when f(1) do skip else skip", "use unless");
        row("when pitch > 1 tell f(1)", "column 16: expected \"do\"");
        row("unless f(1) do skip", "expected \"next\"");
        row("abs x: x > 1 do skip", "column 5: nothing says what \"x\" may be");
        row("unless x: f(x) next tell f(x)", "nothing is called \"x\"");
        row("! tell f(1)", "write always");
        row("{ skip", "column 1: this { is never closed");
        row("def Loop(a) = skip Lop(1)", "there is no definition \"Lop\" (did you mean \"Loop\"");
        row("P(1) def P = skip", "column 1: \"P\" takes 0 arguments, not 1");
        row("def P = skip def P = skip", "already something called \"P\"");
        row("def P(a, a) = skip", "\"a\" is in this list twice");
        row("var next", "\"next\" is a word of the language");
        row("var f", "already a fact");
        row("var v[] tell sum(v) = 1", "takes any index");
        row("set s of 0..2000000000", "the members of a set variable go up to");
        row("cell c in 0..3 = 4", "outside the cell's domain");
        row("const k = 1 k := 2", "not a variable");
        row("def P(n) = local x in 0..n do skip", "this must be a constant");
        row("message 1.m(2)", "no object has a method \"m\" that takes 1 argument");
        row("class K(a) { on m become (1, 2) }", "one value for each attribute: 1");
        row("class K(a) {} class L(a) extends K {}", "the class has \"a\" already");
        row("class L extends L {}", "there is no class \"L\" before this one");
        row("send '/x $pich'", "did you mean \"pitch\"");
        row("send \"/a $nosuch\"", "column 10: nothing is called \"nosuch\"");
        row("send '/é $pitch $pit 2'", "column 17: nothing is called \"pit\"");
        row("send 'note_on 1 $key 90'", "column 17: nothing is called \"key\"");
        row("send '/a $f'", "column 10: $f is a fact");
        row("when pitch ≥ 3 do skip", "column 12: \"≥\" is not a sign of the language: write >=");
        row("tell pitch≠3", "column 11: \"≠\" is not a sign of the language: write !=");
        row("when pitch\n≤ 3 do skip", "line 3, column 1: \"≤\"");
        row("tell pitch = 2 × 3", "write *");
        row("tell pitch = −3", "write -");
        row("tell pitch ＝ 3", "write =");
        row("send “/a 1”", "column 6: \"“\" is not a sign of the language: write a straight quote");
        row("tell pitch\u00A0= 3", "column 11: there is an invisible character here, U+00A0");
        row("tell pitch = 3 ♯", "column 16: \"♯\" is not a sign");
        row("var été tell étè = 1 # ≥", "nothing is called \"étè\"");
        row("tell pitch => 3", "(write >= or implies)");
        row("tell pitch <> 3", "(write !=)");
        row("skip // note", "(a comment starts with #)");
        row("if pitch > 3 do skip", "column 1: \"if\" is not a word of the language: write when");
        row("IF (pitch > 3) { skip }", "column 1: \"IF\" is not a word of the language");
        row("when pitch > 3 do skip else if pitch < 0 do skip", "column 29: \"if\" is not a word");
        row("when pitch > 3 do skip elif pitch < 0 do skip", "write else when");
        row("while pitch < 3 do skip", "write always when");
        row("function P(a) { skip }", "write def");
        row("print(pitch)", "write send");
        row("loop(1) def loop(a) = next loop(a)", "(accepted)");
        row("send '/x", "column 6: this quote is not closed");
        row("send 'note_on 1'", "too few numbers");
        row("input i from 'cc x'", "column 14: ");
        row("tell remove(3)", "expected an id");
        row("tell mkbox(b)", "expected \",\"");
        row("limit 20000 ms", "this limit goes up to 10000");
        row("show g", "no variable or fact \"g\"");
    }
    void errorsNameThePlaceAndTheCause() {
        QFETCH(QString, error);
        const std::string text = std::string{"var pitch fact f(x)\n"} + QTest::currentDataTag();
        QCOMPARE(excerpt(complaintOf(agents::parseProgram(text)), error), error);
    }

    void refusesWhatIsTooDeepOrTooLong() {
        const auto complaint = [](const QString& text) {
            return complaintOf(agents::parseProgram(text.toStdString()));
        };
        QVERIFY(complaint(QString{"next "}.repeated(50'000) + "skip").contains("200 deep"));
        QVERIFY(complaint(QString{"{}"}.repeated(150'000)).contains("100000 processes"));
        QVERIFY(complaint(QString{"skip "}.repeated(150'000)).contains("500000 bytes"));
    }

    void aDamagedProgramIsReadOrRefusedWithItsPlace() {
        const QDir folder{sourcePath("scores/agents")};
        QCOMPARE(folder.entryList({"*.agents"}).size(), 9);
        SeededRandom random{1};
        for (const QString& name : folder.entryList({"*.agents"})) {
            const std::string whole = readFile(folder.filePath(name).toStdString()).value();
            QCOMPARE(complaintOf(agents::parseProgram(whole)), "(accepted)");
            for (int round = 0; round < 200; ++round) {
                const auto anywhere = [&] { return random.between(0, std::ssize(whole) - 1); };
                std::string text = whole;
                text.replace(anywhere(), random.between(0, 9), whole, anywhere(),
                             random.between(0, 9));
                const QString complaint = complaintOf(agents::parseProgram(text));
                QVERIFY2(complaint.contains(QRegularExpression{R"(^\(accepted|^line \d+, column)"}),
                         qPrintable(complaint));
            }
        }
    }
};

} // namespace fermata::test

QTEST_APPLESS_MAIN(fermata::test::AgentsTextTest)
#include "agents_text_test.moc"
