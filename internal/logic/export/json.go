package export

import (
	"bytes"
	"encoding/json"
	"strconv"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// JSON returns automata as one document, with a line for each transition. Its lists are never null.
// Only strings go through encoding/json, which would take seconds for a million transitions.
func JSON(instances []Instance) string {
	var out text
	out.addf(`{"version": %d, "automata": [`, formatVersion)
	for number, instance := range instances {
		out.add(separator(number, "\n  "))
		instance.writeJSON(&out)
	}
	out.addf("]}\n")
	return out.String()
}

func (i Instance) writeJSON(out *text) {
	atoms := make([][]byte, len(i.Atoms))
	for slot, atom := range i.Atoms {
		atoms[slot] = jsonString(atom)
	}
	out.addf(`{"formula": %s, "atoms": [%s], "initial": %d, "states": [`, jsonString(i.Text()), bytes.Join(atoms, []byte(", ")), automaton.Start)
	var line []byte
	for number, state := range i.Automaton.States {
		out.add(separator(number, "\n    {"))
		if label := i.Label(state); label != "" {
			out.addf(`"formula": %s, `, jsonString(label))
		}
		out.addf(`"final": %t, "transitions": [`, state.Final)
		line = line[:0]
		for transition := range i.Automaton.From(number) {
			line = appendTransition(append(line, "\n      "...), transition, atoms)
			out.add(line)
			line = append(line[:0], ',')
		}
		out.addf("]}")
	}
	out.addf("]}")
}

// separator returns what goes before a list's element: a comma unless it is the first, and then some text.
func separator(place int, then string) []byte {
	if place == 0 {
		return []byte(then)
	}
	return []byte("," + then)
}

func jsonString(value string) []byte {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	// Encoding a string into memory cannot fail.
	_ = encoder.Encode(value)
	return bytes.TrimSpace(out.Bytes())
}

func appendTransition(line []byte, transition automaton.Transition, atoms [][]byte) []byte {
	list := func(start string, holds bool) {
		line = append(line, start...)
		for _, condition := range transition.Guard {
			if condition.Holds == holds && condition.Slot != automaton.Last {
				line = append(appendComma(line), atoms[condition.Slot]...)
			}
		}
		line = append(line, ']')
	}
	list(`{"in": [`, true)
	list(`, "out": [`, false)
	for _, condition := range transition.Guard {
		if condition.Slot == automaton.Last {
			line = strconv.AppendBool(append(line, `, "last": `...), condition.Holds)
		}
	}
	line = append(line, `, "to": [`...)
	for _, target := range transition.Targets {
		line = strconv.AppendInt(appendComma(line), int64(target), 10)
	}
	return append(line, "]}"...)
}

// appendComma adds none at the start of a list.
func appendComma(line []byte) []byte {
	if line[len(line)-1] == '[' {
		return line
	}
	return append(line, ", "...)
}
