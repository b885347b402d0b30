#include "ui/window/exchange/exporter.h"

#include "engine/io/midi/preview.h"
#include "ui/export/export.h"
#include "ui/forms/field.h"
#include "ui/forms/widgets.h"
#include "ui/session/takes.h"
#include "ui/text.h"
#include "ui/window/banner.h"
#include "ui/window/exchange/question.h"
#include "ui/window/files.h"

#include <QFormLayout>
#include <QTimer>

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

Exporter::Exporter(Session& session, const Takes& takes, Files& files, QWidget& window)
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
    for (const ExportFormat& format : exportFormats)
        formats->addItem(filterFor(format).remove('*'));
    formats->setCurrentIndex(lastFormat_);
    auto* performances = new Picker{"Performance", {"As written"}};
    for (const KeptTake& kept : takes_.all())
        performances->addItem(QString{"Take %1:  %2"}.arg(performances->count()).arg(kept.name));
    auto* form = new QFormLayout;
    form->addRow("&Format", formats);
    form->addRow("&Performance", performances);
    Question question{window_, "Export", "Export…"};
    question.add(form);
    formats->setFocus();
    if (question.exec() != QDialog::Accepted)
        return;

    lastFormat_ = formats->currentIndex();
    const ExportFormat& format = exportFormats.at(static_cast<std::size_t>(lastFormat_));
    ExportJob job{.score = session_.document().score(),
                  .soundFont = PreviewChoice::current().soundFont};
    if (const auto chosen = static_cast<std::size_t>(performances->currentIndex());
        chosen > 0 && chosen <= takes_.all().size()) {
        job.score = takes_.scoreFor(takes_.all()[chosen - 1]);
        job.take = takes_.all()[chosen - 1].take;
    }
    job.output = toPath(files_.askForPath("Export", filterFor(format), toQt(format.extension)));
    if (!job.output.empty())
        start(std::move(job));
}

void Exporter::start(ExportJob job) {
    running_ = fromPath(job.output.filename());
    progress_ = 0;
    isCancelled_ = false;
    session_.say({});
    Q_EMIT runningChanged();
    worker_.start([this, job = std::move(job)] {
        const auto warnings = exportScore(job, [this](double share) {
            progress_ = share;
            return !isCancelled_;
        });
        QMetaObject::invokeMethod(this, [this, warnings] {
            const QString name = std::exchange(running_, {});
            session_.say(!warnings && isCancelled_
                             ? Remark{"Cancelled: " + name + " is not written."}
                             : remarkOn(warnings, name));
            Q_EMIT runningChanged();
        });
    });
}

QWidget* makeExportBanner(Exporter& exporter) {
    auto* banner = new Banner{"Export progress", [&exporter] { exporter.cancel(); }};
    banner->addButton("Cancel", [&exporter] { exporter.cancel(); });
    // An export that is over before the first tick shows nothing.
    auto* ticks = new QTimer{banner};
    QObject::connect(ticks, &QTimer::timeout, banner, [&exporter, banner] {
        const QString percent = QString::number(static_cast<int>(100 * exporter.progress()));
        banner->display("Exporting " + exporter.running() + ": " + percent + "%",
                        Remark::Tone::Information);
    });
    QObject::connect(&exporter, &Exporter::runningChanged, banner, [&exporter, banner, ticks] {
        banner->hide();
        if (exporter.running().isEmpty())
            ticks->stop();
        else
            ticks->start(Millis{200});
    });
    return banner;
}

} // namespace fermata::ui
