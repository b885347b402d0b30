#pragma once

#include "engine/io/osc/udp_socket.h"

#include <QStringList>

namespace fermata::test {

/// `127.0.0.1:PORT`, for a port that nobody is using.
QString freeAddress();

/// Sends a message, written in the notation, or else any bytes.
void sendOsc(const QString& address, const QString& message);
void sendPacket(const QString& address, const QByteArray& bytes);

/// An OSC receiver on a free port of the IPv4 loopback.
class OscPeer {
public:
    OscPeer();

    const QString& address() const { return address_; }
    QString port() const { return address_.section(':', 1); }

    /// All that has come so far, in the notation.
    const QStringList& messages();
    /// Waits until `message` has come `times` in all.
    [[nodiscard]] bool receives(const QString& message, int times = 1);
    /// Waits for a packet, and sends `message` back to the port that it came from.
    [[nodiscard]] bool answer(const QString& message);

private:
    QString address_;
    Result<UdpSocket> socket_ = failure("not yet open");
    QStringList messages_;
};

} // namespace fermata::test
