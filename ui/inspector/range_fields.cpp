#include "ui/inspector/range_fields.h"

#include "model/text/time_text.h"
#include "ui/forms/parsing.h"

namespace fermata::ui {

void addRangeFields(ObjectForm& form) {
    const auto isSupple = [](const Object& object) { return object.range.has_value(); };
    form.check("Supple", isSupple, [](Object& object, bool supple) {
        object.range = supple ? std::optional{Range{shortestDuration(object.kind)}} : std::nullopt;
    });
    form.explain("A supple box stretches or shrinks to follow the performer. A rigid one keeps its "
                 "duration, and is drawn bold.");
    form.onlyIf([](const Object& object) { return !isInstant(object.kind); });

    form.text(
        "At least", {}, [](const Object& object) { return formatClock(object.range->min); },
        [](Object& object, const std::string& text) {
            return assign(object.range->min,
                          parseOptionalClock(text).map([&](std::optional<Millis> least) {
                              return least.value_or(shortestDuration(object.kind));
                          }));
        });
    form.onlyIf(isSupple);
    form.text(
        "At most", "No limit",
        [](const Object& object) { return formatOptionalClock(object.range->max); },
        [](Object& object, const std::string& text) {
            return assign(object.range->max, parseOptionalClock(text));
        });
    form.onlyIf(isSupple);
}

} // namespace fermata::ui
