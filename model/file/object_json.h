#pragma once

#include "model/json/fields.h"
#include "model/timing/dating.h"

/// One object as JSON: a line of a score file, or the argument of the edits `add` and `set`.
namespace fermata {

/// An object as it is written, before its parent is looked up and its missing dates are worked out.
struct WrittenObject {
    Object object;
    std::string parent;
    Written written;
};

/// Whether an object must say what kind it is and how long it lasts. For `set` it need not.
enum class Shape { Required, Optional };

WrittenObject readObject(const Field& record, Shape shape = Shape::Required);
std::string writeObject(const Object& object, std::string_view parent);

/// `[min, max]`, where `max` may be `null`.
std::optional<Range> readRange(const Field& field);
std::string writeRange(const Range& range);

} // namespace fermata
