"""Usage: readers.py FILE

Prints what an independent reader finds in a file that Fermata reads or writes.
"""

import array
import csv
import json
import sys
import wave
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import mido


def notation(message: mido.Message) -> str:
    if message.type == "sysex":
        return "sysex " + bytes(message.data).hex(" ").upper()
    if message.type == "pitchwheel":
        return f"bend {message.channel + 1} {message.pitch}"
    if message.type == "note_off" or (message.type == "note_on" and message.velocity == 0):
        return f"note_off {message.channel + 1} {message.note} 0"
    words = {"control_change": "cc", "program_change": "program", "aftertouch": "pressure"}
    numbers = [message.channel + 1, *message.bytes()[1:]]
    return " ".join([words.get(message.type, message.type), *map(str, numbers)])


def midi_lines(path: Path) -> Iterator[str]:
    """MILLISECONDS MESSAGE, with markers as messages. The tracks of format 2 follow one another."""
    file = mido.MidiFile(path)
    groups = [[track] for track in file.tracks] if file.type == 2 else [file.tracks]
    now = 0.0
    for tracks in groups:
        for message in mido.MidiFile(ticks_per_beat=file.ticks_per_beat, tracks=tracks):
            now += 1000 * message.time
            if not message.is_meta:
                yield f"{now:.3f} {notation(message)}"
            elif message.type == "marker":
                yield f"{now:.3f} marker {message.text}"


def wave_lines(path: Path) -> Iterator[str]:
    """The highest sample of each millisecond."""
    with wave.open(str(path)) as file:
        samples = array.array("h", file.readframes(file.getnframes()))
        step = file.getframerate() * file.getnchannels() // 1000
    for start in range(0, len(samples), step):
        block = samples[start : start + step]
        yield str(max(max(block), -min(block)))


def csv_lines(path: Path) -> Iterator[str]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        yield from ("|".join(row) for row in csv.reader(file, strict=True))


def xml_lines(path: Path) -> Iterator[str]:
    """The text of every element."""
    yield from filter(str.strip, ElementTree.parse(path).getroot().itertext())


def pnml_lines(path: Path) -> Iterator[str]:
    """The name of each transition that can fire, once, and then the places left with a token."""
    root = ElementTree.parse(path).getroot()
    arcs = [(arc.get("source"), arc.get("target")) for arc in root.iterfind(".//{*}arc")]
    marked = {place.get("id") for place in root.iterfind(".//{*}place[{*}initialMarking]")}
    names = {
        each.get("id"): each.findtext("{*}name/{*}text")
        for each in root.iterfind(".//{*}transition")
    }
    for transition, name in names.items():
        inputs = {source for source, target in arcs if target == transition}
        if inputs and inputs <= marked:
            marked = marked - inputs | {target for source, target in arcs if source == transition}
            yield str(name)
    yield "marked: " + " ".join(sorted(map(str, marked)))


def schema_lines(path: Path) -> Iterator[str]:
    """What the project's JSON Schema has against a score."""
    schema = json.loads((Path(__file__).parents[2] / "resources/fermata.schema.json").read_bytes())
    jsonschema.Draft202012Validator.check_schema(schema)
    for error in jsonschema.Draft202012Validator(schema).iter_errors(json.loads(path.read_bytes())):
        yield error.message


READERS = {
    ".fermata": schema_lines,
    ".mid": midi_lines,
    ".wav": wave_lines,
    ".csv": csv_lines,
    ".svg": xml_lines,
    ".pnml": pnml_lines,
}

if __name__ == "__main__":
    given = Path(sys.argv[1])
    sys.stdout.buffer.write("\n".join(READERS[given.suffix](given)).encode())
