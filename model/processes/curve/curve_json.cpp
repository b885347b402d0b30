#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/processes/curve/curve.h"

namespace fermata {
namespace {

Breakpoint readBreakpoint(const Field& field) {
    const auto* list = field.json().as<Json::List>();
    const bool hasBend = list && list->size() == 3;
    const auto parts = field.tuple(hasBend ? 3 : 2, "[offset, value] or [offset, value, bend]");
    return {.offset = parts[0].millis("a point's offset"),
            .value = parts[1].decimal("a point's value"),
            .bend = hasBend ? parts[2].decimal("a point's bend") : 0};
}

std::string writeBreakpoint(const Breakpoint& point) {
    return "[" + std::to_string(point.offset.count()) + ", " + jsonNumber(point.value) +
           (point.bend == 0 ? "" : ", " + jsonNumber(point.bend)) + "]";
}

} // namespace

void readKeys(Fields& fields, CurveProcess& process) {
    if (auto target = fields.required("to").parsed(parseCurveTarget))
        process.target = std::move(*target);
    if (const Field rate = fields["rate"])
        process.rate = rate.whole(1, CurveProcess::highestRate);
    for (const Field& point : fields["points"].items())
        process.points.push_back(readBreakpoint(point));
}

void writeKeys(RecordText& record, const CurveProcess& process) {
    record.addText("to", formatMessage(process.target));
    if (process.rate != CurveProcess{}.rate)
        record.add("rate", std::to_string(process.rate));
    record.add("points", jsonList(process.points, writeBreakpoint));
}

} // namespace fermata
