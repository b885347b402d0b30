#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/processes/common/shared_keys.h"
#include "model/processes/improviser/improviser.h"

namespace fermata {
namespace {

/// The key of the input that turns a knob, such as `alpha_from`.
constexpr std::array<std::string_view, ImproviserProcess::knobs.size()> controlKeys{
    "alpha_from", "beta_from", "gamma_from", "tau_from"};

} // namespace

void readKeys(Fields& fields, ImproviserProcess& process) {
    readNotePorts(fields, process.listen, process.to);
    if (const Field plays = fields["plays"])
        process.plays = plays.flag();
    process.oracle = fields["oracle"].text();
    for (const Field& id : fields["prime"].oneOrMore())
        process.prime.push_back(id.text());
    if (const Field awaited = fields["n"])
        process.notesAwaited = awaited.whole(1, ImproviserProcess::mostNotesAwaited);
    for (std::size_t i = 0; i < controlKeys.size(); ++i) {
        const Knob& knob = ImproviserProcess::knobs.at(i);
        if (const Field setting = fields[knob.name])
            process.settings.at(i) = setting.number(knob.least, knob.most);
        process.controls.at(i) = fields[controlKeys.at(i)].parsed(parseKnobControl);
    }
}

void writeKeys(RecordText& record, const ImproviserProcess& process) {
    writeNotePorts(record, process.listen, process.to);
    if (!process.plays)
        record.add("plays", "false");
    record.addText("oracle", process.oracle);
    if (!process.prime.empty())
        record.add("prime", jsonList(process.prime, jsonString));
    record.add("n", std::to_string(process.notesAwaited));
    for (std::size_t i = 0; i < controlKeys.size(); ++i) {
        record.add(ImproviserProcess::knobs.at(i).name, jsonNumber(process.settings.at(i)));
        if (const auto& control = process.controls.at(i))
            record.addText(controlKeys.at(i), formatTrigger(*control));
    }
}

} // namespace fermata
