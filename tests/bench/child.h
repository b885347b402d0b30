#pragma once

#include "model/score.h"

#include <QProcess>
#include <QTemporaryDir>

namespace fermata::bench {

/// A program that a benchmark has started, with a home folder of its own. It ends with its owner.
class Child {
public:
    /// Unless it is `Output::Piped`, what it writes is thrown away.
    enum class Output { Dropped, Piped };

    Child(const QString& program, const QStringList& arguments, Output output = Output::Dropped,
          const QString& display = {});
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    QProcess& process() { return process_; }

    /// Of all its threads, so far.
    double processorSeconds() const;
    /// A line of its status in /proc, such as `VmRSS`. Zero once it has ended.
    double megabytes(const QByteArray& key) const;

private:
    QTemporaryDir home_;
    QProcess process_;
};

/// An X server without a screen.
class VirtualDisplay {
public:
    VirtualDisplay();
    const QString& name() const { return name_; }

private:
    Child server_;
    QString name_;
};

QString fermataProgram();

/// Makes a file that lasts until the benchmarks end, and returns its path.
QString scratchFile(const QString& name, const std::string& bytes);

/// `score` after edits that must succeed.
Score edited(const Score& score, const std::vector<std::string>& edits);

/// A port on loopback that nobody is using.
int freePort();
/// Returns once a program has opened that UDP port.
void awaitPort(int port);

} // namespace fermata::bench
