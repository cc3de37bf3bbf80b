package alphabet

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

// maxDerivation is how many rules may lie between a value and an atom that follows from it.
const maxDerivation = 3

// An observation says what a formula's atom is at one time point. Often that
// follows from one variable, as in(room) does from a robot's cell.
type observation struct {
	literal literal
	// value is the atom's, if that is the same in all models.
	value clingo.Truth
	// byNode has the value that follows from each node of the variable, which may be nil.
	variable *invariant.Variable
	byNode   []clingo.Truth
}

// An observationLemma has what follows for an atom from each node of a variable, by unit propagation.
// Its subjects are the atom and the variable's step, so it needs nothing beyond [proof.Prover.Holds].
type observationLemma struct {
	proof.Lemma
	variable *invariant.Variable
	byNode   []clingo.Truth
}

// A history has the observations of one atom at each time point.
type history struct {
	atom   clingo.Symbol
	at     []observation
	lemmas proof.Lemmas[observationLemma]
	// variable is the one that the atom last followed from, or nil.
	variable *invariant.Variable
}

// given returns the atom's value if a variable is at a node. The variable may be nil.
func (o *observation) given(v *invariant.Variable, node int) clingo.Truth {
	if o.variable == nil || v == nil {
		return o.value
	}
	// A wider variable has the same atoms under other numbers.
	if v != o.variable {
		if node = o.variable.Node(v.Values()[node]); node == invariant.None {
			return clingo.Unassigned
		}
	}
	if node >= len(o.byNode) {
		return clingo.Unassigned
	}
	return o.byNode[node]
}

// Observer finds out which atoms of formulas follow from the value of a state variable.
type Observer struct {
	prover    *proof.Prover
	variables *invariant.Synthesis
	histories map[clingo.Symbol]*history
}

// NewObserver returns one that has observed nothing yet.
func NewObserver(prover *proof.Prover, variables *invariant.Synthesis) *Observer {
	return &Observer{prover, variables, map[clingo.Symbol]*history{}}
}

// Spelling returns that of some atoms, with no time point yet. All spellings share the observations of an atom.
func (o *Observer) Spelling(atoms []clingo.Symbol) *Spelling {
	s := &Spelling{Atoms: atoms, prover: o.prover}
	for _, atom := range atoms {
		if o.histories[atom] == nil {
			o.histories[atom] = &history{atom: atom}
		}
		s.slots = append(s.slots, o.histories[atom])
	}
	return s
}

// Observe notes what the atoms of some spellings are at a time point. It passes over those for which it has done so.
func (o *Observer) Observe(spellings []*Spelling, time int) {
	variables := slices.DeleteFunc(o.variables.Variables(), func(v *invariant.Variable) bool { return len(v.Steps) <= time })
	// Of a robot's cells and a cell's robots, the first say more.
	slices.SortStableFunc(variables, func(a, b *invariant.Variable) int { return len(b.Values()) - len(a.Values()) })
	dependent := map[*invariant.Variable][]*history{}
	for _, s := range spellings {
		for _, h := range s.slots {
			if len(h.at) != time {
				continue
			}
			atom := o.prover.Find(h.atom, time)
			h.at = append(h.at, observation{literal: atom, value: o.prover.Value(atom)})
			if h.at[time].value != clingo.Unassigned || len(variables) == 0 || o.observeByLemma(h, time) {
				continue
			}
			if h.variable == nil && o.variables.Settled(time) && h.at[time-1].value == clingo.Unassigned {
				continue
			}
			if w := o.prover.Window(time); w != nil {
				v := o.variableBehind(w, atom, variables)
				dependent[v] = append(dependent[v], h)
			}
		}
	}
	for _, v := range variables {
		if dependent[v] != nil {
			o.observeInWindow(v, dependent[v], time)
		}
	}
}

func (h *history) follows(l *observationLemma, time int) {
	h.variable, h.at[time].variable, h.at[time].byNode = l.variable, l.variable, l.byNode
}

func (o *Observer) observeByLemma(h *history, time int) bool {
	return h.lemmas.Use(func(l *observationLemma) bool {
		// The lemma of a variable that has been replaced is still true, but the wider one says more.
		holds := len(l.variable.Steps) > time && !l.variable.Replaced() &&
			o.prover.Holds(l.Lemma, time, proof.Subject{Atoms: []literal{h.at[time].literal}}, l.variable.Steps[time].Subject())
		if holds {
			h.follows(l, time)
		}
		return holds
	}, func(tried *proof.Attempts) *observationLemma {
		if h.variable == nil {
			return nil
		}
		w, _, step := o.variables.StepsAhead(h.variable, time, tried)
		if w == nil {
			return nil
		}
		return observe(w, h.variable, step, []literal{o.prover.Find(h.atom, w.Time())})[0]
	})
}

func (o *Observer) observeInWindow(v *invariant.Variable, histories []*history, time int) {
	w := o.prover.Window(time)
	if w == nil {
		return
	}
	atoms := make([]literal, len(histories))
	for i, h := range histories {
		atoms[i] = h.at[time].literal
	}
	for i, lemma := range observe(w, v, &v.Steps[time], atoms) {
		if lemma != nil {
			histories[i].lemmas.Last = lemma
			histories[i].follows(lemma, time)
		}
	}
}

// variableBehind returns the variable that has an atom as a value, or else the first whose values its rules read.
func (o *Observer) variableBehind(w *proof.Window, atom literal, variables []*invariant.Variable) *invariant.Variable {
	seen := map[literal]bool{atom: true}
	for depth, atoms := 0, []literal{atom}; depth <= maxDerivation; depth++ {
		var next []literal
		for _, v := range variables {
			if slices.ContainsFunc(atoms, func(atom literal) bool { return v.Node(o.prover.FluentOf(atom)) != invariant.None }) {
				return v
			}
		}
		for _, atom := range atoms {
			for _, rule := range w.Supports(atom) {
				conditions := w.Conditions(rule)
				o.prover.Spend(len(conditions))
				for _, condition := range conditions {
					if condition = timeline.Atom(condition); !seen[condition] && o.prover.TimeOf(condition) == w.Time() {
						seen[condition], next = true, append(next, condition)
					}
				}
			}
		}
		atoms = next
	}
	return nil
}

// observe returns a lemma for each atom, or nil for one that no node makes true.
func observe(w *proof.Window, v *invariant.Variable, step *invariant.Step, atoms []literal) []*observationLemma {
	locals, byNode := w.Locals(atoms), make([][]clingo.Truth, len(atoms))
	for i := range atoms {
		// A node that is contradictory keeps this value, which is as true of it as any.
		byNode[i] = slices.Repeat([]clingo.Truth{clingo.False}, len(step.Literals))
	}
	w.EachValue(w.Locals(step.Literals), step.Nodes(), locals, prober.Narrow, func(node int, notFalse []int) bool {
		for _, i := range notFalse {
			if byNode[i][node] = clingo.Unassigned; w.IsTrue(locals[i]) {
				byNode[i][node] = clingo.True
			}
		}
		return true
	})
	lemmas := make([]*observationLemma, len(atoms))
	for i := range atoms {
		if slices.Contains(byNode[i], clingo.True) {
			lemmas[i] = &observationLemma{w.Lemma(proof.Subject{Atoms: atoms[i : i+1]}, step.Subject()), v, byNode[i]}
		}
	}
	return lemmas
}
