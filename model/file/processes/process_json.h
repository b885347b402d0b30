#pragma once

#include "model/file/fields.h"
#include "model/file/json_text.h"
#include "model/process.h"

/// A texture's `process` as JSON.
namespace fermata {

Process readProcess(const Field& record);
std::string writeProcess(const Process& process);

// Each type reads and writes its own keys, in a file of its own. `type` and unknown keys are seen
// to.

void readKeys(Fields& fields, NotesProcess& process);
void writeKeys(RecordText& record, const NotesProcess& process);

void readKeys(Fields& fields, CurveProcess& process);
void writeKeys(RecordText& record, const CurveProcess& process);

void readKeys(Fields& fields, ImproviserProcess& process);
void writeKeys(RecordText& record, const ImproviserProcess& process);

void readKeys(Fields& fields, SolverProcess& process);
void writeKeys(RecordText& record, const SolverProcess& process);

void readKeys(Fields& fields, AgentsProcess& process);
void writeKeys(RecordText& record, const AgentsProcess& process);

} // namespace fermata
