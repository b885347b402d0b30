#include "tests/app/program.h"

#include "tests/engine/ports/eventually.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <QRegularExpression>

#include <csignal>

namespace fermata::test {

Program::Program(const QString& path, const QStringList& arguments,
                 const QProcessEnvironment& more) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    environment.insert("JACK_DEFAULT_SERVER", jackServerName());
    environment.insert(more);
    process_.setProcessEnvironment(environment);
#ifdef __linux__
    process_.setChildProcessModifier(
        [] { prctl(PR_SET_PDEATHSIG, SIGTERM); }); // Should the test crash.
#endif
    process_.start(path, arguments);
    if (!process_.waitForStarted(-1))
        qFatal("cannot start %s", qPrintable(path));
}

Program::~Program() {
    process_.terminate();
    // A JACK server that is killed keeps one of the machine's eight places for servers.
    if (process_.state() != QProcess::NotRunning && !process_.waitForFinished(90'000))
        process_.kill();
}

QString Program::output() {
    return output_ += process_.readAllStandardOutput();
}

QString Program::errors() {
    static const QRegularExpression ofThisMachine{"fermata: warning: real-time priority .*\\n"};
    return QString{errors_ += process_.readAllStandardError()}.remove(ofThisMachine);
}

bool Program::writes(QString (Program::*stream)(), const QString& text, int times) {
    const auto hasCome = [&] { return (this->*stream)().count(text) >= times; };
    if (eventually([&] { return hasCome() || process_.state() == QProcess::NotRunning; }) &&
        hasCome())
        return true;
    qWarning().noquote() << output() << errors();
    return false;
}

void Program::type(const QString& line) {
    process_.write(line.toUtf8() + '\n');
    process_.waitForBytesWritten();
}

void Program::signal(int number) {
    if (process_.processId() > 0)
        kill(static_cast<pid_t>(process_.processId()), number);
}

int Program::exitStatus() {
    const bool hasEnded = eventually([this] { return process_.state() == QProcess::NotRunning; });
    if (hasEnded && process_.exitStatus() == QProcess::NormalExit)
        return process_.exitCode();
    qInfo() << (hasEnded ? "it died of signal" : "it still runs") << process_.exitCode()
            << errors();
    return -1;
}

QString jackServerName() {
    return QString{"fermata-test-%1"}.arg(QCoreApplication::applicationPid());
}

QByteArray scoreText(QByteArray members) {
    return "{\"fermata\": 1, " + members.replace('\'', '"') + "}";
}

} // namespace fermata::test
