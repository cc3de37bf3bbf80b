package mistakes

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/xrash/smetrics"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/solver/ground"
)

// atomTable answers questions about a grounding's atoms. It reads only as many as those need.
type atomTable struct {
	Grounding
	known      []clingo.Signature
	predicates map[clingo.Signature]*predicateAtoms
	// names has those of all constants, functions and strings in the arguments of atoms.
	names     func() map[string]bool
	saturated func() bool
}

type predicateAtoms struct {
	all []clingo.Symbol
	// onset has the first time point of each atom without its time, and timed lists those atoms in order.
	onset map[clingo.Symbol]int
	timed []clingo.Symbol
}

func newAtomTable(g Grounding) *atomTable {
	t := &atomTable{Grounding: g, known: g.Atoms.Signatures(), predicates: map[clingo.Signature]*predicateAtoms{}}
	t.names, t.saturated = sync.OnceValue(t.readNames), sync.OnceValue(t.isSaturated)
	return t
}

func (t *atomTable) of(predicate clingo.Signature) *predicateAtoms {
	if atoms := t.predicates[predicate]; atoms != nil {
		return atoms
	}
	atoms := &predicateAtoms{onset: map[clingo.Symbol]int{}}
	for atom := range t.Atoms.Of(predicate) {
		atoms.all = append(atoms.all, atom.Symbol)
		if timeless, time, ok := ground.TakeTime(atom.Symbol, t.timeIndex(predicate)); ok {
			if onset, seen := atoms.onset[timeless]; !seen {
				atoms.onset[timeless], atoms.timed = time, append(atoms.timed, timeless)
			} else {
				atoms.onset[timeless] = min(onset, time)
			}
		}
	}
	t.predicates[predicate] = atoms
	return atoms
}

func (t *atomTable) timeIndex(predicate clingo.Signature) int {
	index, _ := t.Atoms.TimeArguments().Argument(predicate)
	return index
}

// diagnose says whether an absent atom looks like a mistake, and what was meant.
func (t *atomTable) diagnose(atom clingo.Symbol, stage Stage, typical bool, onlyInFormulas map[string]bool) (hint string, mistaken bool) {
	predicate := ground.TimedPredicate(atom)
	// An unknown predicate has a warning of its own.
	if !slices.Contains(t.known, predicate) {
		return "", false
	}
	foreign := t.foreignName(atom, onlyInFormulas)
	if foreign == "" && !typical {
		return "", false
	}
	atoms := t.of(predicate)
	if _, exists := atoms.onset[atom]; exists {
		return "", false
	}
	switch {
	case foreign != "":
		return t.respell(atom, foreign), true
	case len(atoms.all) > 0 && len(atoms.timed) == 0:
		return t.misplacedTime(atom, fmt.Sprintf("argument %d is taken for the time, but the program has %s; see --time-argument",
			t.timeIndex(predicate)+1, atoms.all[0])), true
	case stage == Early || len(atoms.all) == 0 && stage != Failed || !t.saturated():
		return "", false
	case len(atoms.all) == 0:
		return fmt.Sprintf("no rule for %s applies up to horizon %d", predicate, t.Horizon), true
	}
	return t.misplacedTime(atom, fmt.Sprintf("up to horizon %d; the nearest atom is %s", t.Horizon, nearest(atom, atoms.timed))), true
}

// misplacedTime looks for the atom with a time point in another place.
func (t *atomTable) misplacedTime(atom clingo.Symbol, otherwise string) string {
	for _, other := range t.of(ground.TimedPredicate(atom)).all {
		for index := range len(other.Arguments()) {
			if rest, time, ok := ground.TakeTime(other, index); ok && rest == atom && 0 <= time && time <= t.Horizon && t.spansTime(other, index) {
				return fmt.Sprintf("in %s argument %d looks like the time; if it is, give --time-argument %s:%[2]d", other, index+1, other.Signature())
			}
		}
	}
	return otherwise
}

