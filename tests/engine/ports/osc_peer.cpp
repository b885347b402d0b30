#include "tests/engine/ports/osc_peer.h"

#include "engine/io/osc/osc_codec.h"
#include "engine/io/system/sockets.h"
#include "tests/engine/ports/eventually.h"

#include <QRandomGenerator>

namespace fermata::test {
namespace {

Result<UdpSocket> listenOn(const QString& address) {
    return parseHostPort(address.toStdString()).and_then(UdpSocket::listeningOn);
}

} // namespace

QString freeAddress() {
    // Below the ports that systems hand out to senders, so that none takes it meanwhile.
    for (int attempt = 0; attempt < 1000; ++attempt) {
        QString address =
            QString{"127.0.0.1:%1"}.arg(QRandomGenerator::system()->bounded(12'000, 32'000));
        if (listenOn(address))
            return address;
    }
    qFatal("there is no free port");
}

void sendPacket(const QString& address, const QByteArray& bytes) {
    const auto socket = parseHostPort(address.toStdString()).and_then(UdpSocket::sendingTo);
    if (!socket || !socket->send(std::vector<unsigned char>(bytes.begin(), bytes.end())))
        qFatal("cannot send to %s", qPrintable(address));
}

void sendOsc(const QString& address, const QString& message) {
    std::vector<unsigned char> packet;
    encodeOsc(parseInput(message.toStdString()).value(), packet);
    sendPacket(address, {reinterpret_cast<const char*>(packet.data()), std::ssize(packet)});
}

OscPeer::OscPeer() {
    while (!socket_)
        socket_ = listenOn(address_ = freeAddress());
}

const QStringList& OscPeer::messages() {
    std::vector<char> buffer(UdpSocket::largestPacket);
    while (const auto packet = socket_->receive(buffer)) {
        const auto decoded = decodeOsc(*packet);
        for (const Message& message : decoded.value())
            messages_ << QString::fromStdString(formatMessage(message));
    }
    return messages_;
}

bool OscPeer::receives(const QString& message, int times) {
    return eventually([&] { return messages().count(message) >= times; });
}

bool OscPeer::answer(const QString& message) {
    const auto socket = static_cast<sockets::Native>(socket_->descriptor());
    sockaddr_in sender{};
    socklen_t size = sizeof sender;
    char first = 0;
    auto* from = reinterpret_cast<sockaddr*>(&sender);
    if (!eventually([&] { return recvfrom(socket, &first, 1, MSG_PEEK, from, &size) >= 0; }))
        return false;
    sendOsc("127.0.0.1:" + QString::number(ntohs(sender.sin_port)), message);
    return true;
}

} // namespace fermata::test
