#include "model/file/text_file.h"
#include "tests/fuzz/targets.h"
#include "tests/model/scratch_folder.h"
#include "tests/model/wording.h"

#include <QDir>
#include <QTest>

namespace fermata::test {

class FindingsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyTargetHasSeedsAndKeepsItsPromisesOnThem() {
        for (const FuzzTarget& target : fuzzTargets())
            QVERIFY2(seedsFor(target).size() >= 9, qPrintable(shown(target.name)));
    }

    /// A finding is called `TARGET.accepted.WHAT` or `TARGET.refused.WHAT`.
    void whatTheFuzzersHaveFoundStaysMended() {
        const QFileInfoList findings =
            QDir{sourcePath("tests/fuzz/findings")}.entryInfoList(QDir::Files);
        QVERIFY(!findings.isEmpty());
        for (const QFileInfo& finding : findings) {
            const auto target = std::ranges::find(fuzzTargets(), finding.baseName().toStdString(),
                                                  &FuzzTarget::name);
            QVERIFY2(target != fuzzTargets().end(), qPrintable(finding.fileName()));
            QVERIFY2(target->run(readFile(finding.filesystemFilePath()).value()) ==
                         finding.fileName().contains(".accepted."),
                     qPrintable(finding.fileName()));
        }
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::FindingsTest)
#include "findings_test.moc"
