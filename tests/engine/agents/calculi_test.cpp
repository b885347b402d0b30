#include "tests/engine/agents/units.h"

#include <QTest>

#include <set>

namespace fermata::test {
namespace {

void addColumns() {
    QTest::addColumn<QString>("program");
    QTest::addColumn<QString>("story");
}

void row(const char* name, const char* program, const char* story) {
    QTest::newRow(name) << program << story;
}

/// On the second line, after some declarations.
void compareStory() {
    QFETCH(QString, program);
    QFETCH(QString, story);
    const std::string declarations = "var x, y, z, v[], a[3] var d in 0..5 set s, t of 0..9 "
                                     "name A, B fact p, q, f(x), g(x, y)\n";
    const int count = static_cast<int>(story.count(" / ")) + 1;
    QCOMPARE(storiesOf(unitsOf(declarations + program.toStdString(), count)), story);
}

std::map<QString, int> storiesOverSeeds(const std::string& program, int units, int seeds) {
    std::map<QString, int> counts;
    for (int seed = 0; seed < seeds; ++seed)
        ++counts[storiesOf(unitsOf(program, units, static_cast<std::uint64_t>(seed)))];
    return counts;
}

} // namespace

class CalculiTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void store_data() {
        addColumns();
        row("a store lasts one unit", "tell x = 3 and p", "x = 3, p / ");
        row("partial information", "tell x > 5 || tell d != 2 || tell y != 0 || tell z <= 4",
            "x >= 6, y outside {0}, z <= 4, d in {0, 1, 3..5}");
        row("propagation", "tell x + d = 10 || tell x > 8", "x in {9, 10}, d in {0, 1}");
        row("an ask before its tell", "when d > 2 do tell p || tell d > 3", "d in {4, 5}, p");
        row("an ask that is not entailed", "when d > 4 do tell p || tell d > 3", "d in {4, 5}");
        row("else", "when d > 4 do tell p else tell q || tell d < 3", "d in {0..2}, q");
        row("neither", "when d > 2 do tell p else tell q", "");
        row("differences", "when x > z + 1 do tell p || tell x = y + 1 || tell z < y", "p");
        row("word for word", "when x != y do tell p || tell x != y", "p");
        row("an index that comes later", "tell v[x] = 7 || tell x = -2", "x = -2, v[-2] = 7");
        row("an index that is searched for", "tell a[d] = 4 and a[0] = 1 and a[2] = 1",
            "a[0] = 1, a[1] = 4, a[2] = 1, d = 1");
        row("sets", "tell 3 in s and subset(s, t) and not 4 in t",
            "s contains {3} within {0..3, 5..9}, t contains {3} within {0..3, 5..9}");
        row("a set's size", "tell subset({1, 2}, s) and size(s) = 2", "s = {1, 2}");
        row("a set of unknowns", "tell s = {x, y} || tell x = 1 and y = 5",
            "x = 1, y = 5, s = {1, 5}");
        row("set operations", "tell s = {1..4} and t = minus(union(s, {7}), inter(s, {2, 3}))",
            "s = {1..4}, t = {1, 4, 7}");
        row("a set with unknown ends", "tell s = 1..x || tell x = 3", "x = 3, s = {1..3}");
        row("facts in a disjunction", "when f(1) or g(_, 2) do tell p || tell g(5, 2)",
            "p, g(5, 2)");
        row("counting facts", "when count(i in 0..9: f(i)) >= 2 do tell p || tell f(1) and f(7)",
            "p, f(1), f(7)");
        row("names", "tell x = A and f(B) || when x != B and x = 'A' do tell p", "x = A, p, f(B)");
        row("show", "show y, q tell x = 1 and y = 2 and p and q", "y = 2, q");
    }
    void store() { compareStory(); }

