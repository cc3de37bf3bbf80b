package mso

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Translation is a way to say a formula in second-order logic.
type Translation int

const (
	// Encoding guesses where the subformulas hold, and checks that at every point.
	Encoding Translation = iota
	// Standard follows the semantics, with a relation for each path.
	Standard
)

// Conjunct is a formula that is to hold at time 0.
type Conjunct struct {
	Formula formula.ID
	// Atoms names the slots. Conjuncts share the atoms of the same name.
	Atoms []string
}

// setPrefix and an atom's number name its set. Numbers go by first occurrence,
// so with one conjunct they are the slots.
const setPrefix = "P"

// Source returns a MONA program whose models are the traces that satisfy all conjuncts.
func Source(automata *automaton.Cache, translation Translation, conjuncts ...Conjunct) (string, error) {
	var declarations, definitions strings.Builder
	sets, claims := map[string]string{}, []string{"true"}
	for i, conjunct := range conjuncts {
		var slots []string
		for _, atom := range conjunct.Atoms {
			if sets[atom] == "" {
				sets[atom] = fmt.Sprint(setPrefix, len(sets))
				fmt.Fprintf(&declarations, "var2 %s; # %s\n", sets[atom], commented(atom))
			}
			slots = append(slots, sets[atom])
		}
		// Compiling also refuses a formula that is too large to write out.
		circuit, err := automata.Alternating(conjunct.Formula)
		if err != nil {
			return "", err
		}
		name := fmt.Sprint("constraint", i+1)
		definitions.WriteString("\n")
		if translation == Standard {
			writeStandard(&definitions, name, automata.Store, circuit.Initial, slots)
		} else {
			writeEncoding(&definitions, name, circuit, slots)
		}
		claims = append(claims[:i], name+"(start)")
	}
	return fmt.Sprintf("m2l-str;\n\n%s%s\nex1 start: (all1 x: start <= x) & %s;\n",
		&declarations, &definitions, strings.Join(claims, " & ")), nil
}

// maxComment is in characters. MONA's scanner fails on a line of comment past 8,000 bytes or so.
const maxComment = 1000

// commented keeps a user's text from ending its comment, or overflowing it.
func commented(text string) string {
	if runes := []rune(text); len(runes) > maxComment {
		text = string(runes[:maxComment]) + "..."
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
