#include "engine/core/inputs/control.h"
#include "ui/session/session.h"
#include "ui/session/standby.h"
#include "ui/session/transport.h"
#include "ui/timeline/timeline.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"
#include "ui/window/menus/performing_keys.h"

#include <QMenu>

namespace fermata::ui {

void fillPlayMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline) {
    Transport& transport = session.transport();
    const auto live = [&] { return transport.isPlaying() && !transport.isReplaying(); };
    const auto playOrStop = [&] { transport.isPlaying() ? transport.stop() : session.play({}); };
    const auto submit = [&transport](Message (*command)()) {
        return [&transport, command] { transport.submit(command()); };
    };
    actions.add(menu, "play", "&Play or Stop", playOrStop)
        .keys("Space")
        .once()
        .glyph(Glyph::Play)
        .help("Plays from the beginning");
    actions
        .add(menu, "playFromCursor", "Play from &Cursor", [&] { session.play(session.cursor()); })
        .keys("Shift+Space")
        .once()
        .glyph(Glyph::PlayFromCursor)
        .help("Earlier cues count as passed, and the latest values are sent");
    actions.add(menu, "pause", "P&ause", [&] { transport.togglePause(); })
        .keys("K")
        .once()
        .glyph(Glyph::Pause)
        .enabledIf(live)
        .checkedIf([&] { return transport.isPaused(); });
    actions.add(menu, "go", "&GO", [&] { session.standby().pressGo(); })
        .keys("G; PgDown")
        .once()
        .help("Fires the next cue. So do Right and Down while the piece plays")
        .enabledIf(live);
    actions.add(menu, "undoGo", "Und&o GO", [&] { session.standby().pressUndoGo(); })
        .keys("U")
        .once()
        .help("Takes back the cue just given, and lets the rest play on")
        .enabledIf(live);
    new PerformingKeys{session, timeline};
    actions.add(menu, "back", "&Back", submit(control::back))
        .keys("B")
        .once()
        .glyph(Glyph::Back)
        .help("Returns to the last cue, with values recalled")
        .enabledIf(live);
    actions.add(menu, "panic", "Pa&nic", submit(control::panic))
        .keys("Ctrl+.")
        .glyph(Glyph::Panic)
        .help("Stops, and silences every MIDI output");
    menu.addSeparator();
    const auto changeSpeed = [&transport](double factor) {
        return [&transport, factor] { transport.setSpeed(transport.options().speed * factor); };
    };
    actions.add(menu, "slower", "&Slower", changeSpeed(0.8)).keys("[");
    actions.add(menu, "faster", "&Faster", changeSpeed(1.25)).keys("]");
    actions.add(menu, "writtenSpeed", "&Written Speed", [&] { transport.setSpeed(1); }).keys("\\");
    actions.add(menu, "cursorHome", "Cursor to B&eginning", [&] { session.setCursor({}); })
        .keys("Home")
        .within(timeline);
    menu.addSeparator();
}

} // namespace fermata::ui