    void ntcc_data() {
        addColumns();
        row("next", "next tell p || next[2] tell q || next[0] tell x = 1", "x = 1 / p / q");
        row("when lasts one unit", "when p do tell q || next tell p", " / p");
        row("whenever", "whenever p do tell q || next[2] always tell p", " /  / p, q / p");
        row("unless", "unless p next tell x = 1 || unless q next tell y = 1 || tell q",
            "q / x = 1");
        row("unless waits for choices", "unless p next tell q || choose { do tell p }", "p / ");
        row("always", "always { tell x = unit || tell y = time || tell 2 in s }",
            "x = 0, y = 0, s contains {2} / x = 1, y = 100, s contains {2}");
        row("always, for some units", "always[1..2] tell p", " / p / p / ");
        row("always follows a cell", "cell c = 1 always tell x = c || c := 2",
            "x = 1, c = 1 / x = 2, c = 2");
        row("local hides", "local x do { tell x = 1 || when x = 1 do tell p } || tell x = 2",
            "x = 2, p");
        row("a local set", "local set u of 0..3 do { tell 1 in u || for i in u do tell f(i) }",
            "f(1)");
        row("recursion", "def Up(n) { tell x = n || next Up(n + 2) } Up(1)",
            "x = 1 / x = 3 / x = 5");
        row("mutual recursion", "def P { tell p || next Q } def Q { tell q || next P } P",
            "p / q / p");
        row("a variable is passed as itself", "def Set(w) = next tell w = 4 Set(v[1])",
            " / v[1] = 4");
        row("let takes the value", "tell x = 3 || let n = x do next tell y = n", "x = 3 / y = 3");
        row("persistent assignment", "tell y = 3 || x <- y + 1", "y = 3 / x = 4 / x = 4");
        row("a cell", "cell c = 1 always c := 2 * c", "c = 1 / c = 2 / c = 4");
        row("exchange", "cell c = 1 cell e = 5 c := e || e := c",
            "c = 1, e = 5 / c = 5, e = 1 / c = 5, e = 1");
        row("a family of cells", "cell c[] = 7 tell x = c[40] || c[2] := c[2] + 1",
            "x = 7 / c[2] = 8");
        row("a local cell", "local c do { c := 0 || next always { tell x = c || c := c + 1 } }",
            " / x = 0 / x = 1");
        row("a choice sees all that is told",
            "choose { when p do tell x = 1 when q do tell x = 2 } || when true do tell q",
            "x = 2, q");
        row("a choice lasts one unit", "choose { when p do tell q } || next tell p", " / p");
        row("a weight of 0", "choose { weight 0 do tell p when x = 1 do tell q }", "");
    }
    void ntcc() { compareStory(); }

    void utcc_data() {
        addColumns();
        row("abs", "abs i: f(i) do tell v[i] = 1 || tell f(1) and f(4) || tell f(1)",
            "v[1] = 1, v[4] = 1, f(1), f(4)");
        row("once for each match", "abs i: g(i, _) do play i || tell g(1, 1) and g(1, 2)",
            "g(1, 1), g(1, 2), play 1");
        row("a name twice", "abs i: g(i, i) do tell f(i) || tell g(1, 2) and g(3, 3)",
            "f(3), g(1, 2), g(3, 3)");
        row("parts in any order", "abs i, j: j > 2 and j = 2 * i and i in 1..3 do tell g(i, j)",
            "g(2, 4), g(3, 6)");
        row("a growing set", "for i in s when i < 3 do tell i + 1 in s || tell 0 in s",
            "s contains {0..3}");
        row("wait", "wait i: f(i) do play i || next always tell f(unit) and f(9)",
            " / f(1), f(9), play 1, play 9 / f(2), f(9)");
        row("unless, with names", "unless i: f(i) and i > 2 next tell p || tell f(1)", "f(1) / p");
        row("a local name is passed",
            "new c do { tell f(c) || abs n: g(c, n) do tell x = n } || abs k: f(k) do tell g(k, 5)",
            "x = 5, f(c_1), g(c_1, 5)");
        row("new names differ", "for i in 1..2 do new c do tell f(c)", "f(c_2), f(c_1)");
        row("a local variable is passed",
            "local w do { tell f(w) || when w = 6 do tell p } || abs k: f(k) do { tell k = 6 play "
            "1 }",
            "p, f(6), play 1");
        row("a pattern learns its value",
            "local w do { when f(w) do tell p || when q do tell w = 2 }"
            " tell f(2) and q",
            "p, q, f(2)");
    }
    void utcc() { compareStory(); }

