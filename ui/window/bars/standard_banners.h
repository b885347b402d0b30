#pragma once

#include "ui/window/bars/banner.h"

/// The banners of the main window.
namespace fermata::ui {

class Exporter;
class Recovery;
class Takes;

/// Shows the session's remarks and refusals.
Banner* makeRemarkBanner(Session& session);
/// Names the ports that could not be opened, and offers to try again.
Banner* makePortBanner(Session& session, std::function<void()> showPorts);
/// Offers the work that a killed editor left behind. `mayLeave` asks about the present score.
Banner* makeRecoveryBanner(Session& session, Recovery& recovery, std::function<bool()> mayLeave);
/// Offers to go on with the performance of a killed editor.
Banner* makeResumeBanner(Session& session, Takes& takes, Recovery& recovery,
                         std::function<bool()> mayLeave);

/// Shows how far a long export has got, and offers to cancel it.
Banner* makeExportBanner(Exporter& exporter);

} // namespace fermata::ui
