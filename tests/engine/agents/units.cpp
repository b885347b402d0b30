#include "tests/engine/agents/units.h"

#include "model/file/text_file.h"
#include "tests/model/scratch_folder.h"

#include <QStringList>

#include <stdexcept>

namespace fermata::test {

Units unitsOf(const std::string& program, int count, std::uint64_t seed,
              const std::vector<std::string>& inputs) {
    const auto parsed = agents::parseProgram(program);
    if (!parsed)
        throw std::invalid_argument{parsed.error().message + "\n" + program};
    agents::StandaloneProgram standalone{parsed->compiled, seed};
    Units units;
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
        const Time time = Millis{100 * i};
        if (i < inputs.size() && !inputs[i].empty())
            standalone.hear(parseInput(inputs[i]).value(), time);
        units.push_back(standalone.step(time));
    }
    return units;
}

QString storiesOf(const Units& units) {
    QStringList stories;
    for (const agents::Report& unit : units)
        stories
            << QString::fromStdString(formatReport(unit)).trimmed().split("\n  ").mid(1).join(", ");
    return stories.join(" / ");
}

QString troublesIn(const Units& units) {
    QStringList troubles;
    for (const agents::Report& unit : units) {
        for (const auto* lines : {&unit.clashes, &unit.faults})
            for (const std::string& line : *lines)
                troubles << QString::fromStdString(line);
        if (unit.halt)
            troubles << QString::fromStdString(*unit.halt);
    }
    return troubles.join("\n");
}

std::map<std::string, std::string> valuesIn(const agents::Report& unit) {
    std::map<std::string, std::string> values;
    for (const std::string& line : unit.store)
        if (const std::size_t sign = line.find(" = "); sign != std::string::npos)
            values[line.substr(0, sign)] = line.substr(sign + 3);
    return values;
}

bool holds(const agents::Report& unit, const std::string& line) {
    return std::ranges::count(unit.store, line) > 0;
}

std::string indexed(std::string name, std::initializer_list<int> indices) {
    for (const int index : indices)
        name += "[" + std::to_string(index) + "]";
    return name;
}

std::string shippedProgram(const std::string& name) {
    return readFile(sourcePath("scores/agents/").toStdString() + name + ".agents").value();
}

} // namespace fermata::test
