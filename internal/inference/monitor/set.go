package monitor

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/labelling"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Monitors are for a few constraints on a hard problem.
const (
	maxRequirements = 256
	maxMonitors     = 64
)

// Options switches methods off.
type Options struct{ NoJoining, NoGoals bool }

// Set is the monitors of one program.
type Set struct {
	Monitors []*Monitor

	options   Options
	store     *formula.Store
	prover    *proof.Prover
	variables *invariant.Synthesis
	observer  *alphabet.Observer
}

// NewSet returns an empty set. The store has the formulas of the requirements.
func NewSet(prover *proof.Prover, variables *invariant.Synthesis, store *formula.Store, options Options) *Set {
	return &Set{options: options, store: store, prover: prover, variables: variables, observer: alphabet.NewObserver(prover, variables)}
}

// DropMonitors forgets all that rests on the formulas' atoms.
func (s *Set) DropMonitors() {
	s.Monitors, s.observer = nil, alphabet.NewObserver(s.prover, s.variables)
}

func (s *Set) start(members ...Requirement) {
	atoms := atomsOf(members...)
	if len(atoms) > alphabet.MaxSlots {
		s.split(members)
	} else if len(s.Monitors) < maxMonitors {
		spelling := s.observer.Spelling(atoms)
		s.Monitors = append(s.Monitors, &Monitor{Members: members, Spelling: spelling, selection: labelling.NewSelection(s.prover, s.variables, spelling)})
		s.noteSubjects(atoms)
	}
}

// noteSubjects finds the terms that half the atoms of a monitor have as an argument, such as its robot.
func (s *Set) noteSubjects(atoms []clingo.Symbol) {
	uses := map[clingo.Symbol]int{}
	for _, atom := range atoms {
		for _, term := range atom.Arguments() {
			if uses[term]++; uses[term] > 1 && 2*uses[term] >= len(atoms) {
				s.variables.AddSubject(term)
			}
		}
	}
}

// ObserveAtoms finds the atoms of the monitors that follow from a variable at a time point.
func (s *Set) ObserveAtoms(time int) {
	spellings := make([]*alphabet.Spelling, len(s.Monitors))
	for i, m := range s.Monitors {
		spellings[i] = m.Spelling
	}
	s.observer.Observe(spellings, time)
}

// SpellLetters finds the letters that each monitor can read at a time point.
func (s *Set) SpellLetters(time int) {
	for _, m := range s.Monitors {
		if !m.failed && len(m.LettersAt) == time {
			m.failed = !m.Extend()
		}
	}
}

// LabelTransitions finds out how the letters of each monitor move the variables up to a time point.
func (s *Set) LabelTransitions(time int) {
	for _, m := range s.Monitors {
		if !m.failed && m.selection != nil {
			m.selection.Extend(time)
		}
	}
}

// Pair joins the monitors that belong together, and brings their products up to date. All must have reached the horizon.
func (s *Set) Pair() {
	if !s.options.NoJoining {
		s.joinByVariable()
	}
	for _, m := range s.Monitors {
		m.pairWithVariables(!s.options.NoGoals)
	}
}

// Require gives monitors to formulas. Those that share atoms get one together.
func (s *Set) Require(requirements []Requirement) {
	var groups [][]Requirement
	for _, r := range requirements[:min(len(requirements), maxRequirements)] {
		i := slices.IndexFunc(groups, func(group []Requirement) bool {
			joint := atomsOf(append(slices.Clip(group), r)...)
			return len(group) < maxJoined && len(joint) <= alphabet.MaxSlots && len(joint) < len(atomsOf(group...))+len(r.Atoms)
		})
		if i >= 0 && !s.options.NoJoining {
			groups[i] = append(groups[i], r)
		} else {
			groups = append(groups, []Requirement{r})
		}
	}
	for _, r := range requirements {
		for _, atom := range r.Atoms {
			s.prover.Observed[ground.TimedPredicate(atom)] = true
		}
	}
	for _, group := range groups {
		s.start(group...)
	}
}

// split starts a monitor for each member of one that has failed, or for each conjunct of its only member.
func (s *Set) split(parts []Requirement) {
	if len(parts) == 1 {
		parts = conjuncts(s.store, parts[0])
	}
	for i := 0; len(parts) > 1 && i < len(parts); i++ {
		s.start(parts[i])
	}
}

// conjuncts returns the parts of a conjunction, each with only its own atoms.
func conjuncts(store *formula.Store, whole Requirement) (parts []Requirement) {
	for pending := []formula.ID{whole.Formula}; len(pending) > 0; {
		f := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node := store.Node(f); node.Op == formula.OpAnd {
			pending = append(pending, node.Right, node.Left)
			continue
		}
		part, slots := Requirement{Origin: whole.Origin}, make([]int, len(whole.Atoms))
		for _, slot := range store.Slots(f) {
			slots[slot], part.Atoms = len(part.Atoms), append(part.Atoms, whole.Atoms[slot])
		}
		part.Formula = store.Rename(f, slots)
		parts = append(parts, part)
	}
	return parts
}

// ReplaceFailed brings the DFAs up to date. It splits the monitors that have too many letters or states, and reports whether there were any.
func (s *Set) ReplaceFailed() bool {
	var failed []*Monitor
	s.Monitors = slices.DeleteFunc(s.Monitors, func(m *Monitor) bool {
		if m.failed = m.failed || !m.determinize(s.store); m.failed {
			failed = append(failed, m)
		}
		return m.failed
	})
	for _, m := range failed {
		s.split(m.Members)
	}
	return len(failed) > 0
}
