#include "ui/session/take_writer.h"

#include "engine/io/system/failure.h"
#include "model/file/score_file.h"
#include "ui/base/text.h"

#include <QCoreApplication>
#include <QDir>

namespace fermata::ui {

TakeWriter::TakeWriter(QString notesFolder) : notesFolder_(std::move(notesFolder)) {
    thread_.setMaxThreadCount(1);
}

TakeWriter::~TakeWriter() {
    thread_.waitForDone();
}

void TakeWriter::begin(Beginning beginning) {
    post([this, beginning = std::move(beginning)] { return open(beginning); });
}

void TakeWriter::add(TakeLine line) {
    post([this, line = std::move(line)] {
        return recorder_ ? recorder_->add(line) : Result<void>{};
    });
}

void TakeWriter::reach(Time time) {
    post([this, time] { return recorder_ ? recorder_->reach(time) : Result<void>{}; });
}

void TakeWriter::end() {
    post([this] {
        recorder_.reset();
        note_.reset();
        return Result<void>{};
    });
}

void TakeWriter::flush() {
    thread_.waitForDone();
    QCoreApplication::sendPostedEvents(this, QEvent::MetaCall);
}

void TakeWriter::post(std::function<Result<void>()> work) {
    thread_.start([this, work = std::move(work)] {
        Result<void> done;
        if (auto cause = failureOf([&] { done = work(); }))
            done = failure(std::move(*cause));
        if (done)
            return;
        // A take with a gap would resume at the wrong place, so no more is added to it.
        recorder_.reset();
        QMetaObject::invokeMethod(this, [this, take = take_, cause = toQt(done.error().message)] {
            Q_EMIT failed(take, cause);
        });
    });
}

Result<void> TakeWriter::open(const Beginning& beginning) {
    take_ = beginning.note.take;
    const QDir folder = QFileInfo{take_}.dir();
    folder.mkpath(".");
    const auto& before = beginning.before;
    return (before ? TakeRecorder::goOn(toPath(take_), before->text, before->reached)
                   : TakeRecorder::open(toPath(take_), beginning.options))
        .and_then([&](TakeRecorder recorder) {
            recorder_.emplace(std::move(recorder));
            return note_.emplace(notesFolder_).write(beginning.note, *beginning.score);
        })
        .and_then([&] {
            return beginning.note.origin.isEmpty()
                       ? saveScore(*beginning.score, toPath(folder.filePath(scoreBesideTakes)))
                       : Result<void>{};
        });
}

} // namespace fermata::ui
