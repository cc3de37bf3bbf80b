package transition

import (
	"cmp"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/timing"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/ground"
)

// maxNodes bounds the decision diagrams of one automaton, at some 20 bytes each.
const maxNodes = 10_000_000

// requirement is a formula under construction, for a rule of the start or the step.
type requirement struct {
	*builder
	*formula.Store
	in *wiring
	// slots has an atom of the trace for each, or else a wire of the rule's circuit.
	slots []slot
}

type slot struct {
	atom clingo.Symbol
	wire Wire
}

func (b *builder) newRequirement(in *wiring) *requirement {
	return &requirement{builder: b, Store: b.automata.Store, in: in}
}

func (r *requirement) slot(s slot) int {
	if !slices.Contains(r.slots, s) {
		r.slots = append(r.slots, s)
	}
	return slices.Index(r.slots, s)
}

// wire returns a formula that is true where a wire is.
func (r *requirement) wire(wire Wire) formula.ID {
	switch wire {
	case True:
		return formula.True
	case r.in.Final:
		return formula.Final
	}
	return r.Atom(r.slot(slot{wire: wire}))
}

func (r *requirement) both(f, g formula.ID) formula.ID {
	if f == formula.True {
		return g
	}
	return r.Binary(formula.OpAnd, f, g)
}

func (r *requirement) implies(f, g formula.ID) formula.ID {
	if f == formula.True {
		return g
	}
	return r.Binary(formula.OpImplies, f, g)
}

// condition returns a formula for a conjunction of the rule's literals.
func (r *requirement) condition(literals []literal) formula.ID {
	wires := gateOf(ground.Rule{Body: literals}, r.in.read).Inputs
	if whole := r.in.and(wires...); slices.Contains(r.in.conjuncts(nil, whole, FromFinal), r.in.Final) {
		// Written so, the letters do not depend on whether the step is the last.
		return r.both(r.wire(r.in.atFinal(whole, map[Wire]Wire{})), formula.Final)
	}
	return r.wire(r.in.and(wires...))
}

// isMoving reports a temporal atom of the step whose time point is counted from the step's.
func isMoving(c theory.Constraint) bool { return c.Time > timing.StepTime/2 }

// formula returns what a temporal atom says at the rule's time point, or with fromStart at time 0.
func (r *requirement) formula(c theory.Constraint, fromStart bool) formula.ID {
	anchored := func(f formula.ID) formula.ID {
		ahead := c.Time
		if isMoving(c) {
			ahead -= timing.StepTime
		}
		if ahead > 0 {
			f = r.Counted(formula.OpNext, f, ahead)
		} else if ahead < 0 {
			f = r.Counted(formula.OpPrevious, f, -ahead)
		}
		if isMoving(c) || fromStart {
			return f
		}
		return r.Unary(formula.OpInitially, f)
	}
	whole := formula.True
	if c.Time != 0 && c.Time != timing.StepTime {
		whole = anchored(formula.True)
	}
	for _, element := range c.Elements {
		slots := make([]int, len(element.Atoms))
		for i, atom := range element.Atoms {
			slots[i] = r.slot(slot{atom: atom})
		}
		whole = r.both(whole, r.implies(r.condition(element.Condition), anchored(r.Rename(element.Formula, slots))))
	}
	return whole
}

// forbid adds an integrity constraint. One with temporal atoms becomes a monitor, so nothing is guessed for it.
func (b *builder) forbid(in *wiring, rule ground.Rule) {
	isFormula := func(l literal) bool { _, is := b.formulas[atomOf(l)]; return is }
	if rule.Weights != nil || !slices.ContainsFunc(rule.Body, isFormula) {
		in.violations = append(in.violations, in.body(rule))
		return
	}
	if b.isWaived(rule) {
		return
	}
	r := b.newRequirement(in)
	condition := r.condition(slices.DeleteFunc(slices.Clone(rule.Body), isFormula))
	// ":- query(t), not &tel{ f }." asks for f at time 0, unless that is the last. Written so, f guides the search from the start.
	once := in == b.step && (condition == formula.True || condition == formula.Final) && !slices.ContainsFunc(rule.Body, func(l literal) bool {
		c := b.formulas[atomOf(l)]
		return isMoving(c) || slices.ContainsFunc(c.Elements, func(e theory.Element) bool { return len(e.Condition) > 0 })
	})
	required := formula.False
	for _, l := range rule.Body {
		if !isFormula(l) {
			continue
		}
		f := r.formula(b.formulas[atomOf(l)], once || in == b.start)
		if l > 0 {
			f = r.Unary(formula.OpNot, f)
		}
		if required != formula.False {
			f = r.Binary(formula.OpOr, required, f)
		}
		required = f
	}
	r.eachConjunct(required, func(f formula.ID) {
		if once {
			r.monitor(r.Binary(formula.OpOr, formula.Final, f), rule.Body)
		} else {
			r.monitor(r.atEachTime(r.implies(condition, f)), rule.Body)
		}
	})
}

