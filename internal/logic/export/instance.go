package export

import (
	"regexp"
	"strings"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// formatVersion is that of the facts, the Tseitin program and the JSON. It changes
// when a reader of the old format would misread the new.
const formatVersion = 1

// maxLabel abridges a state's formula, since n states may each have one of length n.
const maxLabel = 1000

// lastName names [automaton.Last].
const lastName = "last"

// Instance is one ground formula with what it was translated to.
type Instance struct {
	Store   *formula.Store
	Formula formula.ID
	// Atoms has each slot's atom in clingo's syntax, without the time argument.
	Atoms []string
	// Automaton is nil for the Tseitin program, which needs only Circuit.
	Automaton *automaton.Explicit
	Circuit   *automaton.Alternating
}

// name keeps a user's atom "last" apart from ours, by another spelling of the same term.
func (i Instance) name(slot int) string {
	switch {
	case slot == automaton.Last:
		return lastName
	case i.Atoms[slot] == lastName:
		return lastName + "()"
	}
	return i.Atoms[slot]
}

var clingoAtom = regexp.MustCompile(`^-?[_']*[a-z][\w']*(\(|$)`)

// timed returns a slot's atom at the time point T. Plain LTLf has names that no program can, such as "Req".
func (i Instance) timed(slot int) string {
	if name := i.Atoms[slot]; !clingoAtom.MatchString(name) || name == "not" {
		return "holds(" + quote(name) + ",T)"
	}
	if start, ok := strings.CutSuffix(i.Atoms[slot], ")"); ok {
		return start + ",T)"
	}
	return i.Atoms[slot] + "(T)"
}

// Text returns the ground formula.
func (i Instance) Text() string { return i.Store.Format(i.Formula, i.name) }

// Label returns what a state stands for, or nothing if that is unknown.
func (i Instance) Label(state automaton.State) string { return i.labelWith(state, i.name, maxLabel) }

func (i Instance) labelWith(state automaton.State, name func(slot int) string, limit int) string {
	var parts []string
	for _, f := range state.Formulas {
		text := i.Store.Abridged(f, name, limit)
		if len(state.Formulas) > 1 && i.Store.Node(f).Op.Arity() > 1 {
			text = "(" + text + ")"
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, " & ")
}