    void pico_data() {
        addColumns();
        row("an object takes one message",
            "object at A { on m(n) do play n } message A.m(1) then tell p || message A.m(2)",
            "p, play 1");
        row("a replicated object",
            "replicate object at A { on m(n) do play n } "
            "message A.m(1) || next message A.m(2)",
            "play 1 / play 2");
        row("a replicated message",
            "replicate message A.m || always object at A { on m do tell p }", "p / p");
        row("another place, method or arity",
            "object at A { on m do tell p on m(i, j) do tell p } object at 3 { on k do skip on "
            "m(i) "
            "do skip } message B.m || message A.k || message A.m(1)",
            "");
        row("a message waits", "message 7.m || next[2] object at 3 + 4 { on m do tell p }",
            " /  / p");
        row("at a variable",
            "object at x { on m do tell p } message A.m || when q do tell x = A "
            "|| next tell q and x = A",
            " / x = A, p, q");
        row("at variables that are equal",
            "object at x { on m do tell p } message y.m || tell x <= y and y <= x", "p");
        row("at variables that may differ",
            "object at x { on m do tell p } message y.m tell x <= y", "");
        row("an object remembers",
            "local w do { tell w = 3 || object at A { on m do tell x = w } } "
            "next message A.m",
            " / x = 3");
        row("a class's rule holds in each unit",
            "class K(n) where n > 4 { on m vanish } K(A, d) "
            "next message A.m",
            "d = 5 / d = 5 / ");
        row("become",
            "class K(n) { on add(m) become (n + m) on say do play n } K(A, 1) "
            "message A.add(2) then message A.add(4) then message A.say",
            "play 7");
        row("a subclass keeps its own attributes",
            "class K(n) { on put(m) become (m) on say do play n } "
            "class L(o) extends K { on say do play n + o } L(A, 1, 10) "
            "message A.put(5) then message A.say",
            "play 15");
        row("a parent does not see them",
            "const o = 1 class K { on say do play o } "
            "class L(o) extends K {} L(A, 9) message A.say",
            "play 1");
    }
    void pico() { compareStory(); }

    void searches_data() {
        addColumns();
        row("label", "label(d) trying highest || tell d < 4", "d = 3");
        row("an array", "tell each(i in 0..2: a[i] in 1..3) and distinct(a) || label(a) in order",
            "a[0] = 1, a[1] = 2, a[2] = 3");
        row("a set", "tell size(s) = 2 and not 9 in s || label(s) in order", "s = {7, 8}");
        row("asks sleep during a search",
            "when d = 0 do tell p || tell x in 0..1 and y in 0..1 and "
            "x != y and (d = 0 implies x = y) || label(d, x, y) in order",
            "x = 0, y = 1, d = 1");
        row("no solution",
            "show p for i in 0..2 do tell a[i] in 0..1 and a[i] != a[(i + 1) mod 3] "
            "label(a) else tell p",
            "p");
        row("out of time",
            "show p tell each(i in 0..19: v[i] in 1..19) and each(i in 0..19, j in "
            "0..i - 1: v[i] != v[j]) label(i in 0..19: v[i]) within 2 ms || next tell p",
            "fault: line 2, column 95: the search ran out of time / p");
    }
    void searches() { compareStory(); }

    void troubles_data() {
        addColumns();
        row("a clash",
            "tell x = 1 || tell z = 0 || tell y = x + 1 || play 1 || tell y > 5 "
            "|| when y = 2 do next tell p",
            "inconsistent: line 2, column 1 (tell x = 1) clashes with line 2, column 29 (tell y = "
            "x "
            "+ 1) and line 2, column 57 (tell y > 5) / p");
        row("a cycle", "tell x < y || tell y < x",
            "inconsistent: line 2, column 1 (tell x < y) clashes with line 2, column 15 (tell y < "
            "x)");
        row("with a domain", "for i in 5..6 do tell d >= i",
            "inconsistent: line 2, column 18 (tell d >= i, with i = 6) clashes with d in {0..5} "
            "(as "
            "declared)");
        row("with what is kept", "always tell x = 1 || next tell x = 2",
            "x = 1 / inconsistent: line 2, column 27 (tell x = 2) clashes with x = 1 (kept from "
            "line "
            "2, column 8) / x = 1");
        row("with a search", "label(d) || when d = 0 do tell d > 0",
            "inconsistent: line 2, column 1 (label(d)) clashes with line 2, column 27 (tell d > "
            "0)");
        row("false", "tell false", "inconsistent: line 2, column 1 (tell false) cannot hold");
        row("a fault stops one agent", "tell x = 0 || tell y = 1 / x || tell a[3] = 1 || tell p",
            "x = 0, p, fault: line 2, column 26: division by zero, fault: line 2, column 38: a has "
            "no index 3: its indices go from 0 to 2");
        row("a value that never comes", "play v[2]",
            "fault: line 2, column 1: this did nothing, as "
            "the unit ended with no value for v[2]");
        row("two assignments", "x := 1 || x := 2",
            "fault: line 2, column 11: x cannot become 2: line "
            "2, column 1 has made it 1 in this unit / x = 1");
        row("after <-", "x <- 1 || next x := 2",
            " / x = 1, fault: line 2, column 16: x cannot become "
            "2: line 2, column 1 has made it 1 for good");
        row("outside a cell's domain", "d := 6",
            "fault: line 2, column 1: d cannot become 6: it is in {0..5}");
        row("a value is no variable", "def P(n) = n := 1 P(3)",
            "fault: line 2, column 12: \"n\" stands for the value 3 here, not for a variable");
        row("steps", "limit 100 steps def P = P play 1 || P || always tell p",
            "halted: unit 0 took more than 100 steps, at line 2, column 25 / ");
    }
    void troubles() { compareStory(); }

