package prober

// Builder gives a prober its constraints. The prober may be asked only after [Builder.Start].
type Builder struct {
	*Prober
	// pushed is where the terms of the next constraint begin, and given what they have for certain.
	pushed, given int32
}

// NewBuilder returns the builder of a prober that takes one off work for each visit of a constraint.
// It takes over the memory of an old prober, which may be nil.
func NewBuilder(work *int, old *Prober) *Builder {
	p := &Prober{work: work}
	if old != nil {
		p.constraints, p.isTrue, p.trail, p.position, p.causes = old.emptied(), old.isTrue[:0], old.trail[:0], old.position[:0], old.causes[:0]
	}
	p.NewVariable()
	return &Builder{Prober: p}
}

// Push adds a term to the next constraint. Its weight must not be negative.
func (b *Builder) Push(l Literal, weight int32) {
	if l == True {
		b.given += weight
	} else if l != False {
		b.terms = append(b.terms, term{l, weight})
	}
}

// Require says that the weights of the true terms, of those pushed since the last constraint, reach a bound.
func (b *Builder) Require(bound int32) {
	terms := b.terms[b.pushed:]
	bound, b.given = bound-b.given, 0
	added := inequality{first: b.pushed, end: int32(len(b.terms)), bound: bound, slack: -bound}
	isClause := true
	for i, t := range terms {
		added.slack, added.heaviest = added.slack+t.weight, max(added.heaviest, t.weight)
		isClause = isClause && t.weight >= bound
		if i > 0 {
			added.heaviestOfRest = max(added.heaviestOfRest, t.weight)
		}
	}
	switch {
	case bound <= 0:
	case isClause && len(terms) == 2:
		b.short = append(b.short, [3]Literal{terms[0].of, terms[1].of, False})
	case isClause && len(terms) == 3:
		b.short = append(b.short, [3]Literal{terms[0].of, terms[1].of, terms[2].of})
	default:
		b.inequalities, b.pushed = append(b.inequalities, added), added.end
	}
	b.terms = b.terms[:b.pushed]
}

// Clause requires one of the literals, or of the terms pushed since the last constraint.
func (b *Builder) Clause(literals ...Literal) {
	for _, l := range literals {
		b.Push(l, 1)
	}
	b.Require(1)
}

// Start indexes the constraints and propagates. It reports whether that found no conflict.
func (b *Builder) Start() bool {
	b.index()
	b.set(True, 0)
	consistent := true
	for i := range b.inequalities {
		consistent = b.examine(&b.inequalities[i]) && consistent
	}
	return consistent && b.propagate()
}
