#pragma once

#include "model/base/result.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace fermata {

/// A JSON value that remembers its line, the order of its keys and the spelling of its numbers.
struct Json {
    /// A number with a point or an exponent, or too large for an integer, as it was written.
    struct Decimal {
        std::string text;
    };
    struct Member;
    using List = std::vector<Json>;
    using Record = std::vector<Member>;

    std::variant<std::nullptr_t, bool, std::int64_t, Decimal, std::string, List, Record> value;
    /// Where the value starts, from 1.
    int line = 0;

    template <class Type>
    const Type* as() const {
        return std::get_if<Type>(&value);
    }
};

struct Json::Member {
    std::string key;
    Json value;
};

enum class RepeatedKeys { Refuse, Keep };

/// Reads UTF-8 text. An error names the line and the column. Nesting and lists far beyond what any
/// score needs are refused.
Result<Json> parseJson(std::string_view text, RepeatedKeys repeated = RepeatedKeys::Refuse);

} // namespace fermata
