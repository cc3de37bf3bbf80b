package transition

import (
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/ground"
)

// wiring builds the circuit of some rules. It starts from the constraints, so an atom that none depends on gets no gate.
type wiring struct {
	*Circuit
	*rules
	// outside returns the wire of an atom that has no rules here.
	outside func(atom literal) Wire
	// values has what each atom's rules derive, and guesses its guess, each plus one. 0 means that it is not built yet.
	values, guesses []Wire
	// atoms has that of each guess. The first checked of them have their constraints.
	atoms   []literal
	checked int
	// chosen has the guesses that are free but for one body. They share a constraint, so a change of the body touches one gate.
	chosen     map[Wire][]Wire
	bodies     []Wire
	violations []Wire
}

func newWiring(r *rules, outside func(literal) Wire) *wiring {
	w := &wiring{
		Circuit: newCircuit(), rules: r, outside: outside,
		values: make([]Wire, len(r.defining)), guesses: make([]Wire, len(r.defining)), chosen: map[Wire][]Wire{},
	}
	w.Final = w.input(FromFinal)
	// A cycle through negation can rule models out, although no constraint reads it.
	for _, atom := range r.breaking {
		w.guess(atom)
	}
	return w
}

// read returns the wire of a literal.
func (w *wiring) read(l literal) Wire {
	if l < 0 {
		return w.read(-l).Not()
	}
	if w.guessed[l] {
		return w.guess(l)
	}
	return w.value(l)
}

func (w *wiring) guess(atom literal) Wire {
	if w.guesses[atom] == 0 {
		wire := w.input(FromGuess)
		w.guesses[atom], w.atoms, w.Guesses = wire+1, append(w.atoms, atom), append(w.Guesses, Guess{Wire: wire})
	}
	return w.guesses[atom] - 1
}

func (w *wiring) value(atom literal) Wire {
	switch {
	case w.values[atom] != 0:
	case w.defining[atom] == nil:
		w.values[atom] = w.outside(atom) + 1
	case w.loop[atom] > 0:
		w.wireLoop(w.loops[w.loop[atom]])
	default:
		derived, allowed := w.supports(atom)
		if allowed != False {
			derived = w.or(derived, w.and(allowed, w.guess(atom)))
		}
		w.values[atom] = derived + 1
	}
	return w.values[atom] - 1
}

// supports returns the disjunctions of an atom's normal rules, and of its choice rules.
func (w *wiring) supports(atom literal) (derived, allowed Wire) {
	var normal, choice []Wire
	for _, index := range w.defining[atom] {
		if rule := w.all[index]; rule.Choice {
			choice = append(choice, w.body(rule))
		} else {
			normal = append(normal, w.body(rule))
		}
	}
	return w.or(normal...), w.or(choice...)
}

// gateOf returns a body as a gate. read gives the wires.
func gateOf(rule ground.Rule, read func(literal) Wire) Gate {
	gate := Gate{Inputs: make([]Wire, len(rule.Body)), Bound: int32(len(rule.Body))}
	for i, l := range rule.Body {
		gate.Inputs[i] = read(l)
	}
	if rule.Weights != nil {
		gate.Bound, gate.Weights = int32(rule.Bound), make([]int32, len(rule.Body))
		for i, weight := range rule.Weights {
			gate.Weights[i] = int32(weight)
		}
	}
	return gate
}

func (w *wiring) body(rule ground.Rule) Wire {
	gate := gateOf(rule, w.read)
	if rule.Weights == nil {
		return w.and(gate.Inputs...)
	}
	return w.atLeast(gate)
}

// wireLoop gives a loop consecutive gates, after those of all that it reads.
func (w *wiring) wireLoop(atoms []literal) {
	sources := Source(0)
	for _, atom := range atoms {
		for _, index := range w.defining[atom] {
			for _, l := range w.all[index].Body {
				if !w.sameLoop(atom, l) {
					sources |= w.Gate(w.read(l)).Sources
				}
			}
			if w.all[index].Choice {
				sources |= w.Gate(w.guess(atom)).Sources
			}
		}
	}
	w.Loops = append(w.Loops, [2]int{})
	add := func(gate Gate) Wire {
		if gate.Sources, gate.Loop = sources, int32(len(w.Loops)); len(gate.Inputs) == 0 {
			gate.Inputs, gate.Weights = []Wire{False}, nil
		}
		return w.add(gate)
	}
	first := len(w.Gates)
	for _, atom := range atoms {
		w.values[atom] = add(Gate{Bound: 1}) + 1
	}
	for i, atom := range atoms {
		var bodies []Wire
		for _, index := range w.defining[atom] {
			body := add(gateOf(w.all[index], func(l literal) Wire {
				if w.sameLoop(atom, l) {
					return w.value(l)
				}
				return w.read(l)
			}))
			if w.all[index].Choice {
				body = add(Gate{Inputs: []Wire{body, w.guess(atom)}, Bound: 2})
			}
			bodies = append(bodies, body)
		}
		w.Gate(automaton.Output(first + i)).Inputs = bodies
	}
}

// checkGuesses adds the constraints that make each new guess agree with its rules. It reports whether there was one.
func (w *wiring) checkGuesses() (found bool) {
	for ; w.checked < len(w.atoms); w.checked++ {
		found = true
		atom, guess := w.atoms[w.checked], w.Guesses[w.checked].Wire
		if w.defining[atom] == nil {
			continue
		}
		var derived, allowed Wire
		if w.loop[atom] > 0 {
			derived = w.value(atom)
		} else {
			derived, allowed = w.supports(atom)
		}
		w.violations = append(w.violations, w.and(derived, guess.Not()))
		support := w.or(derived, allowed)
		if w.chosen[support] == nil {
			w.bodies = append(w.bodies, support)
		}
		w.chosen[support] = append(w.chosen[support], guess)
	}
	return found
}

// finish is called once all outputs have their wires.
func (w *wiring) finish() *Circuit {
	for _, body := range w.bodies {
		guesses := w.or(slices.Clone(w.chosen[body])...)
		// Apart, the conditions on the state become preconditions.
		for _, condition := range w.conjuncts(nil, body, FromGuess) {
			w.violations = append(w.violations, w.and(guesses, condition.Not()))
		}
	}
	w.sortOut(w.violations)
	w.sweep()
	return w.Circuit
}
