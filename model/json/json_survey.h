#pragma once

#include <map>
#include <string_view>

namespace fermata {

/// How much a JSON text holds, counted many times faster than it could be read. A text past a limit
/// can then be refused at once. The counts mean nothing if the JSON is not valid.
struct JsonSurvey {
    struct List {
        int line = 1;
        std::size_t commas = 0;
    };

    /// `text` must outlive this.
    explicit JsonSurvey(std::string_view text);

    /// There are more values than this.
    std::size_t commas = 0;
    /// The long lists at the top level, by their keys.
    std::map<std::string_view, List> lists;
};

} // namespace fermata
