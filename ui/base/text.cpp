#include "ui/base/text.h"

#include "model/text/names.h"

#include <QStringList>

namespace fermata::ui {
namespace {

std::vector<std::string> split(const QString& text, QChar separator) {
    std::vector<std::string> parts;
    for (const QString& part : text.split(separator))
        if (!part.trimmed().isEmpty())
            parts.push_back(part.trimmed().toStdString());
    return parts;
}

} // namespace

QString plainTip(const QString& text) {
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

std::vector<std::string> splitWords(const std::string& text) {
    return split(toQt(text).replace(',', ' '), ' ');
}

std::vector<std::string> splitLines(const std::string& text) {
    return split(toQt(text), '\n');
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    return joined(parts, separator);
}

QString capitalised(QString text) {
    if (!text.isEmpty())
        text[0] = text[0].toUpper();
    return text;
}

} // namespace fermata::ui
