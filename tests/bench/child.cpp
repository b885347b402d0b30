#include "tests/bench/child.h"

#include "model/edits/apply.h"
#include "model/file/text_file.h"
#include "tests/bench/stopwatch_port.h"

#include <QCoreApplication>
#include <QDir>

#include <sys/prctl.h>

#include <csignal>
#include <thread>

namespace fermata::bench {
namespace {

QByteArray contentsOf(const QString& path) {
    QFile file{path};
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray{};
}

} // namespace

Child::Child(const QString& program, const QStringList& arguments, Output output,
             const QString& display) {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* folder : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        environment.insert(folder, home_.path());
    environment.insert("DISPLAY", display);
    environment.insert("QT_QPA_PLATFORM", display.isEmpty() ? "offscreen" : "xcb");
    environment.insert("QTWEBENGINE_DISABLE_SANDBOX", "1"); // Or sclang refuses to run as root.
    environment.insert("JACK_DEFAULT_SERVER", "fermata-bench-none");
    process_.setProcessEnvironment(environment);
    if (output == Output::Dropped) {
        process_.setStandardOutputFile(QProcess::nullDevice());
        process_.setStandardErrorFile(QProcess::nullDevice());
    }
    process_.setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGTERM); });
    process_.start(program, arguments);
    if (!process_.waitForStarted())
        throw std::runtime_error{"cannot start " + program.toStdString()};
}

Child::~Child() {
    process_.terminate();
    if (!process_.waitForFinished(3000)) {
        process_.kill();
        process_.waitForFinished();
    }
}

double Child::processorSeconds() const {
    const QDir threads{QString{"/proc/%1/task"}.arg(process_.processId())};
    double nanoseconds = 0;
    for (const QString& thread : threads.entryList(QDir::Dirs | QDir::NoDotAndDotDot))
        nanoseconds += contentsOf(threads.filePath(thread + "/schedstat")).split(' ')[0].toDouble();
    return nanoseconds / 1e9;
}

double Child::megabytes(const QByteArray& key) const {
    const QByteArray status = contentsOf(QString{"/proc/%1/status"}.arg(process_.processId()));
    for (const QByteArray& line : status.split('\n'))
        if (line.startsWith(key))
            return line.simplified().split(' ').at(1).toDouble() / 1024;
    return 0;
}

VirtualDisplay::VirtualDisplay()
    : server_("Xvfb", {"-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp"},
              Child::Output::Piped) {
    while (!server_.process().canReadLine())
        if (!server_.process().waitForReadyRead())
            throw std::runtime_error{"Xvfb does not start"};
    name_ = ":" + server_.process().readLine().trimmed();
}

QString fermataProgram() {
    return QDir{QCoreApplication::applicationDirPath()}.filePath("../../bin/fermata");
}

QString scratchFile(const QString& name, const std::string& bytes) {
    static const QTemporaryDir folder;
    if (const auto saved = replaceFile(folder.filePath(name).toStdString(), bytes); !saved)
        throw std::runtime_error{saved.error().message};
    return folder.filePath(name);
}

Score edited(const Score& score, const std::vector<std::string>& edits) {
    std::vector<Edit> parsed;
    parsed.reserve(edits.size());
    for (const std::string& text : edits)
        parsed.push_back(parseEdit(text).value());
    auto outcome = applyEdits(score, parsed);
    if (!outcome)
        throw std::runtime_error{outcome.error().message};
    return std::move(*outcome);
}

int freePort() {
    return StopwatchPort{}.port();
}

void awaitPort(int port) {
    const QByteArray entry = QString{":%1 "}.arg(port, 4, 16, QChar{'0'}).toUpper().toUtf8();
    for (int tries = 0; !contentsOf("/proc/net/udp").contains(entry); ++tries) {
        if (tries == 3000)
            throw std::runtime_error{"a program has not opened its port"};
        std::this_thread::sleep_for(Millis{20});
    }
}

} // namespace fermata::bench
