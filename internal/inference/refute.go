package inference

// cases is a set of the case distinctions of a search, one bit for each depth.
type cases uint64

// A search looks at what an assumption immediately asks for, such as one of the
// shelves that a robot might be picking up. It gives up soon: longer searches
// rule out more letters, but save the solver less time than they take.
const (
	maxDepth        = 8
	maxAlternatives = 16
	workPerSearch   = 10_000
)

// refute reports whether the assumptions are contradictory. It branches on the
// clauses that have lost a literal since a point on the trail.
func (p *prober) refute(from int) bool {
	p.searching = true
	defer func() { p.searching = false }()
	refuted, _ := p.branch(cursors{from, from}, 0, *p.work-workPerSearch)
	return refuted
}

// branch also returns the cases that a refutation depends on. One that does not
// depend on the latest case holds for its alternatives too.
func (p *prober) branch(from cursors, depth, workFloor int) (refuted bool, cause cases) {
	for this := cases(1) << depth; depth < maxDepth && *p.work > workFloor; {
		l := p.open(&from.demanding, true)
		if l == never {
			if l = p.open(&from.any, false); l == never {
				break
			}
		}
		start := len(p.trail)
		if p.set(l, this); p.propagate() {
			refuted, cause = p.branch(from, depth+1, workFloor)
		} else {
			refuted, cause = true, p.conflict
		}
		if p.retract(start); !refuted || cause&this == 0 {
			return refuted, cause
		}
		if p.set(l^1, cause&^this); !p.propagate() {
			return true, p.conflict
		}
	}
	return false, 0
}

// cursors are the points on the trail before which all clauses of a kind are
// satisfied. Those that demand a true atom come first: they are the real choices,
// and deciding others before them would repeat each refutation in every case.
type cursors struct{ demanding, any int }

// open returns a literal that would satisfy the earliest short clause that is not satisfied yet.
func (p *prober) open(cursor *int, demanding bool) int32 {
	for ; *cursor < len(p.trail); *cursor++ {
		lost := p.trail[*cursor] ^ 1
		for _, rest := range p.visibleRests(lost) {
			*p.work--
			if l := p.easiest([]term{{of: rest[0]}, {of: rest[1]}}); l != never && (l&1 == 0 || !demanding) {
				return l
			}
		}
		for _, use := range p.visibleUses(lost) {
			*p.work--
			if c := &p.inequalities[use.of]; c.bound == 1 && c.slack < maxAlternatives {
				if l := p.easiest(p.terms[c.first:c.end]); l != never && (l&1 == 0 || !demanding) {
					return l
				}
			}
		}
	}
	return never
}

// easiest returns an unset term, a negative one if it can; or never, if a term is true.
func (p *prober) easiest(terms []term) int32 {
	found := never
	for _, t := range terms {
		if p.isTrue[t.of] {
			return never
		}
		if !p.isFalse(t.of) && (found == never || t.of&1 > found&1) {
			found = t.of
		}
	}
	return found
}
