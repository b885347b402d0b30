#include "engine/live/recording/take_recorder.h"

#include "engine/take_text.h"
#include "model/file/text_file.h"
#include "model/text/time_text.h"

namespace fermata {
namespace {

/// Always of one length.
std::string reachedLine(Time time) {
    constexpr std::size_t width = 18;
    std::string figure = formatMilliseconds(time);
    figure.resize(width, ' ');
    return std::string{reachedLead} + figure + '\n';
}

template <class Value>
Result<Value> ofTheTake(const std::filesystem::path& path, Result<Value> result) {
    if (!result)
        result.error().message = "the take cannot be written: " + result.error().message;
    return fromFile(path, std::move(result));
}

} // namespace

Result<TakeRecorder> TakeRecorder::open(const std::filesystem::path& path,
                                        const PerformanceOptions& options) {
    return ofTheTake(path, SystemFile::openAfresh(path)).and_then([&](SystemFile file) {
        TakeRecorder recorder{path, std::move(file)};
        std::string text = formatTakeHeader(options);
        if (recorder.file_.seek(0)) {
            recorder.reachedAt_ = text.size();
            text += reachedLine({});
        }
        return recorder.append(text).map([&] { return std::move(recorder); });
    });
}

Result<TakeRecorder> TakeRecorder::goOn(const std::filesystem::path& path, const std::string& text,
                                        Time reached) {
    const std::string whole = text + reachedLine(reached);
    return replaceFile(path, whole)
        .and_then([&] { return ofTheTake(path, SystemFile::openToWrite(path)); })
        .map([&](SystemFile file) {
            TakeRecorder recorder{path, std::move(file)};
            recorder.size_ = whole.size();
            if (recorder.file_.seek(whole.size()))
                recorder.reachedAt_ = text.size();
            return recorder;
        });
}

Result<void> TakeRecorder::add(const TakeLine& line) {
    return append(formatTakeLine(line) + '\n');
}

Result<void> TakeRecorder::reach(Time time) {
    if (!reachedAt_)
        return {};
    return ofTheTake(path_, file_.seek(*reachedAt_)
                                .and_then([&] { return file_.write(reachedLine(time)); })
                                .and_then([&] { return file_.seek(size_); }));
}

Result<void> TakeRecorder::append(const std::string& text) {
    size_ += text.size();
    return ofTheTake(path_, file_.write(text));
}

} // namespace fermata