func (b *builder) isWaived(rule ground.Rule) bool {
	var formulas []theory.Constraint
	for _, l := range rule.Body {
		if f, is := b.formulas[atomOf(l)]; is {
			formulas = append(formulas, f)
		}
	}
	return b.waives != nil && b.waives(b.automata.Store, formulas)
}

func (r *requirement) eachConjunct(f formula.ID, visit func(formula.ID)) {
	if node := r.Node(f); node.Op == formula.OpAnd {
		r.eachConjunct(node.Left, visit)
		r.eachConjunct(node.Right, visit)
	} else {
		visit(f)
	}
}

// atEachTime returns a formula that holds if f does at each time point of the rule.
func (r *requirement) atEachTime(f formula.ID) formula.ID {
	if r.in == r.start {
		return f
	}
	return r.Counted(formula.OpWeakNext, r.Binary(formula.OpRelease, formula.False, f), 1)
}

// guessFormula returns the wire of an atom without rules. A temporal atom is guessed, and a monitor checks the guess.
func (b *builder) guessFormula(in *wiring, atom literal) Wire {
	constraint, isFormula := b.formulas[atom]
	if !isFormula {
		return False
	}
	b.postponed = append(b.postponed, func() {
		r := b.newRequirement(in)
		r.monitor(r.atEachTime(r.Binary(formula.OpEquivalent, r.wire(in.guess(atom)), r.formula(constraint, in == b.start))), []literal{atom})
	})
	return in.guess(atom)
}

// monitor adds an automaton for a formula at time 0, unless the system cannot follow it. body has its temporal atoms.
func (r *requirement) monitor(f formula.ID, body []literal) {
	omit := func(obstacle timing.Obstacle) {
		for _, l := range body {
			obstacle.Position = cmp.Or(obstacle.Position, r.formulas[atomOf(l)].Position)
		}
		r.Omitted = cmp.Or(r.Omitted, &obstacle)
	}
	used, renamed := r.Slots(f), make([]int, len(r.slots))
	for place, index := range used {
		if renamed[index] = place; r.slots[index].atom == 0 {
			continue
		}
		if obstacle := r.form.Observe(ground.TimedPredicate(r.slots[index].atom)); obstacle != nil {
			omit(*obstacle)
			return
		}
	}
	if f = r.Rename(f, renamed); r.shapes[f] == nil {
		a, err := r.automata.Alternating(f)
		if err != nil {
			omit(timing.Obstacle{Problem: "has a formula that cannot be part of a state: " + err.Error()})
			return
		}
		r.shapes[f] = automaton.NewLazy(r.ctx, a, maxNodes)
	}
	first, later, atoms := make([]Wire, len(used)), make([]Wire, len(used)), r.control.Atoms()
	for place, index := range used {
		switch s := r.slots[index]; {
		case s.atom != 0:
			first[place], later[place] = r.readAtom(r.start, atoms.FindAt(s.atom, 0)), r.readAtom(r.step, atoms.FindAt(s.atom, timing.StepTime))
		case r.in == r.start:
			first[place] = s.wire
		default:
			later[place] = s.wire
		}
	}
	r.Monitors = append(r.Monitors, r.shapes[f])
	r.start.Letters, r.step.Letters = append(r.start.Letters, first), append(r.step.Letters, later)
}

// addPostponed adds the monitors of guesses, and reports whether there was one. They wait until no
// atom is being wired, since a formula may speak of the very atom whose rule has it in its body.
func (b *builder) addPostponed() (found bool) {
	for ; len(b.postponed) > 0; b.postponed = b.postponed[1:] {
		found = true
		b.postponed[0]()
	}
	return found
}
