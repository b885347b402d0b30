#include "ui/window/files/exporter.h"

#include "engine/io/midi/preview.h"
#include "engine/io/system/failure.h"
#include "ui/base/text.h"
#include "ui/export/drawn_formats.h"
#include "ui/forms/field.h"
#include "ui/forms/widgets.h"
#include "ui/session/session.h"
#include "ui/session/takes.h"
#include "ui/window/files/file_commands.h"
#include "ui/window/files/question_dialog.h"

#include <QFormLayout>

namespace fermata::ui {
namespace {

QString filterFor(const ExportFormat& format) {
    return toQt(format.description) + " (*." + toQt(format.extension) + ")";
}

Remark remarkOn(const Result<std::vector<std::string>>& warnings, const QString& name) {
    if (!warnings)
        return {toQt(warnings.error().message), Remark::Tone::Failure};
    if (warnings->empty())
        return {"Exported " + name + "."};
    return {"Exported " + name + ", but " + toQt(join(*warnings, ", and ")) + ".",
            Remark::Tone::Warning};
}

} // namespace

Exporter::Exporter(Session& session, const Takes& takes, FileCommands& files, QWidget& window)
    : session_(session), takes_(takes), files_(files), window_(window) {}

Exporter::~Exporter() {
    cancel();
    worker_.waitForDone();
}

void Exporter::ask() {
    commitTyping();
    if (!running_.isEmpty()) {
        session_.say({running_ + " is still being exported.", Remark::Tone::Refusal});
        return;
    }
    auto* formats = new Picker{"Format"};
    for (const ExportFormat& format : allExportFormats())
        formats->addItem(filterFor(format).remove('*'));
    formats->setCurrentIndex(lastFormat_);
    auto* performances = new Picker{"Performance", {"As written"}};
    for (const KeptTake& kept : takes_.all())
        performances->addItem(QString{"Take %1:  %2"}.arg(performances->count()).arg(kept.name));
    auto* form = new QFormLayout;
    form->addRow("&Format", formats);
    form->addRow("&Performance", performances);
    QuestionDialog question{window_, "Export", "Export…"};
    question.add(form);
    formats->setFocus();
    if (question.exec() != QDialog::Accepted)
        return;

    lastFormat_ = formats->currentIndex();
    const ExportFormat& format = allExportFormats()[static_cast<std::size_t>(lastFormat_)];
    ExportJob job{.score = session_.document().score(),
                  .soundFont = PreviewChoice::current().soundFont};
    if (const auto chosen = static_cast<std::size_t>(performances->currentIndex());
        chosen > 0 && chosen <= takes_.all().size()) {
        job.score = takes_.scoreFor(takes_.all()[chosen - 1]);
        job.take = takes_.all()[chosen - 1].take;
    }
    job.output = toPath(files_.askForPath("Export", filterFor(format), toQt(format.extension)));
    if (job.output.empty())
        return;
    // The user may have typed the extension of another format.
    if (const auto named = exportFormatOf(job.output, allExportFormats()))
        start(std::move(job), *named);
    else
        session_.say({toQt(named.error().message), Remark::Tone::Failure});
}

void Exporter::start(ExportJob job, const ExportFormat& format) {
    running_ = fromPath(job.output.filename());
    progress_ = 0;
    isCancelled_ = false;
    session_.say({});
    Q_EMIT runningChanged();
    worker_.start([this, job = std::move(job), format] {
        const auto goesOn = [this](double share) {
            progress_ = share;
            return !isCancelled_;
        };
        Result<std::vector<std::string>> warnings;
        const auto cause = failureOf([&] { warnings = exportScore(job, format, goesOn); });
        QMetaObject::invokeMethod(this, [this, warnings, cause] {
            const QString name = std::exchange(running_, {});
            Q_EMIT runningChanged();
            if (cause)
                session_.failures().report("exporting " + name + " failed: " + toQt(*cause));
            else if (!warnings && isCancelled_)
                session_.say({"Cancelled: " + name + " is not written."});
            else
                session_.say(remarkOn(warnings, name));
        });
    });
}

} // namespace fermata::ui
