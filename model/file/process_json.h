#pragma once

#include "model/json/fields.h"
#include "model/json/json_text.h"
#include "model/process.h"

/// A texture's `process` as JSON.
namespace fermata {

Process readProcess(const Field& record);
std::string writeProcess(const Process& process);

} // namespace fermata
