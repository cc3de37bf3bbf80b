package proof

import (
	"math"
	"slices"

	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/solver/ground"
)

// workPerRule is what adding a rule to a window costs.
const workPerRule = 30

// newWindow takes over the memory of an old window, which may be nil.
func (p *Prover) newWindow(time int, mutexes []Mutex, old *Window) *Window {
	rules := &windowRules{time: time, marks: [2][]ground.Mark{p.RulesAt(time), p.RulesAt(time - 1)}}
	w := &Window{program: p.Timeline, update: p.updates, premises: &premises{windowRules: rules, mutexes: mutexes}}
	if old != nil {
		for _, each := range old.atoms {
			old.places[each.atom] = 0
		}
		w.Prober, w.atoms, w.places, w.supports, w.atomBehind = old.Prober, old.atoms[:0], old.places, old.supports[:0], old.atomBehind[:0]
		old.Prober = nil
	}
	c := completion{prober.NewBuilder(&p.work, w.Prober), w}
	w.Prober = c.Prober
	p.Spend(workPerRule * (len(rules.marks[0]) + len(rules.marks[1])))
	c.addClauses()
	if old != nil && old.Time() == time && old.update == w.update {
		w.premises.windowRules = old.premises.windowRules
	}
	w.consistent = c.Start()
	return w
}

// completion gives a window its clauses, and notes its premises.
type completion struct {
	*prober.Builder
	window *Window
}

func (c completion) addClauses() {
	w, premises := c.window, c.window.premises
	for _, marks := range slices.Backward(premises.marks[:]) {
		for _, mark := range marks {
			c.addRule(mark, w.program.Rule(mark))
		}
	}
	for _, m := range premises.mutexes {
		for _, atom := range m.Atoms {
			c.Push(w.Local(-atom), 1)
		}
		c.Require(int32(len(m.Atoms) - 1))
	}
	for i, each := range w.atoms {
		switch each.local {
		case prober.True:
			premises.constants = append(premises.constants, each.atom)
		case prober.False:
			premises.constants = append(premises.constants, -each.atom)
		}
		// Without all its rules, nothing is known of when an atom is false.
		if int(each.supports) == w.program.RuleCount(each.atom) && w.program.IsDecidedByRules(each.atom) {
			for at := each.lastSupport; at > 0; at = w.supports[at-1].previous {
				c.Push(w.supports[at-1].Body, 1)
			}
			c.Clause(each.local.Not())
			premises.complete, w.atoms[i].complete = append(premises.complete, each.atom), true
		}
	}
}

func (c completion) addRule(mark ground.Mark, rule ground.Rule) {
	w := c.window
	if rule.IsPlainConstraint() {
		for _, l := range rule.Body {
			c.Push(w.Local(-l), 1)
		}
		c.Require(1)
		return
	}
	if c.isRepeated(rule) {
		w.entry(rule.Head[0]).supports++
		return
	}
	body := c.body(rule)
	for _, head := range rule.Head {
		entry := w.entry(head)
		w.supports = append(w.supports, Support{body, mark, entry.lastSupport})
		entry.supports, entry.lastSupport = entry.supports+1, int32(len(w.supports))
	}
	if !rule.Choice {
		for _, head := range rule.Head {
			c.Push(w.Local(head), 1)
		}
		c.Clause(body.Not())
	}
}

// isRepeated reports that one of the last few rules for the same head is the same. The grounder repeats "at(N) :- road(C,N), b."
// for each C, and unit propagation could not get from at(N) to b if each copy had a literal of its own.
func (c completion) isRepeated(rule ground.Rule) bool {
	const lookBack = 4
	w := c.window
	if len(rule.Head) != 1 || rule.Weights != nil || !w.has(rule.Head[0]) {
		return false
	}
	at := w.entry(rule.Head[0]).lastSupport
	for tried := 0; at > 0 && tried < lookBack; tried, at = tried+1, w.supports[at-1].previous {
		other := w.program.Rule(w.supports[at-1].rule)
		if slices.Equal(other.Body, rule.Body) && other.Choice == rule.Choice && len(other.Head) == 1 && other.Weights == nil {
			return true
		}
	}
	return false
}

// body returns a literal that is true exactly if the rule's body is.
func (c completion) body(rule ground.Rule) prober.Literal {
	if rule.Weights == nil {
		return c.conjunction(rule.Body)
	}
	body, bound, total := c.NewVariable(), rule.Bound, 0
	for _, each := range rule.Weights {
		// Left undefined, the body is merely unknown.
		if total += int(each); each < 0 || total > math.MaxInt32/4 {
			return body
		}
	}
	switch {
	case bound <= 0:
		return prober.True
	case bound > total:
		return prober.False
	}
	// The body implies that the true literals reach the bound, and its negation that the false ones exceed the rest.
	for negation, needed := range [2]int32{int32(bound), int32(total - bound + 1)} {
		c.Push(body.Not()^prober.Literal(negation), needed)
		for i, l := range rule.Body {
			c.Push(c.window.Local(l)^prober.Literal(negation), int32(rule.Weights[i]))
		}
		c.Require(needed)
	}
	return body
}

func (c completion) conjunction(conditions []literal) prober.Literal {
	open := make([]prober.Literal, 0, 16)
	for _, condition := range conditions {
		switch l := c.window.Local(condition); l {
		case prober.False:
			return prober.False
		case prober.True:
		default:
			open = append(open, l)
		}
	}
	switch len(open) {
	case 0:
		return prober.True
	case 1:
		return open[0]
	}
	body := c.NewVariable()
	for _, l := range open {
		c.Clause(body.Not(), l)
	}
	for _, l := range open {
		c.Push(l.Not(), 1)
	}
	c.Clause(body)
	return body
}
