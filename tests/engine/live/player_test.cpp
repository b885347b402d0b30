#include "engine/core/inputs/control.h"
#include "engine/live/player.h"
#include "tests/engine/ports/eventually.h"
#include "tests/engine/ports/osc_peer.h"
#include "tests/model/random_score.h"
#include "tests/model/wording.h"

namespace fermata::test {
namespace {

using State = PortStatus::State;

std::vector<Port> oscPort(const QString& address, const std::string& name = {}) {
    return {{.address = address.toStdString(), .name = name}};
}

/// Opens with `/on`, and waits for `/pedal` on the input `foot` to close with `/off`.
Performance held() {
    return Performance::prepare(scoreOf(R"('inputs': {'name': 'foot', 'osc': 9}, 'objects': [
        {'id': 'a', 'kind': 'texture', 'range': [1, null], 'on_start': '/on', 'on_end': '/off'},
        {'id': 'cue', 'kind': 'event', 'trigger': 'foot: /pedal'}], 'relations': [['a', 'meets', 'cue']])"))
        .value();
}

/// The first report of that kind to satisfy `fits`.
template <class Kind, class Fits>
std::optional<Kind> await(Player& player, Fits fits) {
    std::optional<Kind> found;
    const bool came = eventually([&] {
        for (const Report& report : player.poll())
            if (const auto* typed = std::get_if<Kind>(&report); typed && !found && fits(*typed))
                found = *typed;
        return found.has_value();
    });
    return came ? found : std::nullopt;
}

bool isArmed(const Status& status) {
    return !status.cues.empty() && status.cues.front().armed;
}

} // namespace

class PlayerTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void sendsNothingBeforePlayAndAnswersATrigger() {
        OscPeer peer;
        const QString input = freeAddress();
        Player player;
        player.connect(oscPort(input, "foot"), oscPort("localhost:" + peer.port()));
        sendOsc(input, "/pedal");
        QVERIFY(await<Heard>(player, [](const Heard& heard) { return !heard.time; }));
        player.sendNow(parseMessage("/test").value());

        player.play(held());
        QVERIFY(await<Status>(player, isArmed));
        sendOsc(input, "/pedal 1.0");
        QVERIFY(await<Status>(player, std::mem_fn(&Status::finished)));
        QVERIFY(peer.receives("/off"));
        QCOMPARE(peer.messages(), (QStringList{"/test", "/on", "/off"}));
        QCOMPARE(player.ports().at(0).messages, 2U);
        QCOMPARE(player.ports().at(1).messages, 3U);
    }

    void reportsATruncatedPacketAndGoesOn() {
        const QString input = freeAddress();
        Player player;
        player.connect(oscPort(input, "foot"), {});
        player.play(held());
        QVERIFY(await<Status>(player, isArmed));
        sendPacket(input, "/pedal");
        const auto notice = await<Notice>(player, [](const Notice&) { return true; });
        QCOMPARE(shown(notice.value().text),
                 "OSC input " + input + " dropped a packet of 6 bytes: it is truncated");
        sendOsc(input, "/pedal");
        QVERIFY(await<Status>(player, std::mem_fn(&Status::finished)));
    }

    void namesATakenPortAndOpensItOnARetry() {
        std::optional<OscPeer> rival{std::in_place};
        const QString address = rival->address();
        Player player;
        player.connect(oscPort(address), {});
        QCOMPARE(player.ports().at(0).state, State::Failed);
        QCOMPARE(shown(player.ports().at(0).description),
                 "OSC input " + address +
                     " cannot be opened: the port is taken by another program");
        rival.reset();
        player.connect(oscPort(address), {});
        QCOMPARE(player.ports().at(0).state, State::Open);
        player.connect(oscPort(address, "renamed"), {});
        QCOMPARE(player.ports().at(0).state, State::Open);
    }

    void changesItsOutputWhilePlaying() {
        OscPeer before;
        OscPeer after;
        Player player;
        player.connect({}, oscPort(before.address()));
        player.play(held());
        QVERIFY(await<Status>(player, isArmed));
        player.connect({}, oscPort(after.address()));
        player.submit(control::go());
        QVERIFY(after.receives("/off"));
        QCOMPARE(before.messages(), QStringList{"/on"});
    }

    void endsWhatIsOpenWhenItIsDestroyed() {
        OscPeer peer;
        {
            Player player;
            player.connect({}, oscPort(peer.address()));
            player.play(held());
        }
        QVERIFY(peer.receives("/off"));
        QCOMPARE(peer.messages(), (QStringList{"/on", "/off"}));
    }

    void reportsAMessageTooLargeToSend() {
        OscPeer peer;
        Player player;
        player.connect({}, oscPort(peer.address()));
        player.sendNow({.address = "/huge", .arguments = {std::string(70'000, 'x')}});
        QVERIFY(await<Notice>(player, [](const Notice& notice) {
            return shown(notice.text).contains(R"(could not send "/huge")");
        }));
    }
};

} // namespace fermata::test

QTEST_GUILESS_MAIN(fermata::test::PlayerTest)
#include "player_test.moc"
