package inference

// prober does unit propagation under assumptions. Its literals are twice a
// variable, plus one for the negation. Variable 0 is false.
type prober struct {
	constraints

	isTrue []bool
	// trail has the true literals; the slacks count those before head.
	trail []int32
	head  int
	work  *int
	// position has each true literal's place on the trail.
	position []int32
	scopes   []scope
	// narrowFanOut keeps a long inequality from setting its many terms, as "one action at a time" would. It still finds conflicts.
	narrowFanOut bool

	// While a search is on, causes has for each true literal the cases that it follows from, and conflict the same for the last conflict.
	searching bool
	causes    []cases
	conflict  cases
}

const (
	never  int32 = 0
	always int32 = 1
)

// wideFanOut is the length from which an inequality counts as long.
const wideFanOut = 24

func newProber(work *int) *prober {
	p := &prober{work: work}
	p.newVariable()
	return p
}

// emptied returns a new prober in this one's memory.
func (p *prober) emptied() *prober {
	empty := &prober{
		constraints: p.constraints.emptied(), work: p.work,
		isTrue: p.isTrue[:0], trail: p.trail[:0], position: p.position[:0], causes: p.causes[:0],
	}
	empty.newVariable()
	return empty
}

func (p *prober) newVariable() int32 {
	p.isTrue, p.causes = append(p.isTrue, false, false), append(p.causes, 0, 0)
	p.position, p.lists = append(p.position, 0, 0), append(p.lists, list{}, list{})
	return int32(len(p.isTrue) - 2)
}

func (p *prober) set(l int32, cause cases) {
	p.isTrue[l], p.causes[l], p.position[l] = true, cause, int32(len(p.trail))
	p.trail = append(p.trail, l)
}

func (p *prober) isFalse(l int32) bool { return p.isTrue[l^1] }

func (p *prober) isOpen(l int32) bool { return !p.isTrue[l] && !p.isTrue[l^1] }

// start indexes the constraints and propagates. It reports whether that found no conflict.
func (p *prober) start() bool {
	p.index()
	p.set(always, 0)
	consistent := true
	for i := range p.inequalities {
		consistent = p.examine(&p.inequalities[i]) && consistent
	}
	return consistent && p.propagate()
}

// examine sets the terms that an inequality cannot do without.
func (p *prober) examine(c *inequality) bool {
	if c.slack < 0 {
		p.conflict = p.causeOf(c)
		return false
	}
	terms := p.terms[c.first:c.end]
	if c.slack >= c.heaviestOfRest || p.narrowFanOut && c.bound > 1 && len(terms) > wideFanOut {
		terms = terms[:min(1, len(terms))]
	}
	*p.work -= len(terms) / 4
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
		l := p.trail[p.head]
		if p.lists[l^1].length() > longList {
			p.shorten(l ^ 1)
		}
		uses := p.visibleUses(l ^ 1)
		for _, use := range uses {
			c := &p.inequalities[use.of]
			c.slack -= use.weight
			consistent = consistent && (c.slack >= c.heaviest || p.examine(c))
		}
		*p.work -= 1 + len(uses)
		consistent = consistent && p.followShort(l)
	}
	return consistent
}

// followShort propagates the short clauses that have lost the negation of l.
func (p *prober) followShort(l int32) bool {
	rests, isTrue := p.visibleRests(l^1), p.isTrue
	*p.work -= len(rests)
	for _, rest := range rests {
		implied, other := rest[0], rest[1]
		if isTrue[implied] || isTrue[other] {
			continue
		}
		if !isTrue[other^1] {
			if !isTrue[implied^1] {
				continue
			}
			implied, other = other, implied
		}
		cause := p.causes[l] | p.causes[other^1]
		if isTrue[implied^1] {
			p.conflict = cause | p.causes[implied^1]
			return false
		}
		p.set(implied, cause)
	}
	return true
}

func (p *prober) retract(trailSize int) {
	for i, l := range p.trail[trailSize:] {
		p.isTrue[l] = false
		if trailSize+i < p.head {
			for _, use := range p.visibleUses(l ^ 1) {
				p.inequalities[use.of].slack += use.weight
			}
		}
	}
	p.trail, p.head = p.trail[:trailSize], trailSize
}
