package inference

// term is a weighted literal of a constraint, or a literal's place in a constraint.
type term struct{ of, weight int32 }

// inequality says that the weights of its true terms reach a bound. A clause
// has weights and bound 1.
type inequality struct {
	first, end, bound int32
	// slack is by how much the terms that are not false exceed the bound.
	slack int32
	// The first term, often a rule's body, can be far heavier than the rest.
	heaviest, heaviestOfRest int32
}

// prober does unit propagation under assumptions. Its literals are twice a
// variable, plus one for the negation. Variable 0 is false.
type prober struct {
	terms        []term
	inequalities []inequality
	// The inequalities with literal l are uses[firstUse[l]:firstUse[l+1]].
	firstUse []int32
	uses     []term

	isTrue []bool
	// trail has the true literals; the slacks count those before head.
	trail []int32
	head  int
	work  *int

	// While a search is on, causes has for each true literal the cases that it follows from, and conflict the same for the last conflict.
	searching bool
	causes    []cases
	conflict  cases
}

const (
	never  int32 = 0
	always int32 = 1
)

func newProber(work *int) *prober {
	return &prober{isTrue: make([]bool, 2), causes: make([]cases, 2), work: work}
}

func (p *prober) newVariable() int32 {
	p.isTrue, p.causes = append(p.isTrue, false, false), append(p.causes, 0, 0)
	return int32(len(p.isTrue) - 2)
}

func (p *prober) push(l, weight int32) { p.terms = append(p.terms, term{l, weight}) }

// require makes an inequality of the terms pushed since the last one.
func (p *prober) require(bound int32) {
	added := inequality{end: int32(len(p.terms)), bound: bound, slack: -bound}
	if last := len(p.inequalities) - 1; last >= 0 {
		added.first = p.inequalities[last].end
	}
	for i, t := range p.terms[added.first:] {
		added.slack, added.heaviest = added.slack+t.weight, max(added.heaviest, t.weight)
		if i > 0 {
			added.heaviestOfRest = max(added.heaviestOfRest, t.weight)
		}
	}
	p.inequalities = append(p.inequalities, added)
}

func (p *prober) clause(literals ...int32) {
	for _, l := range literals {
		p.push(l, 1)
	}
	p.require(1)
}

// start indexes the inequalities and propagates. It reports whether that found no conflict.
func (p *prober) start() bool {
	p.firstUse, p.uses = make([]int32, len(p.isTrue)+1), make([]term, len(p.terms))
	for _, t := range p.terms {
		p.firstUse[t.of]++
	}
	for l := 1; l < len(p.firstUse); l++ {
		p.firstUse[l] += p.firstUse[l-1]
	}
	for i, c := range p.inequalities {
		for _, t := range p.terms[c.first:c.end] {
			p.firstUse[t.of]--
			p.uses[p.firstUse[t.of]] = term{int32(i), t.weight}
		}
	}
	p.set(always, 0)
	consistent := true
	for i := range p.inequalities {
		consistent = p.examine(&p.inequalities[i]) && consistent
	}
	return consistent && p.propagate()
}

func (p *prober) set(l int32, cause cases) {
	p.isTrue[l], p.causes[l] = true, cause
	p.trail = append(p.trail, l)
}

func (p *prober) isFalse(l int32) bool { return p.isTrue[l^1] }

// usesOf copes with variables that were made after start, and so occur nowhere.
func (p *prober) usesOf(l int32) []term {
	if int(l)+1 >= len(p.firstUse) {
		return nil
	}
	return p.uses[p.firstUse[l]:p.firstUse[l+1]]
}

// examine sets the terms that an inequality cannot do without.
func (p *prober) examine(c *inequality) bool {
	if c.slack < 0 {
		p.conflict = p.causeOf(c)
		return false
	}
	terms := p.terms[c.first:c.end]
	if c.slack >= c.heaviestOfRest {
		terms = terms[:min(1, len(terms))]
	}
	cause, known := cases(0), false
	for _, t := range terms {
		if t.weight > c.slack && !p.isTrue[t.of] && !p.isFalse(t.of) {
			if !known {
				cause, known = p.causeOf(c), true
			}
			p.set(t.of, cause)
		}
	}
	return true
}

func (p *prober) causeOf(c *inequality) (cause cases) {
	if p.searching {
		for _, t := range p.terms[c.first:c.end] {
			if p.isFalse(t.of) {
				cause |= p.causes[t.of^1]
			}
		}
	}
	return cause
}

// assume makes literals true, and reports whether propagation found no conflict.
// Either way, [prober.retract] takes it back.
func (p *prober) assume(literals ...int32) bool {
	for _, l := range literals {
		if p.isFalse(l) {
			return false
		}
		if !p.isTrue[l] {
			p.set(l, 0)
		}
	}
	return p.propagate()
}

func (p *prober) propagate() bool {
	consistent := true
	for ; consistent && p.head < len(p.trail); p.head++ {
		uses := p.usesOf(p.trail[p.head] ^ 1)
		*p.work -= 1 + len(uses)
		for _, use := range uses {
			c := &p.inequalities[use.of]
			c.slack -= use.weight
			consistent = consistent && (c.slack >= c.heaviest || p.examine(c))
		}
	}
	return consistent
}

func (p *prober) retract(trailSize int) {
	for i, l := range p.trail[trailSize:] {
		p.isTrue[l] = false
		if trailSize+i < p.head {
			for _, use := range p.usesOf(l ^ 1) {
				p.inequalities[use.of].slack += use.weight
			}
		}
	}
	p.trail, p.head = p.trail[:trailSize], trailSize
}

// under runs explore with the literals assumed, and reports whether they were consistent.
func (p *prober) under(explore func(), literals ...int32) bool {
	defer p.retract(len(p.trail))
	consistent := p.assume(literals...)
	if consistent && explore != nil {
		explore()
	}
	return consistent
}
