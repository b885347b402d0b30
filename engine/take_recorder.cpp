#include "engine/take_recorder.h"

#include "model/file/text_file.h"

#include <cerrno>
#include <system_error>

namespace fermata {

TakeRecorder::TakeRecorder(std::filesystem::path path)
    : path_(std::move(path)), file_(path_, std::ios::binary) {}

Result<TakeRecorder> TakeRecorder::open(const std::filesystem::path& path,
                                        const PerformanceOptions& options) {
    TakeRecorder recorder{path};
    return recorder.write(formatTakeHeader(options)).map([&] { return std::move(recorder); });
}

Result<void> TakeRecorder::add(const TakeLine& line) {
    return write(formatTakeLine(line) + '\n');
}

Result<void> TakeRecorder::write(const std::string& text) {
    if (file_ << text << std::flush)
        return {};
    return failure(
        inFile(path_, "the take cannot be written: " + std::generic_category().message(errno)));
}

} // namespace fermata
