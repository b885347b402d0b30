#include "model/json/json_survey.h"

#include <algorithm>

namespace fermata {

JsonSurvey::JsonSurvey(std::string_view text) {
    constexpr std::size_t longList = 1000;
    std::string_view key;
    List list;
    int depth = 0;
    int line = 1;
    for (std::size_t at = 0; at < text.size(); ++at) {
        switch (text[at]) {
        case '"': {
            const std::size_t start = ++at;
            while (at < text.size() && text[at] != '"')
                at += text[at] == '\\' ? 2 : 1;
            key = depth == 1 ? text.substr(std::min(start, text.size()), at - start) : key;
            break;
        }
        case '[':
        case '{': list = ++depth == 2 ? List{line} : list; break;
        case ']':
        case '}':
            if (depth-- == 2 && text[at] == ']' && list.commas >= longList)
                lists[key] = list;
            break;
        case ',':
            ++commas;
            list.commas += depth == 2 ? 1 : 0;
            break;
        case '\n': ++line; break;
        default: break;
        }
    }
}

} // namespace fermata
