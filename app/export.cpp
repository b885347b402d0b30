#include "app/loading.h"
#include "app/terminal/process.h"
#include "app/terminal/progress_line.h"
#include "engine/io/midi/preview.h"
#include "ui/export/drawn_formats.h"

#include <QGuiApplication>
#include <QLoggingCategory>

namespace fermata::app {
namespace {

/// Gives Qt its fonts, without a display.
class OffscreenApplication {
    std::array<std::string, 3> words_{"fermata", "-platform", "offscreen"};
    std::array<char*, 4> arguments_{words_[0].data(), words_[1].data(), words_[2].data(), nullptr};
    int count_ = 3;
    QGuiApplication application_{count_, arguments_.data()};
};

/// Options without a take ask for a performance too: an automatic one.
Result<ExportJob> jobOf(const ExportCommand& command) {
    auto score = openScore(command.score);
    if (!score)
        return tl::make_unexpected(score.error());
    return openTake(command.take).map([&](Take take) {
        take.options = command.options.over(take.options);
        take.options.automatic = take.options.automatic || !command.take;
        const bool isPerformed = command.take || command.until || !command.options.values.empty();
        return ExportJob{std::move(*score),
                         isPerformed ? std::optional{std::move(take)} : std::nullopt, command.until,
                         PreviewChoice::current().soundFont, command.output};
    });
}

Result<std::vector<std::string>> runExport(const ExportJob& job, const ExportFormat& format) {
    std::optional<OffscreenApplication> application;
    if (ui::isDrawn(format)) {
        // Qt warns that there is no desktop session, but an export needs none.
        QLoggingCategory::setFilterRules("default.warning=false");
        application.emplace();
    }
    catchInterruptions();
    ProgressLine line{"exporting", "done"};
    return exportScore(job, format, [&line](double share) {
        line.show(share);
        return interruptions() == 0;
    });
}

} // namespace

int run(const ExportCommand& command) {
    const auto format = exportFormatOf(command.output, ui::allExportFormats());
    const auto warnings =
        format.and_then([&](const auto&) { return requireDistinct(command.score, command.output); })
            .and_then([&] { return requireDistinct(command.take.value_or(""), command.output); })
            .and_then([&] { return jobOf(command); })
            .and_then([&](const ExportJob& job) { return runExport(job, *format); });
    if (!warnings)
        return refuse(warnings.error());
    for (const std::string& warning : *warnings)
        warn(warning);
    return success;
}

} // namespace fermata::app
