#include "tests/app/readers.h"

#include "tests/app/program.h"
#include "tests/model/scratch_folder.h"

#include <QFile>

#include <stdexcept>

namespace fermata::test {

QString outputOf(const QString& program, const QStringList& arguments) {
    Program running{program, arguments};
    if (running.exitStatus() != 0)
        throw std::runtime_error{(program + ": " + running.errors()).toStdString()};
    return running.output();
}

QString fermataSays(const QStringList& arguments) {
    return outputOf(qEnvironmentVariable("FERMATA_BINARY"), arguments);
}

QStringList readIndependently(const QString& path) {
    // The system's own Python is the one that sees the system's packages.
    const QString python = QFile::exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
    return outputOf(python, {sourcePath("tests/app/readers.py"), path})
        .split('\n', Qt::SkipEmptyParts);
}

QStringList sendsIn(const QString& trace) {
    QStringList sends;
    for (const QString& line : trace.split('\n'))
        if (line.section(' ', 1, 1) == "send")
            sends << line.section(' ', 0, 0) + " " + line.section(' ', 3);
    return sends;
}

std::vector<int> loudnessOf(const QString& path) {
    std::vector<int> peaks;
    for (const QString& line : readIndependently(path))
        peaks.push_back(line.toInt());
    return peaks;
}

} // namespace fermata::test
