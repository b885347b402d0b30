#pragma once

#include "tests/app/program.h"

#include <QLockFile>

#include <memory>

namespace fermata::test {

/// A JACK server with no sound card, called `jackServerName()`.
class DummyJackServer {
public:
    /// A synchronous server waits for its clients on a busy machine, rather than losing their
    /// messages. It also waits long for one that has vanished.
    enum class Mode { Synchronous, Asynchronous };

    explicit DummyJackServer(Mode mode = Mode::Synchronous);
    ~DummyJackServer();

    /// It answers nobody from now on.
    void freeze();
    /// It ends without a word to its clients.
    void kill();

private:
    /// JACK names a client's socket without its server, so that clients of two servers can collide.
    /// Test programs therefore take turns.
    std::unique_ptr<QLockFile> turn_;
    Program server_;
    /// It shows that the server is up, and stays. JACK 1.9.21 can stall for good if one client
    /// leaves while another is opening, and a third then takes its place.
    std::shared_ptr<void> probe_;
};

/// A MIDI instrument on that server, with the ports `NAME:in` and `NAME:out`. It shares no code
/// with Fermata's ports. Destroying it unplugs it.
class JackDevice {
public:
    explicit JackDevice(const QString& name);
    ~JackDevice();

    /// Patches its input to a port, as a user would, once that port is there.
    [[nodiscard]] bool listenTo(const QString& port);

    /// Messages are in hexadecimal, such as "90 3c 64".
    void send(const QByteArray& message);
    QByteArrayList received() const;
    /// Waits until `message` has come `times` in all.
    [[nodiscard]] bool receives(const QByteArray& message, int times = 1) const;

private:
    struct Client;
    std::unique_ptr<Client> client_;
};

} // namespace fermata::test