    void stopsEveryKindOfRunaway_data() {
        addColumns();
        row("doubling", "def P { next P || next P } P", "steps");
        row("a long loop", "for i in 0..1000000000 do skip", "steps");
        row("a long sum", "limit 20 ms var x tell x = sum(i in 0..1000000000: 0)", "20 ms");
        row("creeping bounds",
            "limit 20 ms var x, y, z tell z in 1..2 tell x + z < y and y + z < x", "20 ms");
        row("hoarding",
            "limit 1 megabytes fact f(a, b) always for i in 1..900 do let u = unit do "
            "always tell f(u, i)",
            "1 megabytes");
        row("a full diary", "limit 1 megabytes always for i in 1..900 do next[100000] skip",
            "1 megabytes");
        row("a flood", "for i in 1..20000 do send '/x'", "10000 messages");
    }
    void stopsEveryKindOfRunaway() {
        QFETCH(QString, program);
        QFETCH(QString, story);
        const auto parsed = agents::parseProgram(program.toStdString()).value();
        agents::StandaloneProgram standalone{parsed.compiled, 0};
        agents::Report report;
        while (!report.isLast && report.unit < 30)
            report = standalone.step({}, 0);
        QVERIFY2(report.halt.value_or("").find(story.toStdString()) != std::string::npos,
                 formatReport(report).c_str());
        QVERIFY(report.effects.messages.empty());
    }

    void forgetsTheLocalCellsThatNobodyCanReach() {
        const Units units =
            unitsOf("limit 1 megabytes var x local kept do { kept := 7 || next[299] "
                    "tell x = kept } always for i in 1..50 do local c do c := i",
                    300);
        QCOMPARE(troublesIn(units), "");
        QVERIFY(holds(units.back(), "x = 7"));
    }

    void choosesAmongEnabledGuardsByTheirWeights() {
        auto counts = storiesOverSeeds("var x cell w = 1 w := 3 next choose { weight w do play 1 "
                                       "when x = 1 weight 50 do play 2 do play 3 } show x",
                                       2, 800);
        QCOMPARE(counts.size(), 2U);
        QVERIFY2(std::abs(counts[" / play 1"] - 600) < 50, qPrintable(counts.begin()->first));
    }

    void eventuallyRunsOnceInSomeUnit() {
        const auto bounded = storiesOverSeeds("eventually[{1, 3}] play 1", 4, 40);
        QCOMPARE(bounded.size(), 2U);
        QVERIFY(bounded.contains(" / play 1 /  / ") && bounded.contains(" /  /  / play 1"));
        const auto open = storiesOverSeeds("eventually play 1", 30, 60);
        QVERIFY(open.size() > 3);
        for (const auto& [story, count] : open)
            QCOMPARE(story.count("play"), 1);
    }

    void hearsMidiAndOsc() {
        const Units units =
            unitsOf("name soft input down(key, force) from 'note_on 1', '/key' input up(key) from "
                    "'note_off *' input pedal from 'cc * 64' input mode(m) from '/mode'",
                    8, 0,
                    {"note_on 1 60 90", "note_on 1 60 0", "/key 61.6 3 9", "/key 1", "cc 2 64 127",
                     "cc 2 64 100", "/mode soft", "/mode loud"});
        QCOMPARE(storiesOf(units),
                 "down(60, 90) / up(60) / down(62, 3) /  / pedal /  / mode(soft) / ");
    }

    void sendsNumbersAndNames() {
        QCOMPARE(
            storiesOf(unitsOf("name saw const n = 3 show x var x let w = saw do send 'max: /osc "
                              "$w $x 0.5 $n' || tell x = 200 || send 'cc 1 7 $n'",
                              1)),
            "x = 200, send cc 1 7 3, send max: /osc saw 200 0.5 3");
        QVERIFY(troublesIn(unitsOf("const n = 200 send 'cc 1 7 $n'", 1)).contains("127"));
    }
};

} // namespace fermata::test

QTEST_APPLESS_MAIN(fermata::test::CalculiTest)
#include "calculi_test.moc"
