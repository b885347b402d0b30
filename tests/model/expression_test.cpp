#include "model/rules/rule.h"
#include "tests/model/wording.h"

#include <QTest>

namespace fermata::test {
namespace {

/// "true", "false" or the error, for a rule over voices with these parameters.
QString verdictOn(const QString& rule, const std::vector<Parameters>& sounding = {}) {
    std::vector<Voice> voices;
    voices.reserve(sounding.size());
    for (const Parameters& parameters : sounding)
        voices.push_back({voices.size(), &parameters});
    const auto verdict =
        Expression::parse(rule.toStdString(), Dialect::Rule)
            .and_then([&](const Expression& parsed) { return ruleHolds(parsed, voices); });
    if (!verdict)
        return complaintOf(verdict);
    return *verdict ? "true" : "false";
}

} // namespace

class ExpressionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theseHold() {
        for (const QString rule :
             {"1 + 2 * 3 = 7", "(1 + 2) * 3 = 9", "10 - 3 - 2 = 5", "-7 / 2 = -4", "-1 mod 12 = 11",
              "7 mod -3 = -2", "abs(3 - 8) = 5", "min(4, 2, 9) = 2 and max(4, 2, 9) = 9",
              "8 in {0, 3, 7..9}", "not 6 in {0, 3, 7..9}", "-2 in {-3..-1}",
              "1 = 1 or 1 = 2 and 1 = 3", "1 = 2 implies 1 = 2 implies 1 = 2",
              "1 != 2 and 1 < 2 and 2 <= 2 and 3 > 2 and 3 >= 3", "count() = 0 or 1 / count() = 1",
              "2147483646 > -2147483646"})
            QCOMPARE(rule + ": " + verdictOn(rule), rule + ": true");
    }

    void aggregatesLeaveOutVoicesWithoutTheParameter() {
        const std::vector<Parameters> voices{
            {{"pitch", 60}, {"level", 40}}, {{"pitch", 67}}, {{"level", 50}}};
        QCOMPARE(verdictOn("count() = 3", voices), "true");
        QCOMPARE(verdictOn("sum(level) = 90", voices), "true");
        QCOMPARE(verdictOn("each(pitch >= 60)", voices), "true");
        QCOMPARE(verdictOn("each(pitch >= 61)", voices), "false");
        QCOMPARE(verdictOn("pairs(abs(a.pitch - b.pitch) = 7)", voices), "true");
        QCOMPARE(verdictOn("pairs(a.pitch < b.pitch)", voices), "false");
    }

    void faultsNameTheColumnAndTheCause_data() {
        QTest::addColumn<QString>("rule");
        QTest::addColumn<QString>("complaint");
        const auto row = [](const QString& rule, const char* complaint) {
            QTest::newRow(qPrintable(rule.left(30))) << rule << complaint;
        };
        row("cuont() <= 2", R"(column 1: there is no function "cuont" (did you mean "count"?))");
        row("count() <= ", "column 12: expected a number");
        row("count() <= 2 adn count() > 0",
            R"(column 14: expected an operator, but found "adn" (did you mean "and"?))");
        row("count() + 1", "column 1: expected something true or false");
        row("count() <= 2.5", "(numbers are whole)");
        row("each(é > 1) && 1 = 1", "column 13");
        row("pitch > 2", "a parameter goes inside sum(), each() or pairs()");
        row("pairs(pitch > 2)", "column 7: inside pairs()");
        row("started(a)", "started() cannot be used in a rule");
        row("1 / 0 = 1", "column 3: division by zero");
        row("1 mod count() = 1", "column 3: division by zero");
        row("2147483647 > 0", "column 1: overflow");
        row("2000000000 * (count() + 2) > 0", "column 12: overflow");
        row(QString(5000, '(') + "1 = 1" + QString(5000, ')'), "nested more than 200 deep");
        row(QString("not ").repeated(5000) + "1 = 1", "nested more than 200 deep");
        row(QString("count() + ").repeated(5000) + "1 = 1", "nested more than 200 deep");
    }

    void faultsNameTheColumnAndTheCause() {
        QFETCH(QString, rule);
        QFETCH(QString, complaint);
        QCOMPARE(excerpt(verdictOn(rule), complaint), complaint);
    }

    void eachDialectHasItsOwnWords() {
        QVERIFY(Expression::parse("started(b) and not heard(s) or value(s) > count()",
                                  Dialect::Condition));
        QVERIFY(Expression::parse("always playing(e) implies playing(d)", Dialect::Property));
        QVERIFY(complaintOf(Expression::parse("sum(level) < 3", Dialect::Condition))
                    .contains("only be used in a rule"));
        QVERIFY(complaintOf(Expression::parse("alwys playing(e)", Dialect::Property))
                    .contains(R"(did you mean "always")"));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::ExpressionTest)
#include "expression_test.moc"
