// Fermata and SuperCollider. Run the block below, start Fermata with this line, and click play:
//
//     fermata play demo --midi-out /midi --standby
//
// Your own code can give commands too: ~fermata.(\go), ~fermata.(\fire, \cast_off).
(
var listenOn = 7400;
var fermata = NetAddr("127.0.0.1", 7401);
var sounding = Dictionary.new;
var release = { |channel, key| sounding.removeAt([channel, key]) !? (_.release) };
var commands = [\go, \play, \pause, \stop, \back, \panic];

~fermata = { |command ...arguments| fermata.sendMsg("/fermata/" ++ command, *arguments) };

s.waitForBoot {
    // Odd channels are held, and even ones plucked.
    SynthDef(\fermataVoice, { |freq = 440, amp = 0.1, gate = 1, plucked = 0, colour = 0.3, pan = 0|
        var envelope = Env.adsr(plucked.linlin(0, 1, 0.06, 0.004), 2.2, 1 - plucked, 0.25);
        var level = EnvGen.kr(envelope, gate, doneAction: Done.freeSelf);
        Out.ar(0, Pan2.ar(PMOsc.ar(freq, freq, colour * level) * level * amp, pan));
    }).add;
    s.sync;

    OSCdef(\fermataNoteOn, { |message|
        var channel = message[1], key = message[2], velocity = message[3];
        release.(channel, key);
        if (velocity > 0) {
            sounding[[channel, key]] = Synth(\fermataVoice, [
                freq: key.midicps,
                amp: velocity.squared / 90000,
                plucked: channel.even.asInteger,
                colour: [0.4, 1.2, 2, 0.3].wrapAt(channel - 1),
                pan: [0.2, -0.5, 0, 0.6].wrapAt(channel - 1)
            ]);
        };
    }, '/midi/note_on', recvPort: listenOn);

    OSCdef(\fermataNoteOff, { |message| release.(message[1], message[2]) },
        '/midi/note_off', recvPort: listenOn);

    // All sound off, and all notes off.
    OSCdef(\fermataPanic, { |message|
        if ([120, 123].includes(message[2])) { 128.do(release.(message[1], _)) };
    }, '/midi/cc', recvPort: listenOn);

    // The demo's own OSC.
    OSCdef(\fermataScene, { |message| "Scene %: %".format(message[1], message[2]).postln },
        '/lanterns/scene', recvPort: listenOn);

    Window("Fermata", Rect(100, 100, 480, 60)).layout_(HLayout(*commands.collect { |command|
        Button().states_([[command.asString]]).action_({ ~fermata.(command) })
    })).front;
    "Listening for Fermata on port %".format(listenOn).postln;
};
)
