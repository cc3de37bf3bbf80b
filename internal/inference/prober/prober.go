package prober

// Literal is twice a variable, plus one for the negation.
type Literal int32

// The literals of variable 0 are the constants.
const (
	False Literal = 0
	True  Literal = 1
)

// Not returns the negation.
func (l Literal) Not() Literal { return l ^ 1 }

// Prober does unit propagation under assumptions. A [Builder] makes one.
type Prober struct {
	constraints

	isTrue []bool
	// trail has the true literals; the slacks count those before head.
	trail []Literal
	head  int
	work  *int
	// position has each true literal's place on the trail.
	position    []int32
	scopes      []scope
	propagation Propagation

	// While a search is on, causes has for each true literal the cases that it follows from, and conflict the same for the last conflict.
	searching bool
	causes    []cases
	conflict  cases
}

// wideFanOut is the length from which an inequality counts as long.
const wideFanOut = 24

// NewVariable returns the positive literal of a new variable.
func (p *Prober) NewVariable() Literal {
	p.isTrue, p.causes = append(p.isTrue, false, false), append(p.causes, 0, 0)
	p.position, p.lists = append(p.position, 0, 0), append(p.lists, list{}, list{})
	return Literal(len(p.isTrue) - 2)
}

func (p *Prober) set(l Literal, cause cases) {
	p.isTrue[l], p.causes[l], p.position[l] = true, cause, int32(len(p.trail))
	p.trail = append(p.trail, l)
}

// IsTrue reports that a literal follows from what is assumed, by unit propagation.
func (p *Prober) IsTrue(l Literal) bool { return p.isTrue[l] }

// IsFalse reports that the negation of a literal is true.
func (p *Prober) IsFalse(l Literal) bool { return p.isTrue[l^1] }

// IsOpen reports that a literal is neither true nor false.
func (p *Prober) IsOpen(l Literal) bool { return !p.isTrue[l] && !p.isTrue[l^1] }

// Mark is a point in the order in which literals have become true. The zero Mark is the start.
type Mark int

// Mark returns the point after the literals that are true now.
func (p *Prober) Mark() Mark { return Mark(len(p.trail)) }

// Since returns the literals that have become true since a mark. The slice must not be changed.
func (p *Prober) Since(mark Mark) []Literal { return p.trail[mark:] }

// examine sets the terms that an inequality cannot do without.
func (p *Prober) examine(c *inequality) bool {
	if c.slack < 0 {
		p.conflict = p.causeOf(c)
		return false
	}
	terms := p.terms[c.first:c.end]
	if c.slack >= c.heaviestOfRest || p.propagation == Narrow && c.bound > 1 && len(terms) > wideFanOut {
		terms = terms[:min(1, len(terms))]
	}
	*p.work -= len(terms) / 4
	cause, known := cases(0), false
	for _, t := range terms {
		if t.weight > c.slack && !p.isTrue[t.of] && !p.IsFalse(t.of) {
			if !known {
				cause, known = p.causeOf(c), true
			}
			p.set(t.of, cause)
		}
	}
	return true
}

func (p *Prober) causeOf(c *inequality) (cause cases) {
	if p.searching {
		for _, t := range p.terms[c.first:c.end] {
			if p.IsFalse(t.of) {
				cause |= p.causes[t.of^1]
			}
		}
	}
	return cause
}

// assume makes literals true, and reports whether propagation found no conflict.
// Either way, [Prober.retract] takes it back.
func (p *Prober) assume(literals ...Literal) bool {
	for _, l := range literals {
		if p.IsFalse(l) {
			return false
		}
		if !p.isTrue[l] {
			p.set(l, 0)
		}
	}
	return p.propagate()
}

func (p *Prober) propagate() bool {
	consistent := true
	for ; consistent && p.head < len(p.trail); p.head++ {
		l := p.trail[p.head]
		if p.lists[l^1].length() > longList {
			p.shorten(l ^ 1)
		}
		uses := p.visibleUses(l ^ 1)
		for _, use := range uses {
			c := &p.inequalities[use.inequality]
			c.slack -= use.weight
			consistent = consistent && (c.slack >= c.heaviest || p.examine(c))
		}
		*p.work -= 1 + len(uses)
		consistent = consistent && p.followShort(l)
	}
	return consistent
}

// followShort propagates the short clauses that have lost the negation of l.
func (p *Prober) followShort(l Literal) bool {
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

func (p *Prober) retract(trailSize int) {
	for i, l := range p.trail[trailSize:] {
		p.isTrue[l] = false
		if trailSize+i < p.head {
			for _, use := range p.visibleUses(l ^ 1) {
				p.inequalities[use.inequality].slack += use.weight
			}
		}
	}
	p.trail, p.head = p.trail[:trailSize], trailSize
}
