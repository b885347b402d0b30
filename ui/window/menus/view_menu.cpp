#include "ui/look/theme.h"
#include "ui/session/session.h"
#include "ui/timeline/timeline.h"
#include "ui/window/menus/action_list.h"
#include "ui/window/menus/menus.h"

#include <QMenu>
#include <QSettings>

namespace fermata::ui {

void fillViewMenu(QMenu& menu, ActionList& actions, Session& session, Timeline& timeline,
                  QSettings& settings) {
    const auto isLight = [] { return &Theme::current() == &Theme::light(); };
    const auto switchTheme = [&settings, isLight] {
        (isLight() ? Theme::dark() : Theme::light()).apply();
        settings.setValue("lightTheme", isLight());
    };
    const auto switchSnapping = [&] {
        timeline.setSnaps(!timeline.snaps());
        settings.setValue("snaps", timeline.snaps());
    };
    const auto switchRuler = [&] {
        timeline.setShowsBars(!timeline.showsBars());
        if (Score score = session.shown().score(); !score.tempo) {
            score.tempo.emplace();
            if (session.amend("Set a tempo", std::move(score)))
                session.say({"The tempo is 120, in 4/4. To change it, click the bare page and look "
                             "in the Inspector."});
        }
    };
    timeline.setSnaps(settings.value("snaps", true).toBool());

    actions.add(menu, "zoomIn", "Zoom &In", [&] { timeline.zoom(1.5); })
        .keys("Ctrl++; Ctrl+=")
        .glyph(Glyph::ZoomIn)
        .help("Ctrl and the wheel zoom at the pointer");
    actions.add(menu, "zoomOut", "Zoom &Out", [&] { timeline.zoom(1 / 1.5); })
        .keys("Ctrl+-")
        .glyph(Glyph::ZoomOut);
    actions.add(menu, "zoomToFit", "Zoom to &Fit", [&] { timeline.zoomToFit(); })
        .keys("Ctrl+0")
        .glyph(Glyph::ZoomFit);
    actions.add(menu, "zoomToSelection", "Zoom to &Selection", [&] { timeline.zoomToSelection(); })
        .keys("Z")
        .enabledIf([&] { return !session.selection().ids().empty(); });
    menu.addSeparator();
    actions.add(menu, "snap", "S&nap", switchSnapping)
        .keys("S")
        .glyph(Glyph::Snap)
        .help("To edges and the grid. Alt does the opposite for one drag")
        .checkedIf([&] { return timeline.snaps(); });
    actions.add(menu, "bars", "&Bars and Beats", switchRuler).keys("Ctrl+B").checkedIf([&] {
        return timeline.showsBars();
    });
    actions.add(menu, "lightTheme", "&Light Theme", switchTheme).checkedIf(isLight);
    menu.addSeparator();
}

} // namespace fermata::ui
