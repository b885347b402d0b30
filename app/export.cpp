#include "ui/export/export.h"

#include "app/opening.h"
#include "app/terminal/process.h"
#include "app/terminal/progress_line.h"
#include "engine/io/midi/preview.h"

#include <QGuiApplication>
#include <QLoggingCategory>

namespace fermata::app {
namespace {

/// Gives Qt its fonts, without a display.
class Typesetting {
    std::array<std::string, 3> words_{"fermata", "-platform", "offscreen"};
    std::array<char*, 4> arguments_{words_[0].data(), words_[1].data(), words_[2].data(), nullptr};
    int count_ = 3;
    QGuiApplication application_{count_, arguments_.data()};
};

/// Options without a take ask for a performance too: an automatic one.
Result<ui::ExportJob> jobOf(const ExportCommand& command) {
    auto score = openScore(command.score);
    if (!score)
        return tl::make_unexpected(score.error());
    return openTake(command.take).map([&](Take take) {
        take.options = command.options.over(take.options);
        take.options.automatic = take.options.automatic || !command.take;
        const bool isPerformed = command.take || command.until || !command.options.values.empty();
        return ui::ExportJob{std::move(*score),
                             isPerformed ? std::optional{std::move(take)} : std::nullopt,
                             command.until, PreviewChoice::current().soundFont, command.output};
    });
}

Result<std::vector<std::string>> carryOut(const ui::ExportJob& job) {
    std::optional<Typesetting> typesetting;
    if (ui::exportFormatOf(job.output)->isDrawn()) {
        // Qt warns of what a desktop session would have, and there need be none.
        QLoggingCategory::setFilterRules("default.warning=false");
        typesetting.emplace();
    }
    catchInterruptions();
    ProgressLine line{"exporting", "done"};
    return ui::exportScore(job, [&line](double share) {
        line.show(share);
        return interruptions() == 0;
    });
}

} // namespace

int run(const ExportCommand& command) {
    const auto warnings =
        ui::exportFormatOf(command.output)
            .and_then([&](const auto&) { return requireDistinct(command.score, command.output); })
            .and_then([&] { return requireDistinct(command.take.value_or(""), command.output); })
            .and_then([&] { return jobOf(command); })
            .and_then(carryOut);
    if (!warnings)
        return refuse(warnings.error());
    for (const std::string& warning : *warnings)
        warn(warning);
    return success;
}

} // namespace fermata::app
