package program

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func notesOn(input Input) (notes []string, err error) {
	input.Warn = func(message string) { notes = append(notes, message) }
	p, err := Load(input)
	if err == nil {
		p.Close()
	}
	return notes, err
}

func TestWhatIsNeverRunGetsOneNote(t *testing.T) {
	for text, note := range map[string]string{
		"#program move(t). a(t). b(t). #program move(k). c(k).":     "<text>:1:1: info: the part move/1 is never grounded",
		"#program step(t). a(t). #program step(t,u). b(t).":         "step/2 is never grounded",
		"#program check. :- a.":                                     "check/0 is never grounded",
		"#include <incmode>. #program step(t). #program always. a.": "always/0 is never grounded",
		"#program always. a. #program move(t). b.":                  "this part is ignored",
		"#script (python)\ndef main(control):\n    pass\n#end.":     "main function is not called",
		"#script (lua)\nfunction main(control) end\n#end.":          "main function is not called",
	} {
		// Whether the script's language can run depends on the build.
		if notes, _ := notesOn(Input{Text: text}); assert.Len(t, notes, 1, text) {
			assert.Contains(t, notes[0], note)
		}
	}
}

func TestWhatRunsOrIsEmptyGetsNoNote(t *testing.T) {
	for _, input := range []Input{
		{Text: "a. #program step(t). b(t). #program check(t). c(t)."},
		{Text: "#program unused. #show a/0. #program base. a."},
		{Text: "#program move(t). a(t). #program goal(t). :- a(t).", StepParts: []string{"move"}, CheckParts: []string{"goal"}},
		{Text: "#script (python)\ndef domain(x):\n    return x\n#end."},
	} {
		notes, _ := notesOn(input)
		assert.Empty(t, notes, input.Text)
	}
}

func TestOptionsThatMissTheProgramAreErrors(t *testing.T) {
	for message, input := range map[string]Input{
		`no "#program mvoe(t)."`:   {Text: "#program move(t).", StepParts: []string{"mvoe"}},
		`no "#program goal(t)."`:   {Text: "#program goal.", CheckParts: []string{"goal"}},
		"but the program has on/3": {Text: "on(0,a,b).", TimeArguments: []string{"on/2:1"}},
		"a telingo program":        {Text: "#program always. on(a).", TimeArguments: []string{"on/2:1"}},
	} {
		_, err := notesOn(input)
		assert.ErrorContains(t, err, message)
	}
}
