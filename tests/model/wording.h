#pragma once

#include "model/base/result.h"

#include <QString>

namespace fermata::test {

/// Qt Test prints a QString when a comparison fails, but not a std::string.
inline QString shown(std::string_view text) {
    return QString::fromUtf8(QByteArrayView{text});
}

/// The error's message, or "(accepted)".
template <class Value>
QString complaintOf(const Result<Value>& result) {
    return result ? "(accepted)" : shown(result.error().message);
}

/// `part` if `text` holds it, and otherwise all of `text`: compare the result with `part`.
inline QString excerpt(const QString& text, const QString& part) {
    return text.contains(part) ? part : text;
}

} // namespace fermata::test
