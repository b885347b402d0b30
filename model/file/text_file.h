#pragma once

#include "model/base/result.h"

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace fermata {

/// The limit on every file that Fermata reads.
inline constexpr std::size_t largestFile = std::size_t{64} * 1024 * 1024;

/// UTF-8 with `\n` line ends and no byte-order mark.
struct DecodedText {
    std::string text;
    /// A warning, if some bytes were not Unicode and were taken for Windows-1252.
    std::optional<std::string> guess;

    /// An error in the text, with that warning, which may be its real cause.
    Error withGuess(const Error& error) const;
};

/// Reads text as editors on any system save it: UTF-8, UTF-16, UTF-32 or Windows-1252, with or
/// without a byte-order mark, and with any line ends.
Result<DecodedText> decodeText(std::string_view bytes);

/// The bytes of a file. An error starts with its name.
Result<std::string> readFile(const std::filesystem::path& path);

/// Replaces a file in one step, so that a failure or a crash leaves the old one intact. Its
/// permissions are kept and a symbolic link is followed. A device or a pipe is written in place. An
/// error starts with its name.
Result<void> replaceFile(const std::filesystem::path& path, std::string_view bytes);

/// Adds bytes to the file that is being written, and tells whether that worked.
using Append = std::function<bool(std::string_view bytes)>;

/// The same for a file that is made piece by piece. If `fill` fails, the old file stays.
Result<void> replaceFileWith(const std::filesystem::path& path,
                             const std::function<Result<void>(const Append&)>& fill);

/// The extension of a file's name, in lower case and without its dot.
std::string extensionOf(const std::filesystem::path& path);

/// `PATH: text`, as errors and warnings about a file are worded.
std::string inFile(const std::filesystem::path& path, std::string_view text);

/// `result`, with its error worded that way if it has one.
template <class Value>
Result<Value> fromFile(const std::filesystem::path& path, Result<Value> result) {
    if (!result)
        result.error().message = inFile(path, result.error().message);
    return result;
}

} // namespace fermata
