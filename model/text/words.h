#pragma once

#include "model/base/result.h"

#include <string>
#include <string_view>

namespace fermata {

/// One word of a message or an edit, with its quotes and escapes resolved.
struct Token {
    std::string text;
    /// A quoted word is always plain text: never a number, a keyword, `*` or `$name`.
    bool quoted = false;
};

/// Takes words, one at a time, off a line of text.
class WordReader {
public:
    explicit WordReader(std::string_view line);

    bool atEnd() const { return rest_.empty(); }
    /// What has not been taken yet, without blanks around it.
    std::string_view rest() const { return rest_; }

    /// The next word, up to a blank or between double quotes, where `\"`, `\\`, `\n`, `\r`, `\t`
    /// and `\xHH` are understood.
    Result<Token> next();
    /// Takes a leading `name:` or `"a name":`. Empty, and takes nothing, if there is none.
    std::string label();

private:
    Result<std::string> takeQuoted();

    std::string_view rest_;
};

/// Whether `text` would not read back as one word without quotes.
bool needsQuotes(std::string_view text);

/// `text` between double quotes, as valid UTF-8 on one line, whatever bytes it holds.
std::string quotedWord(std::string_view text);

} // namespace fermata