// spansTime reports that an argument could be the time, where the one that is taken for it could not.
func (t *atomTable) spansTime(atom clingo.Symbol, index int) bool {
	isTime := func(index int) bool {
		return !slices.ContainsFunc(t.of(atom.Signature()).all, func(other clingo.Symbol) bool {
			time, ok := other.Arguments()[index].Number()
			return !ok || time < 0 || time > t.Horizon+1
		})
	}
	return isTime(index) && !isTime(t.timeIndex(atom.Signature()))
}

// foreignName returns a name in the atom's arguments that only formulas have, or "".
func (t *atomTable) foreignName(atom clingo.Symbol, onlyInFormulas map[string]bool) (foreign string) {
	eachName(atom.Arguments(), func(name string) {
		// A script or a constant on the command line may bring the name too.
		if onlyInFormulas[name] && !t.names()[name] {
			foreign = name
		}
	})
	return foreign
}

func eachName(terms []clingo.Symbol, visit func(string)) {
	for _, term := range terms {
		switch term.Kind() {
		case clingo.StringSymbol:
			visit(term.String())
		case clingo.FunctionSymbol:
			if name := term.Signature().Name; name != "" {
				visit(name)
			}
			eachName(term.Arguments(), visit)
		}
	}
}

func (t *atomTable) readNames() map[string]bool {
	names := map[string]bool{}
	for _, predicate := range t.known {
		for atom := range t.Atoms.Of(predicate) {
			eachName(atom.Symbol.Arguments(), func(name string) { names[name] = true })
		}
	}
	return names
}

// respell names the nearest atom. That may not exist yet, so the nearest name is tried too.
func (t *atomTable) respell(atom clingo.Symbol, foreign string) string {
	hint := fmt.Sprintf("only formulas mention %s", foreign)
	existing, shortest := "", math.MaxInt
	if timed := t.of(ground.TimedPredicate(atom)).timed; len(timed) > 0 {
		existing = nearest(atom, timed)
		shortest = distance(atom.String(), existing)
	}
	if names := slices.Sorted(maps.Keys(t.names())); len(names) > 0 {
		name := slices.MinFunc(names, func(a, b string) int { return distance(foreign, a) - distance(foreign, b) })
		if apart := distance(foreign, name); apart < shortest && apart <= len(foreign) {
			return fmt.Sprintf("%s; the nearest name is %s", hint, name)
		}
	}
	if existing != "" {
		hint += "; the nearest atom is " + existing
	}
	return hint
}

// nearest prefers an atom with the same arguments in another order.
func nearest(atom clingo.Symbol, others []clingo.Symbol) (best string) {
	text, arguments, shortest := atom.String(), slices.Sorted(slices.Values(atom.Arguments())), math.MaxInt
	for _, other := range others {
		if slices.Equal(arguments, slices.Sorted(slices.Values(other.Arguments()))) {
			return other.String()
		}
		if apart := distance(text, other.String()); apart < shortest {
			best, shortest = other.String(), apart
		}
	}
	return best
}

// distance counts the letters to add, drop or change. That takes quadratic time, so long texts are cut.
func distance(a, b string) int {
	const longest = 200
	return smetrics.WagnerFischer(a[:min(len(a), longest)], b[:min(len(b), longest)], 1, 1, 1)
}

// isSaturated reports that the last time point has only atoms that earlier ones have too.
// Otherwise an absent atom may just be further away than the horizon.
func (t *atomTable) isSaturated() bool {
	for _, predicate := range t.known {
		if _, timed := t.Atoms.TimeArguments().Argument(predicate); isHidden(predicate) || !timed || predicate == program.IncmodeQuery(0).Signature() {
			continue
		}
		if slices.Contains(slices.Collect(maps.Values(t.of(predicate).onset)), t.Horizon) {
			return false
		}
	}
	return true
}
