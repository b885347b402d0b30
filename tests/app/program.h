#pragma once

#include <QProcess>

namespace fermata::test {

/// A program that a test has started. It has no display, finds no JACK server but the test's own,
/// and ends with the test at the latest.
class Program {
public:
    Program(const QString& path, const QStringList& arguments,
            const QProcessEnvironment& more = {});
    ~Program();

    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    /// All that it has written so far, but for a warning that this machine refuses priority.
    QString output();
    QString errors();
    /// These two wait until `text` has been written `times` in all.
    [[nodiscard]] bool prints(const QString& text, int times = 1) {
        return writes(&Program::output, text, times);
    }
    [[nodiscard]] bool complains(const QString& text, int times = 1) {
        return writes(&Program::errors, text, times);
    }

    /// Writes a line to its standard input.
    void type(const QString& line);
    void signal(int number);
    /// Waits for it to end. -1 if it crashes or does not end.
    int exitStatus();

private:
    bool writes(QString (Program::*stream)(), const QString& text, int times);

    QProcess process_;
    QByteArray output_;
    QByteArray errors_;
};

/// The program under test.
struct Fermata : Program {
    explicit Fermata(const QStringList& arguments)
        : Program(qEnvironmentVariable("FERMATA_BINARY"), arguments) {}
};

/// The name of the JACK server of this test's own, whether or not it is running.
QString jackServerName();

/// The text of a score, from the inside of its braces, with `'` for `"`.
QByteArray scoreText(QByteArray members);

} // namespace fermata::test
