#include "engine/live/recording/take_recorder.h"

#include "model/file/text_file.h"
#include "model/text/time_text.h"

#include <cerrno>
#include <system_error>

namespace fermata {
namespace {

/// Always of one length.
std::string reachedLine(Time time) {
    constexpr std::size_t width = 18;
    std::string figure = formatMilliseconds(time);
    figure.resize(width, ' ');
    return std::string{reachedLead} + figure + '\n';
}

} // namespace

TakeRecorder::TakeRecorder(std::filesystem::path path, std::ios::openmode mode)
    : path_(std::move(path)), file_(path_, mode | std::ios::binary) {}

Result<TakeRecorder> TakeRecorder::open(const std::filesystem::path& path,
                                        const PerformanceOptions& options) {
    TakeRecorder recorder{path, std::ios::trunc};
    return recorder.write(formatTakeHeader(options))
        .and_then([&] {
            recorder.reachedAt_ = recorder.file_.tellp();
            return recorder.reachedAt_ < 0 ? Result<void>{} : recorder.write(reachedLine({}));
        })
        .map([&] { return std::move(recorder); });
}

Result<TakeRecorder> TakeRecorder::goOn(const std::filesystem::path& path, const std::string& text,
                                        Time reached) {
    return replaceFile(path, text + reachedLine(reached)).map([&] {
        TakeRecorder recorder{path, std::ios::in | std::ios::ate};
        recorder.reachedAt_ = std::ssize(text);
        return recorder;
    });
}

Result<void> TakeRecorder::add(const TakeLine& line) {
    return write(formatTakeLine(line) + '\n');
}

Result<void> TakeRecorder::reach(Time time) {
    if (reachedAt_ < 0)
        return {};
    file_.seekp(reachedAt_);
    return write(reachedLine(time)).map([this] { file_.seekp(0, std::ios::end); });
}

Result<void> TakeRecorder::write(const std::string& text) {
    if (file_ << text << std::flush)
        return {};
    return failure(
        inFile(path_, "the take cannot be written: " + std::generic_category().message(errno)));
}

} // namespace fermata
