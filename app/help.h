#pragma once

/// What `--help` says below the options of each command.
namespace fermata::app::help {

constexpr const char* overview = R"(Examples:
  fermata play demo                                   hear an example; Enter gives the cues
  fermata piece.fermata                               open a score in the editor
  fermata play piece.fermata --midi-in FCB1010        perform it with a pedal
  fermata simulate piece.fermata --take monday.take   replay a take, with no ports
  fermata check piece.fermata                         prove it before the concert
  fermata import song.mid -o song.fermata             read a MIDI file or an ossia score
  fermata export piece.fermata -o piece.pdf           write MIDI, sound, pages or the net

"fermata COMMAND --help" tells more. The exit status is 0 for success, 1 for a fault in a
file, an edit or a port, and 2 for wrong usage.)";

constexpr const char* play =
    R"(A port option replaces all of the score's ports of its kind. A NAME is any part of a name
that "fermata ports" lists.

While it plays, Enter is GO and Ctrl+C stops. You can also type undo, pause, play, stop,
back, panic, speed X, from MS, fire ID, edit EDIT, or any message, such as /pedal.

Examples:
  fermata play piece.fermata --midi-in FCB1010 --midi-out FLUID
  fermata play piece.fermata --record monday.take     keep what the performer does
  fermata play piece.fermata --resume monday.take     go on after it was killed
  fermata play piece.fermata --auto --from 60000      listen from the second minute)";

constexpr const char* simulate = R"(A recorded take brings the options that it was played with.

Examples:
  fermata simulate piece.fermata --auto               the piece as written
  fermata simulate piece.fermata --take monday.take   as it was performed)";

constexpr const char* edit =
    R"(Each edit is one argument. They apply in order, and if one is refused nothing is written.
  place ID MS       resize ID MS      trim ID MS        A meets B (or any relation)
  unrelate A B      into ID PARENT    out ID            mkbox ID MS [from TEMPLATE]
  destroy ID        remove ID         rename ID NEW     add {JSON}    set {JSON}

Examples:
  fermata edit piece.fermata "place bell 5000" -o later.fermata
  fermata edit piece.fermata "mkbox coda 4000" "bell meets coda" -o piece.fermata)";

constexpr const char* check = R"(The exit status is 1 if any finding is an error.

Examples:
  fermata check piece.fermata
  fermata check piece.fermata --json --limit 60       for a script, searching up to a minute)";

constexpr const char* importing =
    R"(It reads Standard MIDI files (.mid, .midi, .smf, .kar, .rmi) and ossia scores (.score,
.scorejson). Whatever cannot be carried over is listed.

Examples:
  fermata import song.mid -o song.fermata
  fermata import song.mid --split markers -o song.fermata     a pedal cue at each marker
  fermata import song.mid --split 4 --trigger /next -o song.fermata    one every four bars
  fermata import show.score -o show.fermata)";

constexpr const char* exporting =
    R"(The extension chooses the format: .mid, .wav, .pdf, .svg, .png, .csv (the cue sheet), and
.dot or .pnml (the Petri net). Without a take, it is the score as written. Ctrl+C cancels.

Examples:
  fermata export piece.fermata -o piece.pdf                   the page and its cue sheet
  fermata export piece.fermata --take monday.take -o monday.wav        as it was performed
  fermata export piece.fermata --speed 0.8 -o practice.mid)";

constexpr const char* run =
    R"(It prints the store of each time unit. With --osc-in, each /fermata/tick is a unit.

Examples:
  fermata run philosophers --units 50 --seed 3            one of the examples
  fermata run answer.agents --osc-in 7401 --osc-out 7400      clocked by Pure Data or Max)";

constexpr const char* ports = R"(Examples:
  fermata ports                                       then give play any part of a name)";

constexpr const char* examples =
    R"(The other commands know these scores and programs by their bare names.

Examples:
  fermata examples | grep patches                     for Pure Data, SuperCollider and Max
  fermata play demo)";

} // namespace fermata::app::help
