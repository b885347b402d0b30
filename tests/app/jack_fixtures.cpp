#include "tests/app/jack_fixtures.h"

#include "tests/engine/ports/eventually.h"

#include <QDir>

#include <jack/jack.h>
#include <jack/midiport.h>

#include <csignal>
#include <mutex>

namespace fermata::test {
namespace {

jack_client_t* openJackClient(const QString& name) {
    jack_set_error_function([](const char*) {});
    jack_client_t* client = nullptr;
    const auto isOpen = [&] {
        if (client == nullptr)
            client =
                jack_client_open(qPrintable(name), JackOptions(JackNoStartServer | JackServerName),
                                 nullptr, qPrintable(jackServerName()));
        return client != nullptr;
    };
    if (!eventually(isOpen))
        qFatal("the JACK server does not answer");
    return client;
}

std::unique_ptr<QLockFile> awaitTurn() {
    auto turn = std::make_unique<QLockFile>(QDir::temp().filePath("fermata-test-jack.lock"));
    turn->setStaleLockTime(0);
    while (!turn->tryLock() && turn->error() == QLockFile::LockFailedError)
        QTest::qWait(20);
    return turn;
}

QStringList serverArguments(DummyJackServer::Mode mode) {
    QStringList arguments{"--name", jackServerName(), "--no-realtime"};
    if (mode == DummyJackServer::Mode::Synchronous)
        arguments << "--sync" << "--timeout" << "2000";
    return arguments + QStringList{"-d", "dummy", "-r", "48000", "-p", "512"};
}

} // namespace

DummyJackServer::DummyJackServer(Mode mode)
    : turn_(awaitTurn()), server_("jackd", serverArguments(mode)),
      probe_(openJackClient("probe"), jack_client_close) {}

DummyJackServer::~DummyJackServer() {
    server_.signal(SIGCONT);
}

void DummyJackServer::freeze() {
    server_.signal(SIGSTOP);
}

void DummyJackServer::kill() {
    server_.signal(SIGKILL);
    server_.exitStatus();
}

struct JackDevice::Client {
    jack_client_t* handle = nullptr;
    jack_port_t* in = nullptr;
    jack_port_t* out = nullptr;
    std::mutex mutex;
    QByteArrayList received;
    QByteArrayList toSend;

    void process(jack_nframes_t frames) {
        const std::scoped_lock lock{mutex};
        void* input = jack_port_get_buffer(in, frames);
        jack_midi_event_t event{};
        for (std::uint32_t index = 0; jack_midi_event_get(&event, input, index) == 0; ++index)
            received << QByteArray{reinterpret_cast<const char*>(event.buffer),
                                   static_cast<qsizetype>(event.size)}
                            .toHex(' ');

        void* output = jack_port_get_buffer(out, frames);
        jack_midi_clear_buffer(output);
        for (const QByteArray& bytes : std::exchange(toSend, {}))
            jack_midi_event_write(
                output, 0, reinterpret_cast<const jack_midi_data_t*>(bytes.data()), bytes.size());
    }
};

JackDevice::JackDevice(const QString& name) : client_(std::make_unique<Client>()) {
    jack_client_t* handle = client_->handle = openJackClient(name);
    jack_set_process_callback(
        handle,
        [](jack_nframes_t frames, void* client) {
            static_cast<Client*>(client)->process(frames);
            return 0;
        },
        client_.get());
    client_->in = jack_port_register(handle, "in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
    client_->out = jack_port_register(handle, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    jack_activate(handle);
}

JackDevice::~JackDevice() {
    jack_client_close(client_->handle);
}

bool JackDevice::listenTo(const QString& port) {
    return eventually([&] {
        jack_connect(client_->handle, qPrintable(port), jack_port_name(client_->in));
        return jack_port_connected(client_->in) > 0;
    });
}

void JackDevice::send(const QByteArray& message) {
    if (!eventually([this] { return jack_port_connected(client_->out) > 0; }))
        qFatal("nothing is connected to %s", jack_port_name(client_->out));
    const std::scoped_lock lock{client_->mutex};
    client_->toSend << QByteArray::fromHex(message);
}

QByteArrayList JackDevice::received() const {
    const std::scoped_lock lock{client_->mutex};
    return client_->received;
}

bool JackDevice::receives(const QByteArray& message, int times) const {
    return eventually([&] { return received().count(message) >= times; });
}

} // namespace fermata::test
