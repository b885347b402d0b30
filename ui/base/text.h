#pragma once

#include <QString>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace fermata::ui {

/// The model's strings are UTF-8, and Qt's are UTF-16.
inline QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

inline std::filesystem::path toPath(const QString& text) {
    return text.toStdU16String();
}

inline QString fromPath(const std::filesystem::path& path) {
    return QString::fromStdU16String(path.u16string());
}

/// A tooltip that shows `text` as it is, even if it looks like HTML.
QString plainTip(const QString& text);

/// The words of `text`, which spaces or commas separate.
std::vector<std::string> splitWords(const std::string& text);

/// The lines of `text` that are not blank, trimmed.
std::vector<std::string> splitLines(const std::string& text);

std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// `text` with its first letter in upper case.
QString capitalised(QString text);

} // namespace fermata::ui
