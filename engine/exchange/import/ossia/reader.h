#pragma once

#include "engine/exchange/import/ossia/devices.h"
#include "engine/exchange/import/ossia/scenario.h"

namespace fermata::ossia {

/// Reads the scenarios of a file of version 2 or 4. Faults go to the fields' `Reading`, and what
/// has no counterpart in a score is told to `builder`.
class Reader {
public:
    Reader(int version, Devices& devices, ScoreBuilder& builder)
        : version_(version), devices_(devices), builder_(builder) {}

    /// One interval between two syncs: the whole document, or the pattern of a loop in version 2.
    Scenario readFrame(const Field& frame);

private:
    /// The records that make up a scenario.
    struct Records {
        std::vector<Field> syncs;
        std::vector<Field> events;
        std::vector<Field> states;
        std::vector<Field> intervals;
        Field start;
    };

    Scenario readScenario(const Records& records);
    Sync readSync(const Field& record);
    void readState(const Field& record, Event& event);
    void readMessages(const Field& node, Address address, Event& event);
    Interval readInterval(const Field& record);
    void readProcess(const Field& record, const std::string& owner, Contents& contents);
    Contents readOnePass(const Field& record, const std::string& place);
    CurveProcess readAutomation(const Field& record, const std::string& place);
    NotesProcess readNotes(const Field& record) const;

    /// Nothing for infinity.
    std::optional<Millis> timeIn(const Field& field) const;
    Millis dateIn(const Field& field) const;

    int version_;
    Devices& devices_;
    ScoreBuilder& builder_;
};

} // namespace fermata::ossia
