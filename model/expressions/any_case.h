#pragma once

#include "model/base/result.h"
#include "model/expressions/script.h"

#include <functional>
#include <span>
#include <string_view>

namespace fermata {

/// Has `read` take code whose keywords may be in another letter case. It throws `TextFault`.
///
/// Case counts in names, so `Play` may be one. The text is therefore tried as it is, then with the
/// keywords that are all in capitals lowered, and then with every keyword lowered. An error is that
/// of the reading which got furthest. `keywords` are those besides the words of expressions.
Result<void> readInAnyCase(std::string_view text, std::span<const std::string_view> keywords,
                           const std::function<void(std::string_view)>& read);

/// The same with a `Reader` of the text and a blank `Compiled`, which its `read` fills in.
template <class Compiled, class Reader>
Result<Script<Compiled>> compileInAnyCase(std::string_view text,
                                          std::span<const std::string_view> keywords) {
    std::shared_ptr<Compiled> compiled;
    const auto read = [&](std::string_view spelling) {
        compiled = std::make_shared<Compiled>();
        Reader{spelling, *compiled}.read();
    };
    return readInAnyCase(text, keywords, read).map([&] {
        return Script<Compiled>{std::string{text}, std::move(compiled)};
    });
}

} // namespace fermata
