#pragma once

#include <QStringList>

#include <vector>

namespace fermata::test {

/// What a program prints. It throws unless the program succeeds.
QString outputOf(const QString& program, const QStringList& arguments);
QString fermataSays(const QStringList& arguments);

/// The lines of `readers.py`, which shares no code with Fermata.
QStringList readIndependently(const QString& path);

/// The sends of a trace, as `TIME MESSAGE`.
QStringList sendsIn(const QString& trace);

/// The highest sample of each millisecond of a WAV file.
std::vector<int> loudnessOf(const QString& path);

} // namespace fermata::test
