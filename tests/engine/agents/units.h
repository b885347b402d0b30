#pragma once

#include "engine/processes/agents/standalone_program.h"

#include <QString>

namespace fermata::test {

using Units = std::vector<agents::Report>;

/// The first `count` units of a program. Each of `inputs` is heard by one unit, from the first on,
/// unless it is empty.
Units unitsOf(const std::string& program, int count, std::uint64_t seed = 0,
              const std::vector<std::string>& inputs = {});

/// All that each unit reports, with `, ` between lines and ` / ` between units.
QString storiesOf(const Units& units);
/// Every clash, fault and halt.
QString troublesIn(const Units& units);

/// The lines `NAME = VALUE` of a store.
std::map<std::string, std::string> valuesIn(const agents::Report& unit);
bool holds(const agents::Report& unit, const std::string& line);
/// Such as `x[1][2]`.
std::string indexed(std::string name, std::initializer_list<int> indices);

/// The text of `scores/agents/NAME.agents`.
std::string shippedProgram(const std::string& name);

} // namespace fermata::test
